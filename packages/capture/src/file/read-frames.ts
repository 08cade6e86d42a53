import { u32 } from '../bytes.ts';
import { CaptureError } from '../capture-error.ts';
import type { CaptureFile } from '../types.ts';
import { isPcapng, pcapVariant } from './formats.ts';
import { Frame, type BlockReader } from './frame.ts';
import { PcapReader } from './pcap.ts';
import { PcapngReader } from './pcapng.ts';
import { blobPieces, filePieces } from './pieces.ts';
import { readInto, readRange } from './read-range.ts';

const MAX_FILE_LENGTH = 2 ** 31;

const OTHER_FORMATS: Record<number, string> = {
  0x736e6f6f: 'snoop',
  0x474d4255: 'Network Monitor',
};

export interface FrameSink {
  /** `piece` starts at `pieceOffset` in the file and stays as it is until `vacate`. */
  frame(frame: Frame, piece: Uint8Array, pieceOffset: number): void;
  pieceDone(fileOffset: number): void;
  /** The buffer is about to be written to, so whatever is kept of it must be copied. */
  vacate: (buffer: ArrayBufferLike) => void;
}

async function openReader(file: Blob | CaptureFile): Promise<BlockReader> {
  if (file.size > MAX_FILE_LENGTH) {
    throw new CaptureError(
      `The capture has ${file.size} bytes, past the limit of 2 GiB. Split it with "editcap -c".`,
    );
  }
  const head =
    'read' in file
      ? readInto(file, new Uint8Array(Math.min(file.size, 12)), 0)
      : await readRange(file, 0, 12);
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

/** Hands each frame to the sink. Returns a warning if the file cannot be read to its end. */
export async function readFrames(
  file: Blob | CaptureFile,
  sink: FrameSink,
): Promise<string | undefined> {
  const read = 'read' in file ? filePieces(file, sink.vacate) : blobPieces(file);
  const reader = await openReader(file);
  const frame = new Frame();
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
