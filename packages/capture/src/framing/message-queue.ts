import { outside } from '../bytes.ts';
import { BufferPool } from './buffer-pool.ts';
import type { FramedMessage, OnMessage } from './framer.ts';

/** Holds messages back for a while, to put those that waited behind a hole in frame order. */
export class MessageQueue {
  /** The time of the first frame, in seconds since 1970. */
  startTime = 0;
  readonly pool = new BufferPool();
  private queue: FramedMessage[] = [];
  private latestFrame = 0;
  private isSorted = true;
  /** The frame of a message that was put off, until it is delivered. */
  private putOffAt: number | undefined;
  private readonly onMessage: OnMessage;

  constructor(onMessage: OnMessage) {
    this.onMessage = onMessage;
  }

  get isEmpty(): boolean {
    return this.queue.length === 0;
  }

  add(message: FramedMessage): void {
    if (message.frame < this.latestFrame) this.isSorted = false;
    else this.latestFrame = message.frame;
    this.queue.push(message);
  }

  vacate(buffer: ArrayBufferLike): void {
    for (const message of this.queue) message.bytes = outside(buffer, message.bytes);
  }

  /** Delivers the messages up to a frame, each with the others to look at. */
  release(lastFrame: number): void {
    const queue = this.sorted();
    let count = 0;
    while (count < queue.length && queue[count]!.frame <= lastFrame)
      this.deliver(queue[count++]!, queue);
    this.queue = queue.slice(count);
    if (this.putOffAt !== undefined && this.putOffAt <= lastFrame) this.putOffAt = undefined;
  }

  /** For when no earlier message can turn up. What has just been read is still in the cache. */
  releaseEarly(): void {
    if (this.putOffAt !== undefined) return;
    const queue = this.sorted();
    let count = 0;
    while (count < queue.length && this.deliver(queue[count]!, undefined)) count++;
    if (count === queue.length) while (count-- > 0) queue.pop();
    else {
      this.putOffAt = queue[count]!.frame;
      queue.splice(0, count);
    }
  }

  private sorted(): FramedMessage[] {
    if (!this.isSorted) this.queue.sort((a, b) => a.frame - b.frame);
    this.isSorted = true;
    return this.queue;
  }

  private deliver(message: FramedMessage, queued: FramedMessage[] | undefined): boolean {
    if (this.onMessage(message, this.startTime + message.elapsed, queued) === 'later') return false;
    // Nothing takes from the pool during a release, so the bytes last until it ends.
    if (message.borrowed) this.pool.giveBack(message.borrowed);
    return true;
  }
}
