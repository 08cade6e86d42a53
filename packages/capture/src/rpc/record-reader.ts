import { NO_BYTES } from '../bytes.ts';
import { addExtent, subChunk, type Chunk } from '../chunk.ts';
import type { CutReason } from '../types.ts';
import type { BufferPool } from './buffer-pool.ts';
import type { Found } from './found.ts';
import {
  couldBeMessage,
  judgeHeader,
  LAST_FRAGMENT,
  MARK_LENGTH,
  MIN_HEADER_LENGTH,
} from './header.ts';
import { RecordFinder } from './record-finder.ts';

/** The header of the shortest call. */
const CHECKED_LENGTH = 40;
const MAX_RECORD_LENGTH = 256 * 2 ** 20;
/** A mark is only a claim, so room is set aside for at most this many times what has arrived. */
const MAX_GROWTH = 16;
/** Each new search copies the rest of its chunk, so a chunk must not be of any length. */
const MAX_CHUNK_LENGTH = 2 ** 18;

export type RecordData = Omit<Found, 'route' | 'connection' | 'needsCall'>;

export interface RecordSink {
  readonly pool: BufferPool;
  record(record: RecordData): void;
  warn(text: string, frame: number): void;
}

class PartialRecord {
  buffer = NO_BYTES;
  /** The buffer, unless it is a view of a chunk. */
  borrowed: Uint8Array | undefined;
  filled = 0;
  length = 0;
  extents: number[] = [];
  cutReason: CutReason | undefined;
  isChecked = false;
  mark = 0;
  markBytes = 0;
  /** Bytes still due in the current fragment. */
  remaining = 0;
  readonly firstFrame: number;
  readonly firstElapsed: number;
  frame: number;
  elapsed: number;

  constructor({ frame, elapsed }: Chunk) {
    this.firstFrame = this.frame = frame;
    this.firstElapsed = this.elapsed = elapsed;
  }
}

/** Splits one direction of a TCP connection into RPC records (RFC 5531, section 11). */
export class RecordReader {
  /** Whether this stream has been seen to carry RPC. */
  isRpc = false;
  private record: PartialRecord | undefined;
  /** Present while the framing is not known. */
  private finder: RecordFinder | undefined;
  private readonly sink: RecordSink;

  constructor(sink: RecordSink, fromStart: boolean) {
    this.sink = sink;
    this.finder = fromStart ? undefined : new RecordFinder();
  }

  get isMidRecord(): boolean {
    return this.record !== undefined;
  }

  get buffered(): number {
    return (this.record?.buffer.length ?? 0) + (this.finder?.buffered ?? 0);
  }

  push(chunk: Chunk): void {
    const isPlain = !this.finder && chunk.bytes.length <= MAX_CHUNK_LENGTH;
    const rest = isPlain ? this.read(chunk) : chunk;
    if (rest) this.search(rest);
  }

  private search(chunk: Chunk): void {
    const work = [chunk];
    for (let next = work.pop(); next; next = work.pop()) {
      if (next.bytes.length > MAX_CHUNK_LENGTH) {
        work.push(subChunk(next, MAX_CHUNK_LENGTH), subChunk(next, 0, MAX_CHUNK_LENGTH));
        continue;
      }
      if (!this.finder) {
        const rest = this.read(next);
        if (rest) work.push(rest);
        continue;
      }
      const found = this.finder.push(next);
      if (found) this.finder = undefined;
      for (const replayed of found?.reverse() ?? []) work.push(replayed);
    }
  }

  /** Passes over bytes that were not captured. Inside a fragment, the framing survives. */
  skip(length: number, reason: CutReason): void {
    this.settleFinder();
    const { record } = this;
    if (!record || length > record.remaining) return this.breakOff(reason);
    record.cutReason ??= reason;
    record.remaining -= length;
    if (!record.isChecked && !this.check(record) && !this.isRpc) return this.loseFraming();
    if (record.remaining === 0) this.endFragment(record);
  }

  /** Gives up the record under way. What follows, if anything, is searched for a new one. */
  breakOff(reason: CutReason): void {
    this.settleFinder();
    const { record } = this;
    if (record && (record.isChecked || this.check(record))) {
      record.cutReason ??= reason;
      this.emit(record);
    }
    this.loseFraming();
  }

  private settleFinder(): void {
    const found = this.finder?.settle();
    if (!found) return;
    this.finder = undefined;
    for (const chunk of found) this.push(chunk);
  }

