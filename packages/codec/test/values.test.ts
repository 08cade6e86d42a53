import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  expectBytes,
  PARCEL,
  PARCEL_BYTES,
  refusalOf,
  runs,
  typeOf,
  words,
} from '../../../test-support/xdr.ts';
import {
  decode,
  decodeJson,
  defaultValue,
  encode,
  encodeJson,
  fromJson,
  inspect,
  toJson,
} from '../src/index.ts';
import { layOut } from '../src/layout/layout.ts';
import { missingBytes } from '../src/layout/missing-bytes.ts';

const primitive = (name) => typeOf(`typedef ${name} t;`);

// From gcc on x86-64: bits by strtof, strtod and libquadmath's strtoflt128, and the fewest printf digits that read back.
describe('floating point', () => {
  test.each([
    ['float', '3dcccccd', 0.1],
    ['float', '4b800000', 16777216],
    ['float', '00000001', 1e-45],
    ['float', '00800000', 1.1754944e-38],
    ['float', '7f7fffff', 3.4028235e38],
    ['float', '3eaaaaab', 0.33333334],
    ['float', 'c49a522b', -1234.5677],
    ['float', '7fc00000', 'NaN'],
    ['float', 'ffc00000', { hex: 'ffc00000' }],
    ['double', '0000000000000001', 5e-324],
    ['double', '7fefffffffffffff', 1.7976931348623157e308],
    ['double', 'c44b1ae4d6e2ef50', -1e21],
    ['double', 'fff0000000000000', '-Infinity'],
    ['quadruple', '3ffb999999999999999999999999999a', '0.1'],
    ['quadruple', '414b249ad2594c37ceb0b2784c4ce0bf', '1e+100'],
    ['quadruple', '3fe7ad7f29abcaf485787a6520ec08d2', '1e-7'],
    ['quadruple', '405f8ee90ff6c373e0ee4e3f0ad20000', '123456789012345678901234567890'],
    ['quadruple', '4000921fb54442d18469898cc51701b8', '3.1415926535897932384626433832795028'],
    ['quadruple', '00000000000000000000000000000001', '6e-4966'],
    ['quadruple', '00010000000000000000000000000000', '3.3621031431120935062626778173217526e-4932'],
    ['quadruple', '7ffeffffffffffffffffffffffffffff', '1.189731495357231765085759326628007e+4932'],
    ['quadruple', '80000000000000000000000000000000', '-0'],
    ['quadruple', '7fff8000000000000000000000000000', 'NaN'],
    ['quadruple', '7fff0000000000000000000000000001', { hex: '7fff0000000000000000000000000001' }],
  ])('%s %s is %j', (name, hex, json) => {
    expect(decodeJson(primitive(name), words(hex))).toEqual(json);
    expectBytes(encodeJson(primitive(name), json), words(hex));
  });

  test.each([
    ['10384593717069655257060992658440193', '0'],
    ['10384593717069655257060992658440195', '2'],
    [`10384593717069655257060992658440193.${'0'.repeat(12_000)}1`, '1'],
  ])('a quadruple rounds halves to even: case %#', (text, lastDigit) => {
    expectBytes(
      encodeJson(primitive('quadruple'), text),
      words(`4070${lastDigit.padStart(28, '0')}`),
    );
  });

  test.each([
    ['float', 4],
    ['double', 8],
    ['quadruple', 16],
  ])('any bits of a %s come back from JSON text', (name, size) => {
    const type = primitive(name);
    const roundTrip = (bytes) =>
      expectBytes(encodeJson(type, JSON.parse(JSON.stringify(decodeJson(type, bytes)))), bytes);
    fc.assert(fc.property(fc.uint8Array({ minLength: size, maxLength: size }), roundTrip), runs);
  });
});

