import { compileSpec, encodeJson } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import { describe, expect, test } from 'vitest';
import { toBase64, toHex } from '../../../../test-support/bytes.ts';
import { hasCorpus } from '../../../../test-support/corpus.ts';
import { randomValues } from './random-values.ts';
import { dialect, modernised, open, oracle, payloads, schema, typeNamed } from './support.ts';

const print = (type, bytes, indent = 0) => dialect.print(open(type, bytes).root, indent);
const encoded = (name, json) => toBase64(dialect.encode(typeNamed(name), json));

// The oracle knows protocol 27, and these came with 28.
const NEWER = /EXECUTABLE_TAG|EXTERNAL_REF|EMPTY_TX_SET/;

test('every type of the oracle is printed as it prints it, and read back', () => {
  for (const name of oracle.types()) {
    const type = typeNamed(name);
    for (const bytes of randomValues(type, 15, NEWER)) {
      const xdr = toBase64(bytes);
      // Only on their own does the oracle write these as numbers, which would lose digits.
      const expected = oracle
        .decode(name, xdr)
        .replace(/.+/, /^(Ui|I)nt64$/.test(name) ? '"$&"' : '$&');
      expect(print(type, bytes), name).toBe(modernised(expected));
      expect(encoded(name, JSON.parse(expected)), name).toBe(xdr);
    }
  }
});

test('an opaque that the oracle has as numbers may be hex too', () => {
  const bytes = Array.from({ length: 16 }, (_, i) => i);
  expect(encoded('ShortHashSeed', { seed: toHex(bytes) })).toBe(toBase64(bytes));
  expect(() => encoded('ShortHashSeed', { seed: bytes.with(3, 256) })).toThrow(
    /^seed\[3\]: expected a byte/,
  );
});

test('every type of the spec survives the round trip', () => {
  for (const type of [...schema.types, ...schema.nestedTypes]) {
    for (const bytes of randomValues(type, 6)) {
      const json = JSON.parse(print(type, bytes));
      expect(toHex(dialect.encode(type, json)), typeName(type)).toBe(toHex(bytes));
    }
  }
});

test('indented text is laid out as JSON.stringify lays it out', () => {
  for (const bytes of randomValues(typeNamed('TransactionEnvelope'), 10)) {
    const json = JSON.parse(print('TransactionEnvelope', bytes));
    expect(print('TransactionEnvelope', bytes, 2)).toBe(JSON.stringify(json, null, 2));
  }
});

test.each([
  ['TimeBounds', { min_time: 1, max_time: '2' }],
  ['Memo', { none: null }],
  ['Memo', { text: 'café \\xff' }],
  ['Operation', { body: 'inflation' }],
  ['ScVal', { i128: { hi: -1, lo: 5 } }],
  ['ScVal', { bytes: 'ABcd' }],
])('reads %s %j as the oracle does', (name, json) => {
  expect(encoded(name, json)).toBe(oracle.encode(name, JSON.stringify(json)));
});

test('$schema is passed over, and a wide integer may be a number', () => {
  expect(encoded('ScVal', { $schema: 'x', i128: 7 })).toBe(oracle.encode('ScVal', '{"i128":"7"}'));
  expect(encoded('Price', { $schema: 'x', n: 1, d: 2 })).toBe('AAAAAQAAAAI=');
});

test.each([
  ['ScVal', { vec: [{ u32: 1 }, { u32: -1 }] }, /^vec\[1\]\.u32: expected an integer from 0/],
  ['ScVal', { vec: [{ symbl: 'a' }] }, /^vec\[0\]: expected a case of SCVal.*"symbol"/],
  ['ScVal', { u32: 1, i32: 1 }, /expected one key/],
  ['ScVal', 'u32', /has a value/],
  ['ScVal', { void: 1 }, /^void: this case has no value/],
  ['ScVal', { u64: 2 ** 60 }, /^u64: .*write it as a string/],
  ['ScVal', { i128: String(2n ** 127n) }, /^i128: expected an integer from -2\^127/],
  ['ScVal', { string: 'a\\q' }, /^string: expected an escape/],
  ['ScVal', { symbol: 'a'.repeat(33) }, /^symbol: expected at most 32 bytes/],
  ['ScVal', { address: `G${'A'.repeat(55)}` }, /^address: .*checksum/],
  ['TimeBounds', { min_time: 1 }, /^max_time: this field is missing/],
  ['TimeBounds', { minTime: 1, max_time: 1 }, /^minTime: .*no such field.*min_time/],
  ['MemoType', 'txt', /a case of MemoType/],
])('refuses %s %j with the path', (name, json, message) => {
  expect(() => encoded(name, json)).toThrow(message);
});

test('deep nesting needs no call stack, and ends at the limit', () => {
  const nested = (levels) => `${'{"vec":['.repeat(levels)}"void"${']}'.repeat(levels)}`;
  const bytes = dialect.encode(typeNamed('SCVal'), JSON.parse(nested(3000)));
  expect(print('SCVal', bytes)).toBe(nested(3000));
  expect(() => encoded('SCVal', JSON.parse(nested(4000)))).toThrow(/10,000/);
});

test("Stellar's names on other shapes are written plainly", () => {
  const text = `typedef opaque PoolID[2]; struct PublicKey { int a; };
    union AssetCode switch (int v) { case 0: void; default: int other; };
    struct link { int n; link *next; };
    struct all { PoolID pool; PublicKey key; AssetCode codes[2]; link *chain; };`;
  const type = compileSpec([{ name: 'own.x', text }]).schema.type('all');
  const codes = [{ v: 0 }, { v: 7, other: 1 }];
  const bytes = encodeJson(type, { pool: 'abcd', key: { a: 1 }, codes, chain: [{ n: 3 }] });
  const json = { pool: 'abcd', key: { a: 1 }, codes: ['v0', { v7: 1 }], chain: [{ n: 3 }] };
  expect(JSON.parse(print(type, bytes))).toEqual(json);
  expect(dialect.encode(type, json)).toEqual(bytes);
});

describe.skipIf(!hasCorpus)('corpus', () => {
  test('all payloads give the expected JSON, which encodes back', () => {
    expect(payloads).toHaveLength(305);
    for (const { id, type, bytes, json, xdr } of payloads) {
      expect(print(type, bytes), id).toBe(modernised(JSON.stringify(json)));
      expect(encoded(type, json), id).toBe(xdr);
    }
  });
});

test('an optional inside an optional takes one value, and drops no second', () => {
  const own = compileSpec([{ name: 'own.x', text: 'typedef int *one; typedef one *two;' }]).schema;
  expect(toHex(dialect.encode(own.type('two'), [5]))).toBe('000000010000000100000005');
  expect(() => dialect.encode(own.type('two'), [5, 6])).toThrow(/expected an integer/);
});

test('an optional around another takes one value in its array, and drops no second', () => {
  const text = 'typedef int *inner; typedef inner *outer;';
  const type = compileSpec([{ name: 'own.x', text }]).schema.type('outer');
  expect(toHex(dialect.encode(type, [7]))).toBe('000000010000000100000007');
  expect(() => dialect.encode(type, [7, 8])).toThrow(/expected/);
});