  private loseFraming(): void {
    this.record = undefined;
    this.finder = new RecordFinder();
  }

  /** Returns what is left of the chunk if it turns out not to hold records. */
  private read(chunk: Chunk): Chunk | undefined {
    const { bytes } = chunk;
    for (let at = 0; at < bytes.length;) {
      const start = at;
      const isNew = this.record === undefined;
      const record = (this.record ??= new PartialRecord(chunk));
      if (chunk.frame > record.frame) {
        record.frame = chunk.frame;
        record.elapsed = chunk.elapsed;
      }
      while (record.markBytes < MARK_LENGTH && at < bytes.length) {
        record.mark = record.mark * 256 + (bytes[at++] ?? 0);
        if (++record.markBytes < MARK_LENGTH) continue;
        record.remaining = record.mark % LAST_FRAGMENT;
        record.length += record.remaining;
      }
      const end = Math.min(bytes.length, at + record.remaining);
      record.remaining -= end - at;
      const isWhole = record.markBytes === MARK_LENGTH && record.remaining === 0;
      const isDone = isWhole && record.mark >= LAST_FRAGMENT;
      if (!record.cutReason) {
        // Most records have one extent, and an array made to size has no spare capacity.
        if (isNew) record.extents = [chunk.fileOffset + start, end - start];
        else addExtent(record.extents, chunk.fileOffset + start, end - start);
        this.collect(record, end - at === bytes.length ? bytes : bytes.subarray(at, end), isDone);
      }
      at = end;

      const isCheckDue =
        !record.isChecked && !record.cutReason && (isDone || record.filled >= CHECKED_LENGTH);
      // Zeros would otherwise read as empty fragments without end.
      const isEmpty = isWhole && record.mark === 0 && record.length === 0;
      if (record.length > MAX_RECORD_LENGTH || isEmpty || (isCheckDue && !this.check(record))) {
        this.reject(record, chunk.frame);
        return subChunk(chunk, isNew ? start + 1 : start);
      }
      if (isWhole) this.endFragment(record);
    }
    return undefined;
  }

  private collect(record: PartialRecord, bytes: Uint8Array, isDone: boolean): void {
    const { borrowed, filled, length } = record;
    const needed = (record.filled += bytes.length);
    if (isDone && filled === 0) {
      record.buffer = bytes;
      return;
    }
    if (needed > record.buffer.length) {
      const { pool } = this.sink;
      const room = Math.max(Math.min(length, needed * MAX_GROWTH), filled * 2);
      record.buffer = record.borrowed = pool.take(Math.max(needed, room));
      if (borrowed) {
        record.buffer.set(borrowed.subarray(0, filled));
        pool.giveBack(borrowed);
      }
    }
    record.buffer.set(bytes, filled);
  }

  private check(record: PartialRecord): boolean {
    const { buffer, filled, length, mark } = record;
    if (filled < MIN_HEADER_LENGTH) return false;
    // While more fragments are due, the header may go on in them.
    const knownLength = mark >= LAST_FRAGMENT ? length : Math.max(length, filled + 2 ** 10);
    record.isChecked = this.isRpc
      ? couldBeMessage(buffer, 0)
      : judgeHeader(buffer, 0, filled, knownLength) !== 'no';
    this.isRpc ||= record.isChecked;
    return record.isChecked;
  }

  private reject(record: PartialRecord, frame: number): void {
    if (this.isRpc) {
      this.sink.warn(
        'An RPC connection carries bytes that are no RPC record of up to 256 MiB; they are skipped',
        frame,
      );
    }
    if (record.isChecked) {
      record.length -= record.mark % LAST_FRAGMENT;
      record.length = Math.max(record.length, record.filled);
      record.cutReason ??= 'lost-segment';
      this.emit(record);
    }
    this.loseFraming();
  }

  private endFragment(record: PartialRecord): void {
    if (record.mark >= LAST_FRAGMENT) {
      if (record.isChecked) this.emit(record);
      this.record = undefined;
    }
    record.mark = record.markBytes = 0;
  }

  private emit(record: PartialRecord): void {
    const { buffer, filled, length, cutReason, extents } = record;
    this.sink.record({
      frame: cutReason ? record.firstFrame : record.frame,
      elapsed: cutReason ? record.firstElapsed : record.elapsed,
      bytes: buffer.length === filled ? buffer : buffer.subarray(0, filled),
      borrowed: record.borrowed,
      length,
      cut: cutReason ? { reason: cutReason, missing: length - filled } : null,
      extents,
    });
  }
}
