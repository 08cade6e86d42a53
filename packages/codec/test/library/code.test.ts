import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../../../test-support/bytes.ts';
import { corpusFolder, corpusSpec, hasCorpus } from '../../../../test-support/corpus.ts';
import { compileSpec, decode, decodeJson, encode, printSpec, xdr } from '../../src/index.ts';
import { errorOf, EVERYTHING, expectSameLayouts, schemaOf, valuesOf } from './helpers.ts';

const colour = xdr.enum({ RED: 2, YELLOW: null, BLUE: -5, GREY: null });
const reply = xdr.union('n', xdr.int, { 0: { n: xdr.bool }, '-1': xdr.void }, { why: xdr.int });
const tree = xdr.struct({ children: xdr.array(xdr.lazy(() => tree)) });
const chain = xdr.struct({ n: xdr.int, next: xdr.optional(xdr.lazy(() => chain)) });
const twice = xdr.optional(xdr.optional(xdr.int));
const ascii = (text) => toHex(Buffer.from(text));

// The bytes are written out from RFC 4506.
const CASES = [
  ['int', xdr.int, -2, 'fffffffe'],
  ['uint', xdr.uint, 2 ** 32 - 1, 'ffffffff'],
  ['hyper', xdr.hyper, -2n, 'ffffffff fffffffe'],
  ['uhyper', xdr.uhyper, 2n ** 63n, '80000000 00000000'],
  ['float', xdr.float, 1.5, '3fc00000'],
  ['double', xdr.double, -2, 'c0000000 00000000'],
  ['quadruple', xdr.quadruple, '1', '3fff0000 00000000 00000000 00000000'],
  ['bool', xdr.bool, true, '00000001'],
  ['string', xdr.string(2), 'é', '00000002 c3a90000'],
  ['string of bytes', xdr.string(), Uint8Array.of(255), '00000001 ff000000'],
  ['opaque', xdr.opaque(), Uint8Array.of(7), '00000001 07000000'],
  ['fixed opaque', xdr.fixedOpaque(1), Uint8Array.of(7), '07000000'],
  ['nested arrays', xdr.array(xdr.fixedArray(xdr.int, 2)), [[1, 2]], '00000001 00000001 00000002'],
  ['continued member', colour, 'YELLOW', '00000003'],
  ['continued negative member', colour, 'GREY', 'fffffffc'],
  ['listed member', xdr.enum(['A', 'B']), 'B', '00000001'],
  ['arm named like its discriminant', reply, { n: 0, n_: true }, '00000000 00000001'],
  ['void arm', reply, { n: -1 }, 'ffffffff'],
  ['default arm', reply, { n: 9, why: 1 }, '00000009 00000001'],
  ['bool case', xdr.union('on', xdr.bool, { true: xdr.void }), { on: true }, '00000001'],
  ['high case', xdr.union('n', xdr.uint, { 0xffffffff: xdr.void }), { n: 2 ** 32 - 1 }, 'ffffffff'],
  ['character case', xdr.union('c', xdr.char, { 1: xdr.void }), { c: '1' }, '00000031'],
  [
    'arm called kind',
    xdr.union('n', xdr.int, { 1: { kind: xdr.int } }),
    { n: 1, kind: 2 },
    '00000001 00000002',
  ],
  ['absent inner optional', twice, [null], '00000001 00000000'],
  ['absent outer optional', twice, null, '00000000'],
  ['list', xdr.list(xdr.struct({ next: xdr.int })), [{ next: 5 }], '00000001 00000005 00000000'],
  ['tree', tree, { children: [{ children: [] }] }, '00000001 00000000'],
  ['chain', chain, { n: 1, next: { n: 2, next: null } }, '00000001 00000001 00000002 00000000'],
  ['tuple', xdr.tuple(xdr.int, xdr.bool), [1, false], '00000001 00000000'],
  ['int8', xdr.int8, -128, 'ffffff80'],
  ['uint16', xdr.uint16, 65535, '0000ffff'],
  ['char', xdr.char, '😀', '0001f600'],
  ['date', xdr.date, new Date(1e12), `00000014 ${ascii('2001-09-09T01:46:40Z')}`],
  [
    'date with a fraction',
    xdr.date,
    new Date(1e12 + 100),
    `00000016 ${ascii('2001-09-09T01:46:40.1Z')}0000`,
  ],
  [
    'map, sorted by bytes and so by length first',
    xdr.map(xdr.text(), xdr.bool),
    new Map(Object.entries({ aa: true, b: false })),
    '00000002 00000001 62000000 00000000 00000002 61610000 00000001',
  ],
];

