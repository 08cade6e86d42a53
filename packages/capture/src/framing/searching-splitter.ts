import { subChunk, type Chunk } from '../chunk.ts';
import type { CutReason } from '../types.ts';
import type { MessageSink, StreamSplitter } from './framer.ts';
import { MessageFinder } from './message-finder.ts';
import type { StreamFormat } from './stream-format.ts';

/** Each new search copies the rest of its chunk, so a chunk must not be of any length. */
const MAX_CHUNK_LENGTH = 2 ** 18;
/** How often what is held may be read again when the stream breaks off. */
const MAX_LAST_READINGS = 16;

/** Reads a stream while it knows where it is, and searches for a message while it does not. */
export abstract class SearchingSplitter implements StreamSplitter {
  isRecognised = false;
  protected readonly sink: MessageSink;
  private readonly format: StreamFormat;
  private finder: MessageFinder | undefined;

  constructor(sink: MessageSink, fromStart: boolean, format: StreamFormat) {
    this.sink = sink;
    this.format = format;
    if (!fromStart) this.loseFraming();
  }

  abstract get isMidMessage(): boolean;
  protected abstract get heldBytes(): number;
  /** Returns what has to be read again, or searched after `loseFraming`. */
  protected abstract read(chunk: Chunk): Chunk[] | undefined;
  /** Passes over lost bytes if they lie inside the message under way, and tells whether they do. */
  protected abstract skipInside(length: number, reason: CutReason): boolean;
  /** Lists what there is of the message under way. */
  protected abstract abandon(reason: CutReason): void;
  /** Makes a decision that was put off, and returns as `read` does. */
  protected catchUp?(): Chunk[] | undefined;

  get isSettled(): boolean {
    return !this.isMidMessage && !this.finder?.length;
  }

  get buffered(): number {
    return this.heldBytes + (this.finder?.buffered ?? 0);
  }

  push(chunk: Chunk): void {
    const isPlain = !this.finder && chunk.bytes.length <= MAX_CHUNK_LENGTH;
    const rest = isPlain ? this.read(chunk) : [chunk];
    if (rest) this.work(rest);
  }

  skip(length: number, reason: CutReason): void {
    this.readHeld();
    if (!this.skipInside(length, reason)) this.restart(reason);
  }

  breakOff(reason: CutReason): void {
    this.readHeld();
    this.restart(reason);
  }

  protected loseFraming(): void {
    this.finder = new MessageFinder(this.format);
  }

  private restart(reason: CutReason): void {
    this.abandon(reason);
    this.finder?.drop(this.finder.length);
    this.endSearch();
    this.loseFraming();
  }

  private work(chunks: Chunk[]): void {
    const stack = chunks.reverse();
    for (let next = stack.pop(); next; next = stack.pop()) {
      if (next.bytes.length > MAX_CHUNK_LENGTH) {
        stack.push(subChunk(next, MAX_CHUNK_LENGTH), subChunk(next, 0, MAX_CHUNK_LENGTH));
        continue;
      }
      const { finder } = this;
      const again = finder ? finder.push(next) : this.read(next);
      if (finder && again) this.endSearch();
      for (const chunk of again?.reverse() ?? []) stack.push(chunk);
    }
  }

  private readHeld(): void {
    for (let i = 0; i < MAX_LAST_READINGS; i++) {
      const { finder } = this;
      const again = finder ? finder.finish() : this.catchUp?.();
      if (!again) return;
      if (finder) this.endSearch();
      this.work(again);
    }
  }

  private endSearch(): void {
    if (this.finder?.dropped) this.sink.passOver(this.finder.dropped, this.finder.firstFrame);
    this.finder = undefined;
  }
}
