import { CaptureError } from '../capture-error.ts';
import type { CaptureFile } from '../types.ts';

const unreadable = (offset: number, cause: unknown): CaptureError =>
  new CaptureError(
    `The capture cannot be read at byte ${offset}. It may have changed since it was opened.`,
    { cause },
  );

export function readInto(file: CaptureFile, target: Uint8Array, offset: number): Uint8Array {
  try {
    file.read(target, offset);
    return target;
  } catch (cause) {
    throw unreadable(offset, cause);
  }
}

export async function readRange(file: Blob, start: number, end: number): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(start, end).arrayBuffer());
  } catch (cause) {
    throw unreadable(start, cause);
  }
}
