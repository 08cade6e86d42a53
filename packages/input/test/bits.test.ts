import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { readText } from '../src/index.ts';

const read = (text, options?) =>
  readText(text, options).readings.map(({ form, bytes }) => `${form} ${toHex(bytes)}`);

const TEA = '0000000374656100';
const octetsOf = (bytes) => [...bytes].map((byte) => byte.toString(2).padStart(8, '0'));

const LAYOUTS = {
  'in bytes': (octets) => octets.join(' '),
  'in half bytes': (octets) => octets.join('').replace(/.{4}/g, '$& '),
  'a word to a line': (octets) => octets.join(' ').replace(/(.{35}) /g, '$1\r\n'),
  'as basenc --base2msbf wraps them': (octets) => octets.join('').replace(/.{76}/g, '$&\n'),
  'as 0b literals': (octets) => octets.map((octet) => `0b${octet}`).join(', '),
};

test.each(Object.entries(LAYOUTS))('bits are recognised %s', (_, print) => {
  const words = fc.array(fc.uint8Array({ minLength: 4, maxLength: 4 }));
  const check = (more) => {
    const hex = TEA + more.map(toHex).join('');
    expect(read(print(octetsOf(fromHex(hex))))[0]).toBe(`bits ${hex}`);
  };
  fc.assert(fc.property(words, check), fuzzRuns(50));
});

test('one number in bits is offered after hex', () => {
  expect(read('00000000 00000000 00000000 00101010')).toEqual([
    'hex 00000000000000000000000000101010',
    'bits 0000002a',
  ]);
});

test.each([
  '00000001 00000000 00001000 00010001',
  '00000001 01010101 01010101 11111111',
  '00000111 00001011 00001101',
])('%s is hex, unless bits are chosen', (text) => {
  expect(read(text)).toEqual([`hex ${text.replaceAll(' ', '')}`]);
  const bytes = text.split(' ').map((octet) => parseInt(octet, 2));
  expect(read(text, { form: 'bits' })).toEqual([`bits ${toHex(bytes)}`]);
});

test.each([
  ['00000001\n0000 0200', /"2"/, 2, 7],
  ['00000001 00101', /5 of its 8 bits/, 1, 10],
])('%j is refused at its place, with the byte before', (text, message, line, column) => {
  const { error } = readText(text, { form: 'bits' });
  expect(error).toMatchObject({ message: expect.stringMatching(message), line, column });
  expect(toHex(error.partial.bytes)).toBe('01');
});
