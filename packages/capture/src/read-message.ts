import { CaptureError } from './capture-error.ts';
import { ZEROS } from './chunk.ts';
import { readRange } from './file/read-range.ts';

/** One read serves all the extents that follow within this many bytes. */
const WINDOW_LENGTH = 256 * 1024;

/** The message as on the wire, with its framing, up to its first absent byte. */
export async function readMessage(
  file: Blob,
  { extents }: { extents: readonly number[] },
): Promise<Uint8Array> {
  const message = new Uint8Array(extents.reduce((sum, value, i) => sum + (i % 2) * value, 0));
  let window: Uint8Array = new Uint8Array(0);
  let windowStart = 0;
  for (let i = 0, filled = 0; i < extents.length; i += 2) {
    const start = extents[i] ?? 0;
    const end = start + (extents[i + 1] ?? 0);
    if (start === ZEROS) {
      filled += end - start;
      continue;
    }
    if (end > file.size) throw new CaptureError('The message lies past the end of this capture.');
    if (start < windowStart || end > windowStart + window.length) {
      const readAhead = i + 2 < extents.length ? WINDOW_LENGTH : 0;
      window = await readRange(file, start, end + readAhead);
      windowStart = start;
    }
    message.set(window.subarray(start - windowStart, end - windowStart), filled);
    filled += end - start;
  }
  return message;
}
