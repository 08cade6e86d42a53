import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { readText } from '../src/index.ts';

const word = fc
  .oneof(fc.nat(3), fc.nat(300), fc.nat(0xffff_ffff))
  .map((n) => n.toString(16).padStart(8, '0'));
const gap = fc.constantFrom(' ', ' ', '  ', '   ', '\t', '\n', '\n  ');

test.each([8, 4, 2])('groups of %i digits lose no byte, however they are spaced', (digits) => {
  const property = fc.property(
    fc.array(word, { minLength: 2, maxLength: 12 }),
    fc.array(gap, { minLength: 48, maxLength: 48 }),
    (words, gaps) => {
      const groups = words.join('').match(new RegExp(`.{${digits}}`, 'g'));
      const text = groups.map((group, i) => group + gaps[i]).join('');
      expect(readText(text).readings.map(({ bytes }) => toHex(bytes))).toContain(words.join(''));
    },
  );
  fc.assert(property, fuzzRuns(1000));
});

test('a hyper before words is data, and zeros before bytes are an offset', () => {
  const first = (text) => toHex(readText(text).readings[0].bytes);
  expect(first('0000000100000002 00000003 00000004')).toBe('00000001000000020000000300000004');
  expect(first('0000 00 00 00 07')).toBe('00000007');
});

test('Intel HEX is named, and its addresses and checksums are not taken for data', () => {
  const { readings, error } = readText(':080000000000000100000002F5\r\n:00000001FF\r\n');
  expect([readings, error.message]).toEqual([[], expect.stringContaining('Intel HEX')]);
});
