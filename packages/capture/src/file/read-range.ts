import { CaptureError } from '../capture-error.ts';

export async function readRange(file: Blob, start: number, end: number): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(start, end).arrayBuffer());
  } catch (cause) {
    throw new CaptureError(
      `The capture cannot be read at byte ${start}. It may have changed since it was opened.`,
      { cause },
    );
  }
}
