import { applyChanges, planEdit, Words } from '@xdray/document';
import { describe, expect, test } from 'vitest';
import { fromHex } from '../../../test-support/bytes.ts';
import { documentOf, typeOf, words } from '../../../test-support/xdr.ts';
import { explain, explainUnread } from '../src/explain.ts';
import { explainEdit } from '../src/explain-edit.ts';
import { FILE_HEX, FILE_SPEC, recordsOf, textOf, textsOf } from './helpers.ts';

const explained = (document, ...path) => explain(document, document.find(path));
const about = (spec, hex, ...path) =>
  explained(documentOf(spec, fromHex(hex)), ...path).map(({ sentence, source }) => ({
    text: textOf(sentence),
    section: source?.section,
  }));

describe('the rule and its arithmetic', () => {
  test.each([
    ['int t', 'fffffff4', '4.1', '4,294,967,284 − 2³² = −12.'],
    ['int t', '80000000', '4.1', '= −2,147,483,648.'],
    ['unsigned int t', '000001a1', '4.2', '00 00 01 a1 = 1 × 256 + 161 = 417.'],
    ['enum { A = -1 } t', 'ffffffff', '4.3', '-1 stands for A'],
    ['bool t', '00000001', '4.4', '1 is true'],
    ['hyper t', 'ffffffffffffffff', '4.5', '18,446,744,073,709,551,615 − 2⁶⁴ = −1.'],
    ['unsigned hyper t', '0020000000000001', '4.5', '2,097,152 × 2³² + 1 = 9,007,199,254,740,993'],
    ['float t', 'c1400000', '4.6', 'sign 1 exponent 130 fraction 0x400000'],
    ['float t', 'c1400000', '4.6', '−1.5 × 2³ = −12.'],
    ['float t', '3dcccccd', '4.6', '+1.600000023… × 2⁻⁴ ≈ 0.1.'],
    ['float t', '00000001', '4.6', 'subnormal, with no leading 1: +1 × 2⁻¹⁴⁹ ≈ 1e-45'],
    ['float t', '80000000', '4.6', 'this is −0.'],
    ['float t', 'ff800000', '4.6', '−infinity'],
    ['float t', '7fa00001', '4.6', 'NaN, here a signalling one'],
    ['double t', '7ff8000000000000', '4.7', 'NaN, here a quiet one'],
    [
      'double t',
      '3ff0000000000000',
      '4.7',
      'bias of 1023 the exponent is 0, so this is +1 × 2⁰ = 1.',
    ],
    ['double t', '0000000000000001', '4.7', '2⁻¹⁰⁷⁴ ≈ 5e-324'],
    ['quadruple t', 'c0004'.padEnd(32, '0'), '4.8', '−1.25 × 2¹ = −2.5.'],
    ['quadruple t', '1'.padStart(32, '0'), '4.8', '2⁻¹⁶⁴⁹⁴ ≈'],
    ['opaque t[3]', '01020300', '4.9', ': 3 + 1 = 4 bytes'],
    ['opaque t<>', '00000000', '4.10', ': 4 + 0 + 0 = 4 bytes'],
    ['string t<8>', '00000005 6465706f74000000', '4.11', ': 4 + 5 + 3 = 12 bytes. The bound of 8'],
    ['string t<>', '00000002 c3a90000', '4.11', 'these are 1 character'],
    ['int t[2]', '00000001 00000002', '4.12', ': 2 × 4 = 8 bytes'],
    ['hyper t<>', '00000001 00000000 00000002', '4.13', ': 4 + 1 × 8 = 12 bytes'],
    ['struct { int a; hyper b; } t', '0'.repeat(24), '4.14', '4\u00a0a + 8\u00a0b = 12 bytes'],
    ['union switch (int k) { default: void; } t', '00000007', '4.15', 'the default arm, void'],
    ['int *t', '00000000', '4.19', 'Here the flag is 0'],
  ])('%s, %s', (declaration, hex, section, text) => {
    expect(about(`typedef ${declaration};`, hex)).toEqual([
      { section, text: expect.stringContaining(text) },
    ]);
  });

  test('a present optional has its value and its flag explained', () => {
    const [value, flag] = about('typedef int *t;', '00000001 00000007');
    expect(value.text).toContain('00 00 00 07 = 7');
    expect(flag).toEqual({ section: '4.19', text: expect.stringContaining('4 + 4 = 8 bytes') });
  });

  test('a linked list counts its flags', () => {
    const spec = 'struct e { hyper v; e *next; }; typedef e *t;';
    const [{ text }] = about(spec, '00000001 0000000000000005 00000000');
    expect(text).toContain('1 × 4 + 1 × 8 + 4 = 16 bytes');
  });

  test('a huge array is one product', () => {
    const bytes = new Uint8Array(400_004);
    bytes.set(words(100_000));
    expect(textsOf(explained(documentOf('typedef int t<>;', bytes)))[0]).toContain(
      '4 + 100,000 × 4 = 400,004 bytes',
    );
  });

  test('a record and its mark', () => {
    const document = recordsOf(typeOf('typedef int t;'), words(0x80000004, 9));
    expect(explained(document, 0, 'mark')[0].source).toEqual({ rfc: 5531, section: '11' });
    expect(textsOf(explained(document, 0, 'mark'))[0]).toContain(
      'set, so it says last fragment 4 bytes',
    );
    expect(textsOf(explained(document, 0))[0]).toContain('4\u00a0mark + 4\u00a0t = 8 bytes');
  });

  test('a node that is cut short says where, and gives no sum', () => {
    const [rule, fault] = about(FILE_SPEC, FILE_HEX.slice(0, 17));
    expect(rule.text).not.toContain('=');
    expect(fault.text).toContain('Reading stops at 0x00: expected 9 bytes and 3 of padding');
  });

  test('bytes with no node', () => {
    const document = documentOf('typedef int t;', words(1, 2));
    expect(textsOf(explainUnread(document, new Words(document).at(1)))[1]).toBe(
      't ends at 0x04, so these bytes are left over.',
    );
  });
});

