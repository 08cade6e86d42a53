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

/** So many bytes are read at once for messages that come in the order of the file. */
const RUN_LENGTH = 2 << 20;

/**
 * Reads many messages with few reads. The function gives a promise only when it has to go to the
 * file, and its bytes are valid until the next call.
 */
export function wireReader(file: Blob) {
  let window: Uint8Array = new Uint8Array(0);
  let windowStart = 0;
  let joined = new Uint8Array(0);

  const fromWindow = (extents: ArrayLike<number>): Uint8Array | undefined => {
    let length = 0;
    for (let i = 0; i < extents.length; i += 2) {
      const start = extents[i]! - windowStart;
      if (extents[i] === ZEROS || start < 0 || start + extents[i + 1]! > window.length)
        return undefined;
      length += extents[i + 1]!;
    }
    const piece = (i: number): Uint8Array =>
      window.subarray(extents[i]! - windowStart, extents[i]! - windowStart + extents[i + 1]!);
    if (extents.length === 2) return piece(0);
    if (joined.length < length) joined = new Uint8Array(2 * length);
    for (let i = 0, at = 0; i < extents.length; at += extents[i + 1]!, i += 2)
      joined.set(piece(i), at);
    return joined.subarray(0, length);
  };

  const fromFile = async (extents: ArrayLike<number>): Promise<Uint8Array> => {
    const last = extents[extents.length - 2]!;
    if (last + extents[extents.length - 1]! > windowStart + window.length) {
      // Some way back too, for the messages of other flows that began earlier.
      windowStart = Math.max(last - RUN_LENGTH / 8, 0);
      window = await readRange(file, windowStart, last + RUN_LENGTH);
    }
    return fromWindow(extents) ?? readMessage(file, { extents: Array.from(extents) });
  };

  return (extents: ArrayLike<number>) => fromWindow(extents) ?? fromFile(extents);
}
