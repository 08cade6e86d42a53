import { CHUNK_OVERHEAD, copyChunk, subChunk, type Chunk } from '../chunk.ts';
import type { StreamSplitter } from '../framing/framer.ts';
import { countUpTo } from '../sorted.ts';
import type { CutReason } from '../types.ts';
import { startsTls } from './tls.ts';

const MAX_HELD_BYTES = 32 * 2 ** 20;
const MAX_HELD_SEGMENTS = 16_384;
/** Without a handshake, the stream starts at the lowest of this many segments. */
const STARTING_SEGMENTS = 64;
/** No retransmission reaches this far back, and no window this far ahead. */
const MAX_BEHIND = 2 ** 26;
const MAX_AHEAD = 2 ** 30;
/** TLS starts with a connection, or after one short exchange. Later, it would be a file's content. */
const LATEST_TLS_START = 4096;

export interface StreamObserver {
  /** Data of a stream that carries the protocol is missing before this frame. */
  onLoss(frame: number): void;
  /** Gets each chunk in place of the splitter, once the stream has turned to TLS. */
  onEncrypted(chunk: Chunk): void;
}

interface Segment {
  start: number;
  chunk: Chunk;
  /** Bytes after the chunk that were sent but not captured. */
  missing: number;
  reason: CutReason;
}

/** Puts the segments of one direction of a connection in order. */
export class TcpStream {
  /** The sequence number of position 0. Positions, unlike sequence numbers, do not wrap. */
  readonly origin: number;
  isClosed = false;
  /** The frame from which on the present hole is not expected to be filled. */
  lostSince: number | undefined;
  private next = 0;
  private acknowledged = 0;
  /** Without a handshake, the first segment seen need not be the first in order. */
  private hasStarted: boolean;
  private isEncrypted = false;
  private held: Segment[] = [];
  private heldBytes = 0;
  private readonly splitter: StreamSplitter;
  private readonly observer: StreamObserver;

  constructor(
    splitter: StreamSplitter,
    observer: StreamObserver,
    origin: number,
    fromStart: boolean,
  ) {
    this.origin = origin;
    this.hasStarted = fromStart;
    this.splitter = splitter;
    this.observer = observer;
  }

  private get isWaiting(): boolean {
    return this.held.length > 0;
  }

  get isSettled(): boolean {
    return !this.isWaiting && this.splitter.isSettled;
  }

  get buffered(): number {
    return this.heldBytes + this.held.length * CHUNK_OVERHEAD + this.splitter.buffered;
  }

  /** Whether a segment can belong to this connection rather than a later one on the same ports. */
  admits(sequence: number): boolean {
    const position = this.positionOf(sequence);
    if (this.isClosed && this.hasStarted && position < -1) return false;
    return position > this.next - MAX_BEHIND && position < this.next + MAX_AHEAD;
  }

  add(sequence: number, chunk: Chunk, missing: number, reason: CutReason): void {
    const start = this.positionOf(sequence);
    if (this.hasStarted && start <= this.next) {
      const before = this.next;
      this.deliver(start, chunk, missing, reason);
      if (this.isWaiting && this.next > before) this.drain(chunk);
    } else this.hold({ start, chunk, missing, reason });
    this.noteLoss(chunk.frame);
  }

  /** Bytes that the peer has acknowledged will not be sent again. */
  acknowledge(sequence: number, frame: number): void {
    this.acknowledged = this.positionOf(sequence);
    this.noteLoss(frame);
  }

  /** Stops waiting for the first hole, and for later ones that counted as lost by `frame`. */
  skipHoles(frame: number): void {
    // With nothing after the hole yet, a call must not wait for more while its reply goes by.
    if (!this.isWaiting) return this.flush('lost-segment');
    do this.skipHole();
    while (this.hasLostData() && (this.held[0]?.chunk.frame ?? Infinity) <= frame);
    this.lostSince = this.hasLostData() ? (this.held[0]?.chunk.frame ?? frame) : undefined;
  }

  /** Hands over all that is held or half read. */
  flush(reason: CutReason): void {
    while (this.isWaiting) this.skipHole();
    this.lostSince = undefined;
    if (this.hasLostTail()) this.splitter.breakOff('lost-segment');
    else this.splitter.breakOff(this.isClosed ? 'connection-closed' : reason);
  }

  private positionOf(sequence: number): number {
    return this.next + ((sequence - this.origin - this.next) | 0);
  }

  private hasLostData(): boolean {
    if (!this.isWaiting) return this.splitter.isMidMessage && this.hasLostTail();
    return !this.hasStarted || this.acknowledged > this.next;
  }

  private hasLostTail(): boolean {
    // A FIN takes up one sequence number.
    return this.acknowledged > this.next + 1;
  }

  private noteLoss(frame: number): void {
    this.lostSince = this.hasLostData() ? (this.lostSince ?? frame) : undefined;
  }

  private hold(segment: Segment): void {
    segment.chunk = copyChunk(segment.chunk);
    const place = countUpTo(this.held, segment.start);
    this.held.splice(place, 0, segment);
    this.heldBytes += segment.chunk.bytes.length;
    if (!this.hasStarted && this.held.length === STARTING_SEGMENTS) this.skipHole();
    while (this.heldBytes > MAX_HELD_BYTES || this.held.length > MAX_HELD_SEGMENTS) this.skipHole();
  }

  private skipHole(): void {
    const first = this.held[0];
    if (!first) return;
    if (this.hasStarted) {
      this.splitter.skip(first.start - this.next, 'lost-segment');
      if (this.splitter.isRecognised && !this.isEncrypted) this.observer.onLoss(first.chunk.frame);
    }
    this.hasStarted = true;
    this.next = first.start;
    this.drain();
  }

  /** Messages that waited for a late segment count as completed by that segment's frame. */
  private drain(filler?: Chunk): void {
    for (let first = this.held[0]; first && first.start <= this.next; first = this.held[0]) {
      this.held.shift();
      this.heldBytes -= first.chunk.bytes.length;
      if (filler) first.chunk = { ...first.chunk, frame: filler.frame, elapsed: filler.elapsed };
      this.deliver(first.start, first.chunk, first.missing, first.reason);
    }
  }

  private pass(chunk: Chunk): void {
    if (this.next < LATEST_TLS_START && !this.splitter.isMidMessage) {
      this.isEncrypted ||= startsTls(chunk.bytes);
    }
    if (this.isEncrypted) this.observer.onEncrypted(chunk);
    else this.splitter.push(chunk);
  }

  private deliver(start: number, chunk: Chunk, missing: number, reason: CutReason): void {
    const capturedEnd = start + chunk.bytes.length;
    if (capturedEnd > this.next) {
      this.pass(start === this.next ? chunk : subChunk(chunk, this.next - start));
      this.next = capturedEnd;
    }
    if (capturedEnd + missing > this.next) {
      this.splitter.skip(capturedEnd + missing - this.next, reason);
      this.next = capturedEnd + missing;
    }
  }
}
