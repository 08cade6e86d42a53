import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ONE_WORD, startsWrapped } from '../src/peel/peel.ts';

test('no layer would take anything off a lone word, which is spared them', () => {
  const beginning = fc.constantFrom('', '0000', '0x', '1700000000', 'INFO', '2026/12/01', '32');
  const rest = fc.stringMatching(/^(?:[0-9]{16,40}|[0-9a-f]{16,64}|[0-9A-Za-z+/]{16,64})={0,2}$/);
  const word = fc
    .tuple(beginning, rest, fc.constantFrom('', '\n', '\r\n'))
    .map((parts) => parts.join(''));
  const words = fc.sample(word, { seed: 1, numRuns: 3000 }).filter((text) => ONE_WORD.test(text));
  expect(words.length).toBeGreaterThan(2900);
  expect(words.filter(startsWrapped)).toEqual([]);
});
