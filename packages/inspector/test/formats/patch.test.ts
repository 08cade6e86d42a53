import { applyChanges } from '@xdray/document';
import { expect, test } from 'vitest';
import { findPatch } from '../../src/formats/patch.ts';

test('the limit of a patch counts its overwritten blocks and its new bytes together', () => {
  const base = new Uint8Array(1024).fill(1);
  const bytes = new Uint8Array(1024 + 200).fill(1).fill(2, 0, 1).fill(3, 1024);
  const patch = findPatch(base, bytes, Infinity);
  const size = patch.reduce((sum, change) => sum + change.bytes.length, 0);
  expect(applyChanges(base, patch)).toEqual(bytes);
  expect(findPatch(base, bytes, size)).toEqual(patch);
  expect(findPatch(base, bytes, size - 1)).toBeUndefined();
});
