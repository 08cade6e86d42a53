import { subChunk, type Chunk } from '../chunk.ts';
import type { CutReason } from '../types.ts';
import type { MessageSink } from './framer.ts';
import { PartialMessage } from './partial-message.ts';
import { SearchBuffer } from './search-buffer.ts';
import { SearchingSplitter } from './searching-splitter.ts';
import { MAX_MESSAGE_LENGTH, type Measure, type StreamFormat } from './stream-format.ts';

/**
 * Measuring a long value again at each segment would take quadratic time. So each byte that
 * arrives pays for this many to be measured.
 */
const CREDIT_PER_BYTE = 64;
/** Credit is kept back for a segment that is shorter than the one before, as a last one is. */
const RESERVE = 4;
const SHORTEST_CUT_MESSAGE = 4;

export type MeasureAt = (bytes: Uint8Array, at: number, end: number) => Measure;

/** Splits a stream of messages whose own bytes tell their length, sooner or later. */
export class MeasuredSplitter extends SearchingSplitter {
  /** The start of a message whose length is not yet known. */
  private head: SearchBuffer | undefined;
  private message: PartialMessage | undefined;
  private remaining = 0;
  private credit = 0;
  private lastLength = 0;
  private readonly measureAt: MeasureAt;

  constructor(sink: MessageSink, fromStart: boolean, format: StreamFormat, measureAt: MeasureAt) {
    super(sink, fromStart, format);
    this.measureAt = measureAt;
  }

  get isMidMessage(): boolean {
    return this.message !== undefined || this.head !== undefined;
  }

  protected get heldBytes(): number {
    return (this.message?.buffer.length ?? 0) + (this.head?.buffered ?? 0);
  }

  protected read(chunk: Chunk): Chunk[] | undefined {
    const { bytes } = chunk;
    if (this.head) return this.extendHead(this.head, chunk);
    for (let at = 0; at < bytes.length;) {
      const length = this.remaining || this.measure(bytes, at, bytes.length);
      if (length === 'invalid') return this.reject([subChunk(chunk, at + 1)], chunk.frame);
      if (length === 'incomplete') {
        this.head = new SearchBuffer();
        this.head.append(subChunk(chunk, at));
        this.credit = CREDIT_PER_BYTE * bytes.length;
        this.lastLength = bytes.length;
        break;
      }
      const message = (this.message ??= new PartialMessage(chunk));
      message.length ||= length;
      const end = Math.min(bytes.length, at + length);
      this.remaining = length - (end - at);
      message.add(chunk, at, at, end, this.remaining === 0, this.sink.pool);
      if (this.remaining === 0) this.send(message);
      at = end;
    }
    return undefined;
  }

  protected override catchUp(): Chunk[] | undefined {
    const { head } = this;
    if (!head) return undefined;
    const length = this.measure(head.buffer, 0, head.length);
    if (length === 'incomplete') return undefined;
    this.head = undefined;
    if (length === 'invalid') return this.reject(head.chunksFrom(1), head.firstFrame);
    this.remaining = length;
    return head.chunksFrom(0);
  }

  protected skipInside(length: number, reason: CutReason): boolean {
    const { message } = this;
    if (!message || length > this.remaining) return false;
    message.cutReason ??= reason;
    this.remaining -= length;
    if (this.remaining === 0) this.send(message);
    return true;
  }

  protected abandon(reason: CutReason): void {
    const { head } = this;
    this.head = undefined;
    if (head && head.length >= SHORTEST_CUT_MESSAGE) {
      for (const chunk of head.chunksFrom(0)) {
        this.message ??= new PartialMessage(chunk);
        this.message.length = head.length;
        this.message.add(chunk, 0, 0, chunk.bytes.length, false, this.sink.pool);
      }
    } else if (head) this.sink.passOver(head.length, head.firstFrame);
    if (!this.message) return;
    this.message.cutReason ??= reason;
    this.send(this.message);
  }

  private extendHead(head: SearchBuffer, chunk: Chunk): Chunk[] | undefined {
    const { length } = chunk.bytes;
    const needed = (head.length + length) * (length < this.lastLength ? 1 : RESERVE);
    head.append(chunk);
    this.lastLength = length;
    this.credit += CREDIT_PER_BYTE * length;
    if (this.credit < needed) return undefined;
    this.credit -= head.length;
    return this.catchUp();
  }

  private measure(bytes: Uint8Array, at: number, end: number): Measure {
    const measure = this.measureAt(bytes, at, end);
    if (measure === 'invalid') return measure;
    const length = measure === 'incomplete' ? end - at : measure;
    return length > 0 && length <= MAX_MESSAGE_LENGTH ? measure : 'invalid';
  }

  /** The search starts after the first byte of what is no message. */
  private reject(rest: Chunk[], frame: number): Chunk[] {
    this.sink.passOver(1, frame);
    this.loseFraming();
    return rest;
  }

  private send(message: PartialMessage): void {
    this.isRecognised = true;
    this.message = undefined;
    this.remaining = 0;
    message.sendTo(this.sink);
  }
}
