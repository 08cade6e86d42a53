import { describe, expect, test } from 'vitest';
import {
  documentOf,
  edited,
  expectBytes,
  PARCEL,
  PARCEL_BYTES,
  refusalOf,
  schemaOf,
  typeOf,
  words,
} from '../../../test-support/xdr.ts';
import { draftsOf } from '../src/edit/draft.ts';
import { planEdit } from '../src/edit/edit.ts';
import { optionsOf } from '../src/edit/options.ts';
import { markChanges } from '../src/edit/splice.ts';
import { XdrDocument } from '../src/tree/document.ts';

describe('drafts', () => {
  const BEFORE = { hyper: [0, 0], double: [0, 0], quadruple: [0, 0, 0, 0] };
  function typed(declaration, text, bytes = words(...(BEFORE[declaration.split(' ')[0]] ?? [0]))) {
    const document = documentOf(`typedef ${declaration};`, bytes);
    return edited(document, [], { kind: 'set', json: draftsOf(document.root)[0].parse(text) });
  }

  test.each([
    ['int t', ' −1,024 ', [-1024]],
    ['int t', '010', [10]],
    ['unsigned t', '0xFFFF_fffe', [-2]],
    ['hyper t', '-9223372036854775808', [0x80000000, 0]],
    ['float t', '-0', [0x80000000]],
    ['float t', 'NaN(0x7fa00001)', [0x7fa00001]],
    ['double t', '-inf', [0xfff00000, 0]],
    ['quadruple t', '.1', ['3ffb999999999999999999999999999a']],
    ['string t<>', 'a\\n', [3, '615c6e00']],
    ['opaque t<>', '0xDE:ad, 01', [3, 'dead0100']],
  ])('%s from %j', (declaration, text, bytes) =>
    expectBytes(typed(declaration, text), words(...bytes)),
  );

  test.each([
    ['int t', '2147483648', 'from -2147483648 to 2147483647'],
    ['int t', '1,5', 'an integer'],
    ['unsigned t', '-1', 'from 0 to 4294967295'],
    ['float t', '1e39', '3.4028235e38'],
    ['double t', '', 'a number'],
    ['string t<3>', '€a', 'at most 3 bytes, found 4'],
    ['opaque t[4]', 'aabb', 'exactly 4 bytes'],
    ['opaque t<>', '0x1 0x2', 'pairs of hex digits'],
    ['opaque t<>', 'fg', 'found "g"'],
  ])('%s refuses %j', (declaration, text, reason) => {
    expect(refusalOf(() => typed(declaration, text)).message).toContain(reason);
  });

  test('use escapes only for a string that needs them', () => {
    const bytes = words(3, 'e95c0a00');
    const [{ text }] = draftsOf(documentOf('typedef string t<>;', bytes).root);
    expect(text).toBe('\\xe9\\\\\\n');
    expectBytes(typed('string t<>', text, bytes), bytes);
  });

  test('count bytes against the bound', () => {
    expect(draftsOf(documentOf(PARCEL, PARCEL_BYTES).find(['recipient']))[0].hint('dépôt')).toBe(
      '7/32',
    );
  });
});

test.each([
  ['enum t { A = 2, B = -1 };', ['A 2 2', 'B -1 -1']],
  ['typedef bool t;', ['false 0 0', 'true 1 1']],
  [
    'enum e { A, B, C }; union t switch (e k) { case A: int v; case C: void; };',
    ['A 0 v', 'C 2 void'],
  ],
  [
    'const TOP = 0xffffffff; union t switch (unsigned k) { case 0: case TOP: void; default: int v; };',
    ['0 0 void', 'TOP 4294967295 void', '1 1 v'],
  ],
  ['typedef int t;', []],
])('the options of %s', (spec, options) => {
  expect(
    optionsOf(documentOf(spec, words(0)).root).map(
      ({ label, value, detail }) => `${label} ${value} ${detail}`,
    ),
  ).toEqual(options);
});