describe('values', () => {
  const parcel = {
    id: 2n ** 53n + 1n,
    recipient: 'depot',
    via: { by: 'AIR', flight: 417 },
    grams: [1200, 350],
    signed_for: true,
  };

  test('convert to bytes and JSON, and back', () => {
    const type = typeOf(PARCEL);
    expect(decode(type, PARCEL_BYTES)).toEqual(parcel);
    expectBytes(encode(type, parcel), PARCEL_BYTES);
    expect(toJson(type, parcel).id).toBe('9007199254740993');
    expect(fromJson(type, toJson(type, parcel))).toEqual(parcel);
  });

  test.each([
    ['base64 text', 'AAAB'],
    ['signed bytes', Int8Array.of(0, 0, 0, -1)],
    ['words', Uint32Array.of(1, 2, 3, 4)],
    ['an ArrayBuffer', new ArrayBuffer(4)],
  ])('are not read from %s', (_, input) => {
    for (const read of [decode, decodeJson, inspect])
      expect(refusalOf(() => read(typeOf('typedef int t;'), input))?.code).toBe('bad-value');
  });

  test('are read from the bytes of another realm', () => {
    expect(decode(typeOf('typedef int t;'), runInNewContext('Uint8Array.of(0, 0, 0, 7)'))).toBe(7);
  });

  test('keep a case that is no member of the enum', () => {
    const type = typeOf('enum e { A }; union t switch (e k) { case 7: void; default: void; };');
    expectBytes(encode(type, decode(type, words(7))), words(7));
    expect(refusalOf(() => encode(type, { k: 8 })).path).toBe('k');
  });

  test.each([
    [{ id: 2 ** 53 }, 'id', 'lost digits'],
    [{ id: 2n ** 64n }, 'id', '0 to 18446744073709551615'],
    [{ recipient: 'é'.repeat(17) }, 'recipient', 'at most 32 bytes, found 34'],
    [{ recipient: '\ud800' }, 'recipient', 'surrogate'],
    [{ via: { by: 'AIRE' } }, 'via.by', 'did you mean "AIR"'],
    [{ via: { by: 'AIR' } }, 'via.flight', 'missing'],
    [{ via: { by: 'GROUND', flight: 1 } }, 'via.flight', 'no such field'],
    [{ grams: [1, 1.5] }, 'grams[1]', 'an integer'],
    [{ signed_for: 1 }, 'signed_for', 'true or false'],
    [{ gramms: [] }, 'gramms', 'did you mean "grams"'],
  ])('that do not fit are refused at their path: case %#', (change, path, reason) => {
    expect(refusalOf(() => encode(typeOf(PARCEL), { ...parcel, ...change }))).toMatchObject({
      path,
      reason: expect.stringContaining(reason),
    });
  });

  test.each([
    ['float', 1e39],
    ['double', JSON.parse('1e999')],
    ['quadruple', '1.2e4932'],
  ])('a %s never overflows silently', (name, json) => {
    expect(refusalOf(() => encodeJson(primitive(name), json)).code).toBe('bad-value');
  });

  test('have defaults that end, even in a union that begins with itself', () => {
    expect(defaultValue(typeOf(PARCEL))).toEqual({
      id: 0n,
      recipient: '',
      via: { by: 'GROUND' },
      grams: [],
      signed_for: null,
    });
    const type = typeOf('union t switch (int k) { case 1: t inner; case 2: int leaf; };');
    expect(defaultValue(type)).toEqual({ k: 1, inner: { k: 2, leaf: 0 } });
  });
});

describe('inspect', () => {
  test('gives the range of every part', () => {
    const layout = inspect(typeOf(PARCEL), PARCEL_BYTES);
    const flight = layout.find(['via', 'flight']);
    expect([layout.startOf(flight), layout.endOf(flight), layout.nodeAt(0x1b)]).toEqual([
      0x18,
      0x1c,
      flight,
    ]);
    expect(layout.pathOf(layout.nodeAt(0x24))).toEqual(['grams', 1]);
  });

  test('says what it expected and found, and where in the spec', () => {
    const { problems } = inspect(typeOf(PARCEL), words(0, 0, 1, '61000900', 2));
    expect(problems).toMatchObject([
      { severity: 'warning', offset: 14, path: 'recipient', found: '0x0900', place: { line: 11 } },
      {
        severity: 'error',
        offset: 16,
        path: 'via.by',
        expected: 'GROUND or AIR',
        place: { line: 3 },
      },
    ]);
  });

  test('never says that more bytes are missing than were cut off', () => {
    const type = typeOf(PARCEL);
    const missingAt = (length) =>
      missingBytes(layOut(type, PARCEL_BYTES.subarray(0, length), undefined));
    for (let length = 0; length < 48; length++)
      expect(missingAt(length)).toSatisfy((count) => count > 0 && count <= 48 - length);
    expect(missingAt(32)).toBe(12);
  });
});

test('recurring numbers and names, which are remembered, are never taken for one another', () => {
  const numbers = fc.sample(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), { seed: 1, numRuns: 9000 });
  const hypers = [...numbers, ...numbers.map((number) => number >> 48n), ...numbers];
  const bytes = Buffer.alloc(8 * hypers.length);
  hypers.forEach((number, i) => bytes.writeBigInt64BE(number, 8 * i));
  const allAs = (kind) => decode(typeOf(`typedef ${kind} t[${hypers.length}];`), bytes);
  expect(allAs('hyper')).toEqual(hypers);
  expect(allAs('unsigned hyper')).toEqual(hypers.map((number) => BigInt.asUintN(64, number)));

  const names = [...numbers, ...numbers].map((number) => number.toString(36).slice(-4).padEnd(4));
  const strings = Buffer.from(names.map((name) => `\0\0\0\x04${name}`).join(''));
  const type = typeOf(`typedef string name<>; typedef name t[${names.length}];`);
  expect(decode(type, strings)).toEqual(names);
});
