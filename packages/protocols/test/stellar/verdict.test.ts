import { expect, test } from 'vitest';
import { verdictOnSignatures } from '../../src/stellar/envelope.ts';

test.each([
  [[], false, 'muted', /Not signed/],
  [['valid', 'valid'], false, 'good', /^2 signatures verify/],
  [['valid', 'unknown-key'], false, 'good', /^1 of 2 signatures verifies/],
  [['unknown-key'], false, 'muted', /by no key that is in the transaction/],
  [['valid', 'invalid', 'unknown-key'], false, 'error', /^1 of 3 signatures does not verify/],
  [['unknown-key'], true, 'error', /^Edited/],
  [['valid', 'unknown-key'], true, 'good', /^1 of 2/],
])('of %j, edited %s, the verdict is %s', (statuses, isEdited, tone, text) => {
  const transactions = [{ signatures: statuses.map((status) => ({ status })) }];
  expect(verdictOnSignatures({ transactions }, isEdited)).toEqual({
    tone,
    text: expect.stringMatching(text),
  });
});