describe.each(CASES)('%s', (_, type, value, hex) => {
  const bytes = fromHex(hex);

  test('encodes and decodes', () => {
    expect(encode(type, value)).toEqual(bytes);
    expect(decode(type, bytes)).toEqual(value);
  });

  test('prints as a spec with the same JSON', () => {
    const printed = schemaOf(printSpec({ it: type })).type('it');
    expect(decodeJson(printed, bytes)).toEqual(decodeJson(type, bytes));
  });
});

test.each([
  [xdr.int8, 128, ''],
  [xdr.uint8, -1, ''],
  [xdr.int16, 0.5, ''],
  [xdr.char, 'ab', ''],
  [xdr.char, '\ud800', ''],
  [xdr.date, new Date(NaN), ''],
  [xdr.date, new Date(1e15), ''],
  [xdr.tuple(xdr.int), [1, 2], ''],
  [xdr.struct({ a: xdr.tuple(xdr.int, xdr.uint8) }), { a: [1, 256] }, 'a.item1'],
  [xdr.struct({ m: xdr.map(xdr.int, xdr.int) }), { m: new Map([['x', 1]]) }, 'm[0].key'],
  [xdr.map(xdr.opaque(), xdr.int), new Map([1, 2].map((n) => [Uint8Array.of(1), n])), ''],
  [reply, { n: 0, why: 1 }, 'why'],
])('refuses to encode a wrong value (%#)', (type, value, path) => {
  expect(errorOf(() => encode(type, value))).toMatchObject({ code: 'bad-value', path });
});

test.each([
  [xdr.int8, '00000080'],
  [xdr.uint16, '00010000'],
  [xdr.char, '0000d800'],
  [xdr.char, '00110000'],
  [xdr.text(), '00000001 ff000000'],
  [xdr.map(xdr.int, xdr.int), '00000002 00000001 00000001 00000001 00000002'],
  [xdr.map(xdr.fixedOpaque(4), xdr.int), '00000002 00000001 00000001 00000001 00000002'],
])('refuses to decode a wrong value (%#)', (type, hex) => {
  const error = errorOf(() =>
    decode(xdr.struct({ a: xdr.int, b: type }), fromHex(`00000000${hex}`)),
  );
  expect(error).toMatchObject({ code: 'bad-value', path: 'b', offset: 4 });
});

describe('dates', () => {
  const read = (text) => decode(xdr.date, encode(xdr.string(), text));

  // The first three are the examples of RFC 3339, section 5.8.
  test.each([
    ['1985-04-12T23:20:50.52Z', Date.UTC(1985, 3, 12, 23, 20, 50, 520)],
    ['1996-12-19T16:39:57-08:00', Date.UTC(1996, 11, 20, 0, 39, 57)],
    ['1937-01-01T12:00:27.87+00:20', Date.UTC(1937, 0, 1, 11, 40, 27, 870)],
    ['2024-02-29t00:00:00.123456789z', Date.UTC(2024, 1, 29, 0, 0, 0, 123)],
  ])('reads %s', (text, time) => expect(read(text).getTime()).toBe(time));

  test.each(['2023-02-29T00:00:00Z', '2023-01-01T24:00:00Z', '2023-01-01', '2023-01-01T00:00:00'])(
    'refuses %s',
    (text) => expect(errorOf(() => read(text)).code).toBe('bad-value'),
  );

  test('come back as they were', () => {
    const [min, max] = [new Date('0000-01-01T00:00:00Z'), new Date('9999-12-31T23:59:59.999Z')];
    for (const date of fc.sample(fc.date({ min, max, noInvalidDate: true }), { seed: 1 }))
      expect(decode(xdr.date, encode(xdr.date, date))).toEqual(date);
  });
});