describe('edits', () => {
  const UNION = 'union t switch (int k) { case 1: case 2: default: int v; case 3: hyper h; };';
  const choose = (value) => ({ kind: 'choose', value });

  test.each([
    [
      'leave odd padding elsewhere alone',
      'struct t { string s<>; int v; };',
      [1, '61ffffff', 0],
      ['v'],
      { kind: 'set', json: 5 },
      [1, '61ffffff', 5],
    ],
    ['keep the value when another case has the same arm', UNION, [1, 9], ['k'], choose(2), [2, 9]],
    ['keep it when the default has that arm too', UNION, [1, 9], [], choose(8), [8, 9]],
    ['give a new arm defaults', UNION, [1, 9], [], choose(3), [3, 0, 0]],
    [
      'mend a discriminant without touching what follows',
      'union t switch (int k) { case 1: int v; };',
      [5, 9],
      [],
      choose(1),
      [1, 9],
    ],
    [
      'mend a presence flag',
      'typedef int *t;',
      [2, 9],
      [],
      { kind: 'presence', present: true },
      [1, 9],
    ],
    [
      'keep a cut value that is present already',
      'typedef hyper *t;',
      [1, 9],
      [],
      { kind: 'presence', present: true },
      [1, 9],
    ],
    [
      'complete a cut number',
      'struct t { int a; int b; };',
      [1, '00'],
      ['b'],
      { kind: 'set', json: 2 },
      [1, 2],
    ],
    [
      'work on the items before a cut',
      'typedef int t<>;',
      [3, 7, 8],
      [],
      { kind: 'remove', index: 0 },
      [2, 8],
    ],
  ])('%s', (_, spec, before, path, edit, after) => {
    expectBytes(edited(documentOf(spec, words(...before)), path, edit), words(...after));
  });

  test.each([
    ['typedef int t<1>;', [1, 7], { kind: 'duplicate', index: 0 }, 'at most 1 item'],
    ['typedef int t[1];', [7], { kind: 'remove', index: 0 }, 'always has 1 item'],
    ['typedef int t<>;', [1, 7], { kind: 'move', index: 0, to: 1 }, 'last item already'],
    ['typedef int t<>;', [1, 7], { kind: 'remove', index: 0.5 }, 'no item 0.5'],
    ['typedef string t<>;', [9, 7], { kind: 'set', json: '' }, 'not known where'],
  ])('%s refuses with a reason: case %#', (spec, bytes, edit, reason) => {
    expect(
      refusalOf(() => planEdit(documentOf(spec, words(...bytes)).root, edit)).message,
    ).toContain(reason);
  });

  test('inside an opaque respect its bound', () => {
    const schema = schemaOf('typedef opaque t<4>; typedef string s<>;');
    const document = new XdrDocument(
      words(4, 0),
      { kind: 'value', type: schema.type('t') },
      { decodeAs: [{ path: [], type: schema.type('s') }] },
    );
    expect(refusalOf(() => edited(document, ['s'], { kind: 'set', json: 'a' })).code).toBe(
      'over-bound',
    );
  });

  test('inside a group let it fix its header', () => {
    const type = typeOf('typedef string t<>;');
    const read = (parts) => [parts.raw('size', 2), parts.value('name', type)];
    const options = { fixHeader: ({ length }) => Uint8Array.of(0, length) };
    const document = new XdrDocument(words('0006', 0), {
      kind: 'parts',
      title: 'packet',
      read,
      options,
    });
    expectBytes(
      edited(document, ['name'], { kind: 'set', json: 'a' }),
      words('000a', 1, '61000000'),
    );
  });

  test('mark the words that changed, and move earlier marks', () => {
    const changes = planEdit(documentOf(PARCEL, PARCEL_BYTES).find(['grams']), {
      kind: 'insert',
      index: 0,
    });
    const marks = markChanges([{ start: 36, end: 40 }], changes).map(
      ({ start, end }) => `${start}-${end}`,
    );
    expect(marks.sort()).toEqual(['28-32', '32-36', '40-44']);
  });
});
