import { NO_BYTES } from '../bytes.ts';
import type { CaptureFile } from '../types.ts';
import { readInto, readRange } from './read-range.ts';

const PIECE_LENGTH = 2 ** 21;
/** The piece read ahead starts this much early, to hold the block that the one before cuts. */
const OVERLAP = 2 ** 16;
/** Enough that little of a piece is still wanted when its buffer comes round again. */
const BUFFERS = 3;

/** Gives at least `needed` bytes from `offset` on, if the file has them. */
export type PieceReader = (offset: number, needed: number) => Promise<Uint8Array> | Uint8Array;

/** Reads ahead while a piece is worked on. Many `readers` at once take smaller pieces. */
export function blobPieces(file: Blob, readers = 1): PieceReader {
  const pieceLength = Math.max(4 * OVERLAP, Math.floor(PIECE_LENGTH / readers));
  let aheadOffset = 0;
  let ahead: Promise<Uint8Array | undefined> | undefined;
  return async (offset, needed) => {
    let piece = offset < aheadOffset ? undefined : (await ahead)?.subarray(offset - aheadOffset);
    if (!piece || piece.length < needed) {
      piece = await readRange(file, offset, offset + Math.max(needed, pieceLength));
    }
    aheadOffset = Math.max(offset, offset + piece.length - OVERLAP);
    // A failure is reported when the same bytes are read again.
    ahead = readRange(file, aheadOffset, aheadOffset + pieceLength).catch(() => undefined);
    return piece;
  };
}

/** Reads into a few buffers in turn, and calls `vacate` before it writes to one again. */
export function filePieces(
  file: CaptureFile,
  vacate: (buffer: ArrayBufferLike) => void,
): PieceReader {
  const buffers = new Array<Uint8Array>(BUFFERS).fill(NO_BYTES);
  return (offset, needed) => {
    const length = Math.min(Math.max(needed, PIECE_LENGTH), file.size - offset);
    let buffer = buffers.shift() ?? NO_BYTES;
    if (buffer.length < length) buffer = new Uint8Array(length);
    else vacate(buffer.buffer);
    buffers.push(buffer);
    return readInto(file, buffer.subarray(0, length), offset);
  };
}
