import { i32 } from '../bytes.ts';
import { subChunk, type Chunk } from '../chunk.ts';
import type { CutReason } from '../types.ts';
import type { MessageSink } from './framer.ts';
import { PartialMessage } from './partial-message.ts';
import { SearchingSplitter } from './searching-splitter.ts';
import {
  LAST_FRAGMENT,
  MARK_LENGTH,
  MAX_MESSAGE_LENGTH,
  type StreamFormat,
} from './stream-format.ts';

export interface RecordFormat extends StreamFormat {
  /** A record is checked once it has this many bytes, or all that it will get. */
  readonly checkedLength: number;
  /** `bytes[0, filled)` start a record of `length` bytes, without its marks. */
  acceptsRecord(bytes: Uint8Array, filled: number, length: number, isRecognised: boolean): boolean;
}

class PartialRecord extends PartialMessage {
  isChecked = false;
  mark = 0;
  markBytes = 0;
  /** Bytes still due in the current fragment. */
  remaining = 0;
  /** What has been read of it, marks included. */
  wireBytes = 0;
}

/** Splits one direction of a TCP connection by its record marks (RFC 5531, section 11). */
export class RecordSplitter extends SearchingSplitter {
  private record: PartialRecord | undefined;
  private readonly records: RecordFormat;

  constructor(sink: MessageSink, fromStart: boolean, format: RecordFormat) {
    super(sink, fromStart, format);
    this.records = format;
  }

  get isMidMessage(): boolean {
    return this.record !== undefined;
  }

  protected get heldBytes(): number {
    return this.record?.buffer.length ?? 0;
  }

  protected skipInside(length: number, reason: CutReason): boolean {
    const { record } = this;
    if (!record || length > record.remaining) return false;
    record.cutReason ??= reason;
    record.remaining -= length;
    if (!record.isChecked && !this.check(record) && !this.isRecognised) return false;
    if (record.remaining === 0) this.endFragment(record);
    return true;
  }

  protected abandon(reason: CutReason): void {
    const { record } = this;
    this.record = undefined;
    if (!record) return;
    record.cutReason ??= reason;
    if (record.isChecked || this.check(record)) record.sendTo(this.sink);
    else if (reason !== 'end-of-capture') this.sink.passOver(record.wireBytes, record.firstFrame);
  }

  protected read(chunk: Chunk): Chunk[] | undefined {
    const at = this.record ? 0 : this.readWhole(chunk, 0);
    return at < chunk.bytes.length ? this.readPartial(chunk, at) : undefined;
  }

  /** Passes on the records that lie in the chunk in one fragment, as most do, and gives their end. */
  private readWhole({ bytes, fileOffset, frame, elapsed }: Chunk, from: number): number {
    const { sink } = this;
    let at = from;
    while (at + MARK_LENGTH < bytes.length) {
      const mark = i32(bytes, at);
      const length = mark & (LAST_FRAGMENT - 1);
      const end = at + MARK_LENGTH + length;
      if (mark >= 0 || end > bytes.length) break;
      const content = bytes.subarray(at + MARK_LENGTH, end);
      if (!this.records.acceptsRecord(content, length, length, this.isRecognised)) break;
      this.isRecognised = true;
      const { route, connection } = sink;
      const extents = [fileOffset + at, end - at];
      sink.add({
        route,
        connection,
        frame,
        elapsed,
        bytes: content,
        borrowed: undefined,
        length,
        cut: null,
        extents,
      });
      at = end;
    }
    return at;
  }

  private readPartial(chunk: Chunk, from: number): Chunk[] | undefined {
    const { bytes } = chunk;
    for (let at = from; at < bytes.length;) {
      const start = at;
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
        !record.isChecked &&
        !record.cutReason &&
        (isDone || record.filled >= this.records.checkedLength);
      // Zeros would otherwise read as empty fragments without end.
      const isEmpty = isWhole && record.mark === 0 && record.length === 0;
      if (record.length > MAX_MESSAGE_LENGTH || isEmpty || (isCheckDue && !this.check(record))) {
        this.reject(record);
        return [subChunk(chunk, record.wireBytes === 0 ? start + 1 : start)];
      }
      record.wireBytes += end - start;
      if (isWhole) this.endFragment(record);
      if (!this.record) at = this.readWhole(chunk, at);
    }
    return undefined;
  }

  private check(record: PartialRecord): boolean {
    const { buffer, filled, length, mark } = record;
    // While more fragments are due, the header may go on in them.
    const knownLength = mark >= LAST_FRAGMENT ? length : Math.max(length, filled + 2 ** 10);
    record.isChecked = this.records.acceptsRecord(buffer, filled, knownLength, this.isRecognised);
    this.isRecognised ||= record.isChecked;
    return record.isChecked;
  }

  private reject(record: PartialRecord): void {
    if (record.isChecked) {
      record.length -= record.mark % LAST_FRAGMENT;
      record.length = Math.max(record.length, record.filled);
      record.cutReason ??= 'lost-segment';
      record.sendTo(this.sink);
    } else this.sink.passOver(record.wireBytes || 1, record.firstFrame);
    this.record = undefined;
    this.loseFraming();
  }

  private endFragment(record: PartialRecord): void {
    if (record.mark >= LAST_FRAGMENT) {
      if (record.isChecked) record.sendTo(this.sink);
      else this.sink.passOver(record.wireBytes, record.firstFrame);
      this.record = undefined;
    }
    record.mark = record.markBytes = 0;
  }
}
