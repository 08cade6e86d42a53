import { u32 } from '../bytes.ts';
import { CaptureError } from '../capture-error.ts';

const MAX_FILES = 256;
const MAGIC = [0x78647261, 0x796d7267];
const SIZES_AT = 12;

/**
 * Several captures as one Blob, whose frames a scan takes in the order of their times. It is an
 * index (a signature, a count and the sizes) followed by the files, so nothing is read or copied.
 * It lasts only while the files are open and is never stored.
 */
export function mergeCaptures(files: readonly Blob[]): Blob {
  if (files.length === 1) return files[0]!;
  if (files.length > MAX_FILES) {
    throw new CaptureError(
      `${files.length} captures are past the limit of ${MAX_FILES}. Join them with "mergecap".`,
    );
  }
  const index = new DataView(new ArrayBuffer(SIZES_AT + 8 * files.length));
  [...MAGIC, files.length].forEach((word, i) => index.setUint32(4 * i, word));
  files.forEach(({ size }, i) => index.setFloat64(SIZES_AT + 8 * i, size));
  return new Blob([index.buffer, ...files]);
}

export const isMerged = (head: Uint8Array): boolean =>
  MAGIC.every((word, i) => u32(head, 4 * i) === word);

/** Where each of the files starts and ends. */
export function mergedRanges(head: Uint8Array, size: number): [number, number][] {
  const count = u32(head, 8);
  let end = SIZES_AT + 8 * count;
  if (count <= MAX_FILES && end <= head.length) {
    const index = new DataView(head.buffer, head.byteOffset, end);
    const sizes = Array.from({ length: count }, (_, i) => index.getFloat64(SIZES_AT + 8 * i));
    const ranges = sizes.map((length): [number, number] => [end, (end += length)]);
    if (end === size && sizes.every((n) => Number.isInteger(n) && n >= 0)) return ranges;
  }
  throw new CaptureError('The list of merged captures is damaged.');
}
