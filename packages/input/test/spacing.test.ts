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
