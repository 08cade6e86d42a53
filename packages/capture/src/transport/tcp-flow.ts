import type { Chunk } from '../chunk.ts';
import type { BufferPool } from '../framing/buffer-pool.ts';
import type { FramedMessage, Framer, MessageSink, Role } from '../framing/framer.ts';
import type { ScanContext } from '../scan-context.ts';
import { noMessage, unreadable } from '../skipped.ts';
import type { Route } from '../types.ts';
import { describeFlow, usesPort } from './services.ts';
import { TcpStream, type StreamObserver } from './tcp-stream.ts';

interface Tally {
  count: number;
  frame: number;
}

const tally = (known: Tally | undefined, count: number, frame: number): Tally => ({
  count: (known?.count ?? 0) + count,
  frame: known?.frame ?? frame,
});

/** One direction of a connection that has carried data. It accounts for what was not read. */
export class TcpFlow implements MessageSink, StreamObserver {
  readonly stream: TcpStream;
  readonly route: Route;
  readonly sender: Role | undefined;
  reverse: TcpFlow | undefined;
  connection = 0;
  private hasMessage = false;
  private frames = 0;
  private firstFrame = 0;
  private encryptedFrames: Tally | undefined;
  private bytesPassed: Tally | undefined;
  private bytesBeforeFirstMessage: Tally | undefined;
  private readonly framer: Framer;
  private readonly context: ScanContext;

  /** `sender` is known if the handshake was seen. */
  constructor(context: ScanContext, route: Route, origin: number, sender: Role | undefined) {
    this.context = context;
    this.route = route;
    this.sender = sender;
    this.framer = context.framer.forRoute?.(route) ?? context.framer;
    const fromStart = sender !== undefined;
    this.stream = new TcpStream(this.framer.splitter(this, fromStart), this, origin, fromStart);
  }

  get pool(): BufferPool {
    return this.context.queue.pool;
  }

  add(message: FramedMessage): void {
    this.hasMessage = true;
    this.context.queue.add(message);
  }

  passOver(length: number, frame: number): void {
    if (this.hasMessage || this.sender) this.bytesPassed = tally(this.bytesPassed, length, frame);
    else this.bytesBeforeFirstMessage = tally(this.bytesBeforeFirstMessage, length, frame);
  }

  countFrame(frame: number): void {
    if (this.frames++ === 0) this.firstFrame = frame;
  }

  onLoss(frame: number): void {
    this.context.warnings.add(`TCP data is missing from ${this.framer.connectionName}`, frame);
  }

  onEncrypted(chunk: Chunk): void {
    const isNews = !this.encryptedFrames && !this.reverse?.encryptedFrames;
    if (isNews) this.context.events.addTls(this.route, chunk);
    this.encryptedFrames = tally(this.encryptedFrames, 1, chunk.frame);
  }

  /** Once the flow has ended, it is known whether it carried the protocol. */
  reportSkipped(): void {
    const { route, sender, framer, encryptedFrames, bytesPassed, bytesBeforeFirstMessage } = this;
    const { skipped } = this.context;
    const isExpected = usesPort(route, framer.ports);
    if (encryptedFrames && (this.hasMessage || isExpected)) {
      skipped.add(unreadable('TLS'), encryptedFrames.frame, encryptedFrames.count);
    } else if (!this.hasMessage) {
      const server = sender && (sender === 'server' ? route.source : route.destination);
      const reason = describeFlow(route, server?.port);
      // After a late start, all that is there may be the middle of one message.
      const isSuspect = isExpected && sender !== undefined;
      const shown = isSuspect ? unreadable(`unknown data on ${reason.what}`) : reason;
      skipped.add(shown, this.firstFrame, this.frames);
    }
    if (!this.hasMessage) return;
    if (bytesPassed) {
      const reason = unreadable(`${framer.connectionName} outside any message`);
      skipped.add(reason, bytesPassed.frame, bytesPassed.count, 'byte');
    }
    if (bytesBeforeFirstMessage) {
      const { frame, count } = bytesBeforeFirstMessage;
      skipped.add(noMessage('messages that began before the capture'), frame, count, 'byte');
    }
  }
}
