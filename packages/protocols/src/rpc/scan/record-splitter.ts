import {
  PartialMessage,
  subChunk,
  type Chunk,
  type CutReason,
  type MessageSink,
  type StreamSplitter,
} from '@xdray/capture';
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
/** Each new search copies the rest of its chunk, so a chunk must not be of any length. */
const MAX_CHUNK_LENGTH = 2 ** 18;

class PartialRecord extends PartialMessage {
  isChecked = false;
  mark = 0;
  markBytes = 0;
  /** Bytes still due in the current fragment. */
  remaining = 0;
}

/** Splits one direction of a TCP connection into RPC records (RFC 5531, section 11). */
export class RecordSplitter implements StreamSplitter {
  isRecognised = false;
  private record: PartialRecord | undefined;
  /** Present while the framing is not known. */
  private finder: RecordFinder | undefined;
  private readonly sink: MessageSink;

  constructor(sink: MessageSink, fromStart: boolean) {
    this.sink = sink;
    this.finder = fromStart ? undefined : new RecordFinder();
  }

  get isMidMessage(): boolean {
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
    this.finishSearch();
    const { record } = this;
    if (!record || length > record.remaining) return this.breakOff(reason);
    record.cutReason ??= reason;
    record.remaining -= length;
    if (!record.isChecked && !this.check(record) && !this.isRecognised) return this.loseFraming();
    if (record.remaining === 0) this.endFragment(record);
  }

  breakOff(reason: CutReason): void {
    this.finishSearch();
    const { record } = this;
    if (record && (record.isChecked || this.check(record))) {
      record.cutReason ??= reason;
      record.sendTo(this.sink);
    }
    this.loseFraming();
  }

  private finishSearch(): void {
    const found = this.finder?.finish();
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
      record.add(chunk, start, at, end, isDone, this.sink.pool);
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

  private check(record: PartialRecord): boolean {
    const { buffer, filled, length, mark } = record;
    if (filled < MIN_HEADER_LENGTH) return false;
    // While more fragments are due, the header may go on in them.
    const knownLength = mark >= LAST_FRAGMENT ? length : Math.max(length, filled + 2 ** 10);
    record.isChecked = this.isRecognised
      ? couldBeMessage(buffer, 0)
      : judgeHeader(buffer, 0, filled, knownLength) !== 'no';
    this.isRecognised ||= record.isChecked;
    return record.isChecked;
  }

  private reject(record: PartialRecord, frame: number): void {
    if (this.isRecognised) {
      this.sink.warn(
        'An RPC connection carries bytes that are no RPC record of up to 256 MiB; they are skipped',
        frame,
      );
    }
    if (record.isChecked) {
      record.length -= record.mark % LAST_FRAGMENT;
      record.length = Math.max(record.length, record.filled);
      record.cutReason ??= 'lost-segment';
      record.sendTo(this.sink);
    }
    this.loseFraming();
  }

  private endFragment(record: PartialRecord): void {
    if (record.mark >= LAST_FRAGMENT) {
      if (record.isChecked) record.sendTo(this.sink);
      this.record = undefined;
    }
    record.mark = record.markBytes = 0;
  }
}
