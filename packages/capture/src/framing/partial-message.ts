import { NO_BYTES } from '../bytes.ts';
import { addExtent, type Chunk } from '../chunk.ts';
import type { CutReason } from '../types.ts';
import type { BufferPool } from './buffer-pool.ts';
import type { MessageSink } from './framer.ts';

/** A length is only a claim, so room is set aside for at most this many times what has arrived. */
const MAX_GROWTH = 16;

/** Gathers one message from the chunks of a stream, for a splitter. */
export class PartialMessage {
  buffer = NO_BYTES;
  filled = 0;
  /** The full length, as far as it is known. The splitter sets it, and `cutReason`. */
  length = 0;
  cutReason: CutReason | undefined;
  /** The buffer, unless it is a view of a chunk. */
  private borrowed: Uint8Array | undefined;
  private extents: number[] | undefined;
  readonly firstFrame: number;
  private readonly firstElapsed: number;
  private frame: number;
  private elapsed: number;

  constructor({ frame, elapsed }: Chunk) {
    this.firstFrame = this.frame = frame;
    this.firstElapsed = this.elapsed = elapsed;
  }

  /** In the chunk, framing lies from `start` to `at`, and content from there to `end`. */
  add(
    chunk: Chunk,
    start: number,
    at: number,
    end: number,
    isLast: boolean,
    pool: BufferPool,
  ): void {
    if (this.cutReason) return;
    if (chunk.frame > this.frame) ({ frame: this.frame, elapsed: this.elapsed } = chunk);
    // Most messages have one extent, and an array made to size has no spare capacity.
    if (this.extents) addExtent(this.extents, chunk.fileOffset + start, end - start);
    else this.extents = [chunk.fileOffset + start, end - start];

    const bytes = end - at === chunk.bytes.length ? chunk.bytes : chunk.bytes.subarray(at, end);
    const { borrowed, filled, length } = this;
    const needed = (this.filled += bytes.length);
    if (isLast && filled === 0) return void (this.buffer = bytes);
    if (needed > this.buffer.length) {
      const room = Math.max(Math.min(length, needed * MAX_GROWTH), filled * 2);
      this.buffer = this.borrowed = pool.take(Math.max(needed, room));
      if (borrowed) {
        this.buffer.set(borrowed.subarray(0, filled));
        pool.giveBack(borrowed);
      }
    }
    this.buffer.set(bytes, filled);
  }

  sendTo(sink: MessageSink): void {
    const { buffer, filled, length, cutReason, extents = [] } = this;
    sink.add({
      route: sink.route,
      connection: sink.connection,
      frame: cutReason ? this.firstFrame : this.frame,
      elapsed: cutReason ? this.firstElapsed : this.elapsed,
      bytes: buffer.length === filled ? buffer : buffer.subarray(0, filled),
      borrowed: this.borrowed,
      length,
      cut: cutReason ? { reason: cutReason, missing: length - filled } : null,
      extents,
    });
  }
}