describe('after an edit', () => {
  function effect(open, bytes, path, edit) {
    const changes = planEdit(open(bytes).find(path), edit);
    return textOf(explainEdit(open(applyChanges(bytes, changes)), changes));
  }
  const spec = 'struct e { int v; e *next; }; struct t { int a<>; e *list; int *o; int z; };';
  const bytes = words(1, 5, 1, 6, 0, 1, 7, 8);

  test.each([
    [
      ['a'],
      { kind: 'insert', index: 1 },
      'a 4 bytes longer, so the 24 bytes after it moved 4 bytes later',
    ],
    [
      ['a'],
      { kind: 'remove', index: 0 },
      'a 4 bytes shorter, so the 24 bytes after it moved 4 bytes earlier',
    ],
    [['list'], { kind: 'insert', index: 0 }, 'list 8 bytes longer, so the 12 bytes after'],
    [['list'], { kind: 'remove', index: 0 }, 'list 8 bytes shorter, so the 12 bytes after'],
    [['o'], { kind: 'presence', present: false }, 'o 4 bytes shorter, so the 4 bytes after'],
  ])('%j %j', (path, edit, text) => {
    expect(effect((input) => documentOf(spec, input), bytes, path, edit)).toContain(text);
  });

  test('the record mark that followed is named', () => {
    const open = (input) => recordsOf(typeOf('typedef int t<>;'), input);
    expect(effect(open, words(0x80000004, 0), [0, 't'], { kind: 'insert', index: 0 })).toBe(
      'Your last edit made t 4 bytes longer, and nothing follows it. It also updated the record mark.',
    );
  });

  test('raw changes are told by offset', () => {
    const after = (change) =>
      textOf(explainEdit(documentOf(spec, applyChanges(bytes, [change])), [change]));
    expect(after({ from: 4, to: 8, bytes: words(9) })).toContain('0x04–0x07 and kept the size');
    expect(after({ from: 30, to: 30, bytes: Uint8Array.of(0) })).toContain(
      'added 1 byte at 0x1e, so the 2 bytes after it moved 1 byte later',
    );
  });
});
