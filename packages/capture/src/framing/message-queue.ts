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
  private readonly onMessage: OnMessage;

  constructor(onMessage: OnMessage) {
    this.onMessage = onMessage;
  }

  add(message: FramedMessage): void {
    if (message.frame < this.latestFrame) this.isSorted = false;
    else this.latestFrame = message.frame;
    this.queue.push(message);
  }

  vacate(buffer: ArrayBufferLike): void {
    for (const message of this.queue) message.bytes = outside(buffer, message.bytes);
  }

  release(lastFrame: number): void {
    if (!this.isSorted) this.queue.sort((a, b) => a.frame - b.frame);
    this.isSorted = true;
    let released = 0;
    for (const message of this.queue) {
      if (message.frame > lastFrame) break;
      this.onMessage(message, this.startTime + message.elapsed, this.queue);
      // Nothing takes from the pool during a release, so the bytes last until it ends.
      if (message.borrowed) this.pool.giveBack(message.borrowed);
      released++;
    }
    this.queue = this.queue.slice(released);
  }
}
