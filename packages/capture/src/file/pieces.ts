import { NO_BYTES } from '../bytes.ts';
import type { CaptureFile } from '../types.ts';
import { readInto, readRange } from './read-range.ts';

const PIECE_LENGTH = 2 ** 21;
/** The piece read ahead starts this much early, to hold the block that the one before cuts. */
const OVERLAP = 2 ** 16;
/** Small enough to stay in the processor's cache while it is worked on. */
const CACHED_LENGTH = 2 ** 18;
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

export interface PieceUser {
  /** Whether anything of the earlier pieces is still wanted. */
  holdsBytes(): boolean;
  /** The buffer is about to be written to, so whatever is kept of it must be copied. */
  vacate(buffer: ArrayBufferLike): void;
}

/** Reads into the same memory again if it can, and else goes on through a few buffers in turn. */
export function filePieces(file: CaptureFile, user: PieceUser): PieceReader {
  const others = new Array<Uint8Array>(BUFFERS - 1).fill(NO_BYTES);
  let buffer = NO_BYTES;
  let used = 0;
  return (offset, needed) => {
    const left = file.size - offset;
    const length = Math.min(Math.max(needed, CACHED_LENGTH), left);
    if (!user.holdsBytes()) used = 0;
    if (used + length > buffer.length) {
      others.push(buffer);
      buffer = others.shift()!;
      used = 0;
      if (buffer.length >= length) user.vacate(buffer.buffer);
      else buffer = new Uint8Array(Math.min(Math.max(length, PIECE_LENGTH), left));
    }
    return readInto(file, buffer.subarray(used, (used += length)), offset);
  };
}
