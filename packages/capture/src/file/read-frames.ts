import { u32 } from '../bytes.ts';
import { CaptureError } from '../capture-error.ts';
import type { CaptureFile } from '../types.ts';
import { ErfReader } from './erf.ts';
import { HEAD_LENGTH, isErf, isPcapng, isSnoop, pcapVariant } from './formats.ts';
import { FrameCursor } from './frame-cursor.ts';
import type { BlockReader, Frame } from './frame.ts';
import { isMerged, mergedRanges } from './merge.ts';
import { PcapReader } from './pcap.ts';
import { PcapngReader } from './pcapng.ts';
import { blobPieces, filePieces, type PieceUser } from './pieces.ts';
import { readInto, readRange } from './read-range.ts';
import { SnoopReader } from './snoop.ts';

const MAX_FILE_LENGTH = 2 ** 31;
const NETWORK_MONITOR = 0x474d4255;

export interface FrameSink extends PieceUser {
  /** Comes before the first frame if there are several files. */
  expectDuplicates(): void;
  /** `piece` starts at `pieceOffset` in the file and stays as it is while it is held, until `vacate`. */
  frame(frame: Frame, piece: Uint8Array, pieceOffset: number): void;
  /** False ends the reading. */
  progress(done: number): boolean;
}

function readerFor(head: Uint8Array, subject: string): BlockReader {
  const variant = pcapVariant(head);
  if (variant) return new PcapReader(variant);
  if (isPcapng(head)) return new PcapngReader();
  if (isSnoop(head)) return new SnoopReader();
  if (isErf(head)) return new ErfReader();
  throw new CaptureError(
    u32(head, 0) === NETWORK_MONITOR
      ? `${subject} is a Network Monitor capture. Convert it to pcapng with "editcap -F pcapng".`
      : `${subject} is not a pcap, pcapng, snoop or ERF capture${head.length ? '' : ': it is empty'}.`,
  );
}

/** Hands each frame to the sink. Returns a warning for each file that cannot be read to its end. */
export async function readFrames(file: Blob | CaptureFile, sink: FrameSink): Promise<string[]> {
  if (file.size > MAX_FILE_LENGTH) {
    throw new CaptureError(
      `The capture has ${file.size} bytes, past the limit of 2 GiB. Split it with "editcap -c".`,
    );
  }
  const isBlob = !('read' in file);
  const head = isBlob
    ? await readRange(file, 0, HEAD_LENGTH)
    : readInto(file, new Uint8Array(Math.min(file.size, HEAD_LENGTH)), 0);
  if (isBlob && isMerged(head)) return readMerged(file, head, sink);

  const read = isBlob ? blobPieces(file) : filePieces(file, sink);
  const cursor = new FrameCursor(readerFor(head, 'This'), read, 0, file.size);
  while (await cursor.nextPiece()) {
    while (cursor.next()) sink.frame(cursor.frame, cursor.piece, cursor.pieceOffset);
    if (!sink.progress(cursor.done)) break;
  }
  return cursor.damage ? [`The file ${cursor.damage}`] : [];
}

const compareTimes = ({ frame: a }: FrameCursor, { frame: b }: FrameCursor): number =>
  a.seconds - b.seconds + (a.fraction - b.fraction) || a.file - b.file;

async function readMerged(file: Blob, head: Uint8Array, sink: FrameSink): Promise<string[]> {
  const ranges = mergedRanges(head, file.size);
  const cursors: FrameCursor[] = [];
  const advance = async (cursor: FrameCursor): Promise<boolean> => {
    if (!sink.progress(cursors.reduce((sum, { done }) => sum + done, 0))) return false;
    while (await cursor.nextPiece()) if (cursor.next()) return true;
    return false;
  };
  /** Those that stand at a frame, earliest first. */
  const open: FrameCursor[] = [];
  for (const [i, [start, end]] of ranges.entries()) {
    const first = await readRange(file, start, Math.min(end, start + HEAD_LENGTH));
    // A rotation may leave its newest file empty.
    if (first.length === 0) continue;
    const reader = readerFor(first, `File ${i + 1}`);
    const cursor = new FrameCursor(reader, blobPieces(file, ranges.length), start, end);
    cursor.frame.file = i;
    cursors.push(cursor);
    if (await advance(cursor)) open.push(cursor);
  }
  open.sort(compareTimes);

  sink.expectDuplicates();
  const endedSeries: number[] = [];
  for (let cursor = open[0]; cursor; cursor = open[0]) {
    const { frame } = cursor;
    if (frame.series < 0) frame.series = endedSeries.pop() ?? frame.file;
    sink.frame(frame, cursor.piece, cursor.pieceOffset);
    if (!cursor.next() && !(await advance(cursor))) {
      endedSeries.push(frame.series);
      open.shift();
    } else if (open[1] && compareTimes(cursor, open[1]) > 0) open.sort(compareTimes);
  }
  return cursors.flatMap(({ frame, damage }) => (damage ? `File ${frame.file + 1} ${damage}` : []));
}