test("what a conversion throws is the error's cause", () => {
  const cause = new RangeError('no');
  const fail = () => {
    throw cause;
  };
  const type = xdr.array(xdr.convert(xdr.int, { decode: fail, encode: fail }));
  expect(errorOf(() => encode(type, [1]))).toMatchObject({ path: '[0]', offset: 4, cause });
  expect(errorOf(() => decode(type, fromHex('00000001 00000001'))).cause).toBe(cause);
});

const circle = xdr.lazy(() => circle);

test.each([
  () => xdr.string(-1),
  () => xdr.fixedArray(xdr.int, 1.5),
  () => xdr.struct({ a: undefined }),
  () => xdr.struct({ b: xdr.int, 1: xdr.int }),
  () => xdr.optional(xdr.void),
  () => xdr.enum({ A: 2 ** 32 }),
  () => xdr.enum(['A', 'A']),
  () => xdr.enumValues(xdr.int),
  () => xdr.union('k', xdr.hyper, {}),
  () => xdr.union('k', colour, { PINK: xdr.void }),
  () => xdr.union('k', xdr.int, { 1: xdr.int }),
  () => xdr.union('k', xdr.int, { 1: { a: xdr.int, b: xdr.int } }),
  () => xdr.union('k', colour, { RED: xdr.void, 2: { a: xdr.int } }),
  () => encode(xdr.list(xdr.int), []),
  () => encode(circle, 1),
])('refuses the schema %s', (build) => expect(errorOf(build).code).toBe('bad-schema'));

describe('printSpec', () => {
  test('names types, keeps comments and puts parts first', () => {
    const point = xdr.named('point', xdr.struct({ x: xdr.int }), 'ends */ here');
    const route = xdr.struct({ stops: xdr.array(point, 4), mode: xdr.enum(['FOOT']) });
    const definitions = printSpec({ route }).trim().split('\n\n');
    expect(definitions.pop()).toBe('struct route {\n  point stops<4>;\n  route_mode mode;\n};');
    expect(definitions.sort()).toEqual([
      '/* ends *\\/ here */\nstruct point {\n  int x;\n};',
      'enum route_mode {\n  FOOT = 0\n};',
    ]);
  });

  test('respells names that a spec cannot hold, and keeps equal ones apart', () => {
    const type = xdr.struct({
      default: xdr.named('long', xdr.struct({ 'a-b': xdr.int, a_b: xdr.int })),
      x: xdr.named('t', xdr.enum(['TRUE', 'two words'])),
      y: xdr.named('t', xdr.union('on', xdr.bool, { true: { int: xdr.int } })),
    });
    const bytes = fromHex('00000001 00000002 00000001 00000001 00000003');
    expect(decodeJson(schemaOf(printSpec({ t: type })).type('t'), bytes)).toEqual({
      default_: { a_b_2: 1, a_b: 2 },
      x: 'two_words',
      y: { on: true, int_: 3 },
    });
  });

  test('gives back a compiled type', () => {
    const everything = schemaOf(EVERYTHING).type('everything');
    const printed = schemaOf(printSpec({ everything })).type('everything');
    for (const value of fc.sample(valuesOf(everything), { seed: 2, numRuns: 50 }))
      expect(decode(printed, encode(everything, value))).toEqual(value);
  });

  describe.skipIf(!hasCorpus)('the corpus', () => {
    test('every family prints and compiles again', () => {
      for (const family of corpusFolder('specs').filter((name) => !name.endsWith('.md'))) {
        const { types } = compileSpec(corpusSpec(family)).schema;
        const again = schemaOf(printSpec(Object.fromEntries(types.map((t) => [t.name, t]))));
        expectSameLayouts(
          types,
          types.map(({ name }) => again.type(name.replaceAll('::', '_'))),
        );
      }
    });
  });
});
