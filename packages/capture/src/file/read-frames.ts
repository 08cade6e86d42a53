import { u32 } from '../bytes.ts';
import { CaptureError } from '../capture-error.ts';
import { isPcapng, pcapVariant } from './formats.ts';
import { Frame, type BlockReader } from './frame.ts';
import { PcapReader } from './pcap.ts';
import { PcapngReader } from './pcapng.ts';
import { readRange } from './read-range.ts';

const MAX_FILE_LENGTH = 2 ** 31;
const PIECE_LENGTH = 2 ** 21;
/** The piece read ahead starts this much early, to hold the block that the one before cuts. */
const OVERLAP = 2 ** 16;

const OTHER_FORMATS: Record<number, string> = {
  0x736e6f6f: 'snoop',
  0x474d4255: 'Network Monitor',
};

export interface FrameSink {
  /** `piece` starts at `pieceOffset` in the file and is never written to again. */
  frame(frame: Frame, piece: Uint8Array, pieceOffset: number): void;
  pieceDone(fileOffset: number): void;
}

async function openReader(file: Blob): Promise<BlockReader> {
  if (file.size > MAX_FILE_LENGTH) {
    throw new CaptureError(
      `The capture has ${file.size} bytes, past the limit of 2 GiB. Split it with "editcap -c".`,
    );
  }
  const head = await readRange(file, 0, 12);
  const variant = pcapVariant(head);
  if (variant) return new PcapReader(variant);
  if (isPcapng(head)) return new PcapngReader();
  const other = OTHER_FORMATS[u32(head, 0)];
  throw new CaptureError(
    other
      ? `This is a ${other} capture. Convert it to pcapng with "editcap -F pcapng".`
      : `This is not a pcap or pcapng capture: ${head.length ? 'it starts with neither signature' : 'it is empty'}.`,
  );
}

/** Gives at least `needed` bytes from `offset` on, and reads ahead while they are worked on. */
function pieceReader(file: Blob): (offset: number, needed: number) => Promise<Uint8Array> {
  let aheadOffset = 0;
  let ahead: Promise<Uint8Array | undefined> | undefined;
  return async (offset, needed) => {
    let piece = offset < aheadOffset ? undefined : (await ahead)?.subarray(offset - aheadOffset);
    if (!piece || piece.length < needed) {
      piece = await readRange(file, offset, offset + Math.max(needed, PIECE_LENGTH));
    }
    aheadOffset = Math.max(offset, offset + piece.length - OVERLAP);
    // A failure is reported when the same bytes are read again.
    ahead = readRange(file, aheadOffset, aheadOffset + PIECE_LENGTH).catch(() => undefined);
    return piece;
  };
}

/** Hands each frame to the sink. Returns a warning if the file cannot be read to its end. */
export async function readFrames(file: Blob, sink: FrameSink): Promise<string | undefined> {
  const reader = await openReader(file);
  const frame = new Frame();
  const read = pieceReader(file);
  let offset = 0;
  let needed = reader.prefixLength;
  while (offset + needed <= file.size) {
    const piece = await read(offset, needed);
    if (piece.length < needed) break;
    const view = new DataView(piece.buffer, piece.byteOffset, piece.length);
    let at = 0;
    try {
      for (;;) {
        needed = reader.prefixLength;
        if (at + needed <= piece.length) needed = reader.measure(view, at);
        if (at + needed > piece.length) break;
        if (reader.read(view, at, needed, frame)) sink.frame(frame, piece, offset);
        at += needed;
      }
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      return `The file is damaged at byte ${offset + at}: ${error.message}. The rest is not read.`;
    }
    offset += at;
    sink.pieceDone(offset);
  }
  if (offset === file.size) return undefined;
  return `The file is cut short: it ends inside the block that starts at byte ${offset}.`;
}
