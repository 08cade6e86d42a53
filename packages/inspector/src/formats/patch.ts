import type { Change } from '@xdray/document';

const BLOCK = 256;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * Changes that turn `base` into `bytes`, found in one pass: overwritten blocks, and one place where
 * the length changes. Undefined when they would hold more than `most` bytes.
 */
export function findPatch(base: Uint8Array, bytes: Uint8Array, most: number): Change[] | undefined {
  const [before, after] = [viewOf(base), viewOf(bytes)];
  const isSameBlock = (inBase: number, inBytes: number): boolean => {
    for (let i = 0; i < BLOCK; i += 4)
      if (before.getInt32(inBase + i) !== after.getInt32(inBytes + i)) return false;
    return true;
  };

  let [baseEnd, end] = [base.length, bytes.length];
  while (Math.min(baseEnd, end) >= BLOCK && isSameBlock(baseEnd - BLOCK, end - BLOCK)) {
    baseEnd -= BLOCK;
    end -= BLOCK;
  }

  const changes: Change[] = [];
  let at = 0;
  for (; at + BLOCK <= Math.min(baseEnd, end); at += BLOCK) {
    if (isSameBlock(at, at)) continue;
    changes.push({ from: at, to: at + BLOCK, bytes: bytes.subarray(at, at + BLOCK) });
    if (changes.length * BLOCK > most) return undefined;
  }
  if (changes.length * BLOCK + end - at > most) return undefined;
  return [...changes, { from: at, to: baseEnd, bytes: bytes.subarray(at, end) }];
}
