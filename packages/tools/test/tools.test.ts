import { compileSpec, encodeJson, formatPath, XdrDocument } from '@xdray/codec/workbench';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../../test-support/bytes.ts';
import { compareDocuments } from '../src/compare.ts';
import { exportAs } from '../src/export.ts';
import { findRows } from '../src/find.ts';
import { bytesFromJson, jsonScope } from '../src/json.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';

const { schema } = compileSpec([
  {
    name: 'shop.x',
    text: `enum pay { CASH = 0, CARD = 7 };
      struct line { string item<>; int count; };
      union payment switch (pay kind) { case CASH: void; case CARD: opaque token<>; };
      struct order { line lines<>; payment paid; hyper *note; };
      typedef int numbers<>;`,
  },
]);
const type = schema.type('order');
const TEA = { item: 'Green tea', count: 2 };
const PIE = { item: 'pie', count: 255 };
const ORDER = { lines: [TEA, PIE], paid: { kind: 'CARD', token: 'c0ffee' }, note: null };

const open = (bytes, of = type) => new XdrDocument(bytes, { kind: 'value', type: of });
const order = (change = {}) => open(encodeJson(type, { ...ORDER, ...change }));

describe('find', () => {
  const found = (query) =>
    [...findRows(order().root, query)].filter(Boolean).map(({ path }) => formatPath(path));

  test.each([
    ['COUNT', ['lines[0].count', 'lines[1].count']],
    ['green', ['lines[0].item']],
    ['0xff', ['lines[1].count', 'paid.token']],
    ['c0 ff', ['paid.token']],
    ['card', ['paid.kind']],
    ['7', ['paid.kind']],
    ['  ', []],
  ])('%j', (query, paths) => expect(found(query)).toEqual(paths));
});

describe('compare', () => {
  const differences = (before, after) =>
    [...compareDocuments(before, after)].map(({ kind, label, before: a, after: b }) =>
      [kind, label ?? formatPath((b ?? a).path), a?.text, a?.offset, b?.text, b?.offset]
        .filter((part) => part !== undefined)
        .join(' '),
    );

  test('equal payloads have no difference', () =>
    expect(differences(order(), order())).toEqual([]));

  test('a changed field has both values and both offsets', () => {
    const lines = [
      { ...TEA, item: 'Tea' },
      { ...PIE, count: 1 },
    ];
    expect(differences(order(), order({ lines }))).toEqual([
      'changed lines[0].item "Green tea" 4 "Tea" 4',
      'changed lines[1].count 255 32 1 24',
    ]);
  });

  test('an item inserted beside a changed one does not take its place', () => {
    const lines = [{ item: 'a very different thing', count: 9 }, { ...TEA, count: 3 }, PIE];
    expect(
      differences(order(), order({ lines })).map((line) => line.split(' ', 2).join(' ')),
    ).toEqual(['added lines[0]', 'changed lines[1].count']);
  });

  test('another arm, and an optional turned on', () => {
    expect(differences(order(), order({ paid: { kind: 'CASH' }, note: '5' }))).toEqual([
      'changed paid.kind CARD 36 CASH 36',
      'removed paid.token c0ffee 40',
      'changed note absent 48 5 40',
    ]);
  });

  test('padding and left-over bytes are not passed over', () => {
    const clean = order().bytes;
    const dirty = Uint8Array.of(...clean.with(31, 0xaa), 1, 2);
    expect(differences(open(clean), open(dirty))).toEqual([
      'changed lines[1].item 00 at byte 7 31 aa at byte 7 31',
      'added bytes not decoded 0102 52',
    ]);
  });

  test('one item inserted anywhere is one difference', () => {
    const numbers = (items) =>
      open(encodeJson(schema.type('numbers'), items), schema.type('numbers'));
    const property = fc.property(
      fc.array(fc.nat(5), { maxLength: 40 }),
      fc.nat(),
      fc.nat(5),
      (items, at, item) => {
        const longer = numbers(items.toSpliced(at % (items.length + 1), 0, item));
        expect([...compareDocuments(numbers(items), longer)].map(({ kind }) => kind)).toEqual([
          'added',
        ]);
        expect([...compareDocuments(longer, numbers(items))].map(({ kind }) => kind)).toEqual([
          'removed',
        ]);
      },
    );
    fc.assert(property, fuzzRuns(100));
  });
});

describe('export', () => {
  test('a subtree is listed with its true offsets and its problems', () => {
    const document = open(order().bytes.with(31, 0xaa));
    expect(exportAs('listing', { document, node: document.find(['lines', 1]) })).toEqual({
      fileName: 'lines.txt',
      content: expect.stringMatching(
        /^lines\[1\] \(line\), 12 bytes\n\n0018 {2}00 00 00 03 {2}item +length 3\n001c {2}70 69 65 aa +"pie".*\n0020 {2}00 00 00 ff {2}count +255\n\nwarning at 0x1f in lines\[1\]\.item: /,
      ),
    });
  });

  test('the whole input includes what was not decoded', () => {
    const document = open(fromHex('00000000 00000000 00000000 beef'));
    expect(exportAs('hex', { document }).content).toBe('000000000000000000000000beef');
  });
});

describe('JSON', () => {
  test('the scope is the largest value around the selection that is small enough', () => {
    const document = order();
    const selected = document.find(['lines', 0, 'count']);
    expect(jsonScope(document.root, selected, 1000).path).toEqual([]);
    expect(jsonScope(document.root, selected, 24).path).toEqual(['lines', 0]);
  });

  test('text gives bytes', () => {
    expect(
      toHex(bytesFromJson('{"lines": [], "paid": {"kind": "CASH"}, "note": null}', type)),
    ).toBe('0'.repeat(24));
  });

  test.each([
    [
      '{"lines": [\n  {"item": "a", "count": 1.5}], "paid": {"kind": "CASH"}, "note": null}',
      { path: 'lines[0].count', line: 2 },
    ],
    [
      '{"lines": [],\n"lines": []}',
      { line: 2, path: 'lines', message: expect.stringContaining('twice') },
    ],
    ['{}\n{}', { line: 2, message: 'A second value begins here' }],
  ])('a fault has its place: %j', (text, fault) =>
    expect(bytesFromJson(text, type)).toMatchObject(fault),
  );
});
