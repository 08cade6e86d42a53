import { compileSpec, encodeJson } from '@xdray/codec';
import { formatPath } from '@xdray/codec/schema';
import {
  bytesFromJson,
  compareDocuments,
  compareWith,
  exportAs,
  findRows,
  jsonScope,
  XdrDocument,
} from '@xdray/document';
import { loadProtocol } from '@xdray/protocols';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { builtInSpec } from '../src/active-spec.ts';
import { openView } from '../src/view.ts';

const { schema } = compileSpec([
  {
    name: 'shop.x',
    text: `enum pay { CASH = 0, CARD = 7 };
      struct line { string item<>; int count; };
      union payment switch (pay kind) { case CASH: void; case CARD: opaque token<>; };
      struct order { line lines<>; payment paid; hyper *note; };
      typedef int numbers<>;
      typedef numbers grid<>;`,
  },
]);
const type = schema.type('order');
const TEA = { item: 'Green tea', count: 2 };
const PIE = { item: 'pie', count: 255 };
const ORDER = { lines: [TEA, PIE], paid: { kind: 'CARD', token: 'c0ffee' }, note: null };

const open = (bytes, of = type) => new XdrDocument(bytes, { kind: 'value', type: of });
const order = (change = {}) => open(encodeJson(type, { ...ORDER, ...change }));
const valueOf = (name, json) => open(encodeJson(schema.type(name), json), schema.type(name));
const upTo = (length) => Array.from({ length }, (_, i) => i);

/** Runs work that reports its progress, which must be told several times and only ever rise. */
function withProgress(work) {
  const fractions = [];
  const result = work((fraction) => fractions.push(fraction));
  expect(new Set(fractions).size).toBeGreaterThan(1);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.filter((fraction) => !(fraction >= 0 && fraction <= 1))).toEqual([]);
  return result;
}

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
    const numbers = (items) => valueOf('numbers', items);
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

describe('compareWith', () => {
  const cut = open(order().bytes.subarray(0, -2));

  test('takes the first reading that has no problem, as the earlier side', () => {
    expect(compareWith(order({ note: '5' }), [cut, order(), order({ lines: [] })])).toMatchObject({
      differences: [{ kind: 'changed', before: { text: 'absent' }, after: { text: '5' } }],
      hasMore: false,
      problem: undefined,
    });
  });

  test('names the problem when every reading has one', () => {
    expect(compareWith(order(), [cut]).problem).toMatch(/presence flag, found only 2 bytes/);
  });

  test.each([
    [500, false],
    [501, true],
  ])('lists 500 of %i differences', (count, hasMore) => {
    const found = compareWith(valueOf('numbers', upTo(count)), [valueOf('numbers', [])]);
    expect([found.differences.length, found.hasMore]).toEqual([500, hasMore]);
  });

  test('its progress does not fall when it looks into an item', () => {
    const rows = upTo(9).map(() => upTo(9));
    const [before, after] = [rows, rows.with(2, upTo(9).with(4, -1))].map((json) =>
      valueOf('grid', json),
    );
    const { differences } = withProgress((onProgress) => compareWith(after, [before], onProgress));
    expect(differences).toMatchObject([{ after: { path: [2, 4], text: '-1' } }]);
  });
});

describe('export', () => {
  test('a listing of several batches has each word once, in order', () => {
    const count = 40_000;
    const document = valueOf('grid', [[7], upTo(count)]);
    const { content } = withProgress((onProgress) =>
      exportAs('listing', { document, node: document.find([1]), onProgress }),
    );
    const rows = content.trimEnd().split('\n').slice(2);
    expect(rows.map((row) => parseInt(row, 16))).toEqual(upTo(count + 1).map((i) => 12 + 4 * i));
    expect(rows.at(-1)).toMatch(/00 00 9c 3f +\[39999\] +39999$/);
  });

  test('JSON tells its progress', () => {
    const items = upTo(200_000);
    const document = valueOf('numbers', items);
    const { content } = withProgress((onProgress) => exportAs('json', { document, onProgress }));
    expect(JSON.parse(content)).toEqual(items);
  });

  test("a stream in a protocol's JSON has a value a line, and tells its progress", async () => {
    const activeSpec = builtInSpec(await loadProtocol('stellar'));
    const bytes = fromHex('00000003 0000002a 00000001 00000000 00000001');
    const document = openView(activeSpec, bytes, { type: 'SCVal', framing: 'values', start: 0 });
    const { content } = withProgress((onProgress) =>
      exportAs('dialect', { document, dialect: activeSpec.builtIn.dialect, onProgress }),
    );
    expect(content).toBe('{"u32":42}\n"void"\n{"bool":true}');
  });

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
