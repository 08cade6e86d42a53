import { NO_BYTES } from './bytes.ts';
import type { Frame } from './file/frame.ts';
import { readFrames, type FrameSink } from './file/read-frames.ts';
import type { Framer, OnMessage } from './framing/framer.ts';
import { MessageQueue } from './framing/message-queue.ts';
import { dissect } from './packet/dissect.ts';
import { Duplicates } from './packet/duplicates.ts';
import { byLinkType } from './packet/link-types.ts';
import { Packet, TCP, UDP } from './packet/packet.ts';
import { BROKEN_HEADERS } from './packet/unknown-headers.ts';
import { SkipCounter, skipWarning } from './skipped.ts';
import { ConnectionEvents } from './transport/connection-events.ts';
import { IpFragments } from './transport/ip-fragments.ts';
import type { Payload } from './transport/payload.ts';
import { RdmaTracker } from './transport/rdma.ts';
import { TcpTracker } from './transport/tcp.ts';
import { UdpTracker } from './transport/udp.ts';
import type { CaptureFile, ScanOptions, ScanResult } from './types.ts';
import { Warnings } from './warnings.ts';

/**
 * The scan goes in rounds of this many frames or bytes. What is overdue gets one whole round to
 * turn up, and messages are delivered a round after that, so that they come in frame order.
 * While nothing is half read, they are delivered at once.
 */
const ROUND_FRAMES = 1024;
const ROUND_BYTES = 2 * 2 ** 20;
const BYTES_BETWEEN_MEMORY_CHECKS = 32 * 2 ** 20;

class Scanner {
  /** Present when several files are merged. */
  duplicates: Duplicates | undefined;
  private frames = 0;
  private latest = 0;
  private readonly warnings = new Warnings();
  private readonly skipped = new SkipCounter();
  private readonly events: ConnectionEvents;
  private readonly packet = new Packet();
  private readonly queue: MessageQueue;
  private readonly tcp: TcpTracker;
  private readonly udp: UdpTracker;
  private readonly rdma: RdmaTracker;
  private readonly fragments = new IpFragments(this.skipped, (...datagram) =>
    this.transport(...datagram),
  );
  private start: Pick<Frame, 'seconds' | 'fraction'> | undefined;
  /** The last frames of the latest rounds, newest first. */
  private roundEnds = [0, 0];
  private bytesRead = 0;
  private roundStart = 0;
  private lastMemoryCheck = 0;
  /** RDMA's messages wait for each other in too many ways to tell when none does. */
  private hasRdma = false;

  constructor(framer: Framer, onMessage: OnMessage) {
    this.queue = new MessageQueue(onMessage);
    this.events = new ConnectionEvents(framer.ports);
    const { queue, warnings, skipped, events } = this;
    const context = { framer, queue, warnings, skipped, events };
    this.tcp = new TcpTracker(context);
    this.udp = new UdpTracker(context);
    this.rdma = new RdmaTracker(context);
  }

  /** Whether anything still lies in the pieces that have been read. */
  get holdsBytes(): boolean {
    return !this.queue.isEmpty || !this.fragments.isEmpty || this.hasRdma;
  }

  add(frame: Frame, piece: Uint8Array, pieceOffset: number): void {
    const isRoundFull = this.frames - (this.roundEnds[0] ?? 0) >= ROUND_FRAMES;
    if (isRoundFull || this.bytesRead - this.roundStart >= ROUND_BYTES) this.endRound();
    this.frames++;
    if (frame.linkType === null) return;
    this.bytesRead += frame.end - frame.start;
    if (!this.start) {
      this.start = { seconds: frame.seconds, fraction: frame.fraction };
      this.queue.startTime = frame.seconds + frame.fraction;
    }
    const elapsed = frame.seconds - this.start.seconds + (frame.fraction - this.start.fraction);
    if (elapsed > this.latest) this.latest = elapsed;

    const { packet } = this;
    packet.reset(piece, frame.start, frame.end, frame.wireLength);
    const hasPayload = dissect(packet, byLinkType(packet, frame.linkType));
    if (frame.wireLength > frame.end - frame.start && packet.wireEnd > packet.end) {
      this.warnings.add('The snap length cuts packets short; "tcpdump -s 0" does not', this.frames);
    }
    if (!hasPayload) return this.skipped.add(packet.skipReason ?? BROKEN_HEADERS, this.frames);
    if (this.duplicates?.isDuplicate(packet, frame)) return;
    const chunk = {
      bytes: packet.at < packet.end ? piece.subarray(packet.at, packet.end) : NO_BYTES,
      fileOffset: pieceOffset + packet.at,
      frame: this.frames,
      elapsed,
    };
    const missing = packet.wireEnd - packet.end;
    if (packet.isFragment) this.fragments.add(packet, chunk);
    else this.transport(packet, { chunks: [chunk], missing, reason: 'snap-length' }, this.frames);
    if (this.tcp.isSettled && this.fragments.isEmpty && !this.hasRdma) this.queue.releaseEarly();
  }

  /** Copies what is still needed out of a buffer that is about to be reused. TCP holds copies. */
  vacate(buffer: ArrayBufferLike): void {
    this.fragments.vacate(buffer);
    this.rdma.vacate(buffer);
    this.queue.vacate(buffer);
  }

  finish(damage: string[]): ScanResult {
    this.fragments.expire(Infinity);
    this.tcp.finish();
    this.rdma.finish();
    this.queue.release(Infinity);
    const { frames, latest } = this;
    const { startTime } = this.queue;
    const skipped = this.skipped.list();
    const unread = skipped.filter(({ kind }) => kind === 'unreadable').map(skipWarning);
    return {
      frames,
      endTime: startTime + latest,
      warnings: [...damage, ...this.warnings.list(), ...unread],
      events: this.events.list(startTime, { frame: frames, elapsed: latest }),
      skipped,
    };
  }

  private transport(packet: Packet, payload: Payload, frame: number): void {
    if (packet.protocol === TCP) this.tcp.add(packet, payload, frame);
    else if (packet.protocol === UDP) this.udp.add(packet, payload, frame);
    else {
      this.hasRdma = true;
      this.rdma.add(packet, payload);
    }
  }

  private endRound(): void {
    const [previous = 0, beforePrevious = 0] = this.roundEnds;
    this.fragments.expire(previous);
    this.tcp.expire(previous);
    this.rdma.expire(previous);
    if (this.bytesRead - this.lastMemoryCheck >= BYTES_BETWEEN_MEMORY_CHECKS) {
      this.tcp.limitMemory(this.frames);
      this.lastMemoryCheck = this.bytesRead;
    }
    this.tcp.settle(beforePrevious);
    this.queue.release(beforePrevious);
    this.roundEnds = [this.frames, previous];
    this.roundStart = this.bytesRead;
  }
}

/** Delivers the messages of a capture file in frame order, reading it in pieces. */
export async function scanCapture(
  file: Blob | CaptureFile,
  framer: Framer,
  options: ScanOptions & { onMessage: OnMessage; limit?: number },
): Promise<ScanResult> {
  const { onMessage, onProgress, signal, limit = Infinity } = options;
  signal?.throwIfAborted();
  const scanner = new Scanner(framer, onMessage);
  const sink: FrameSink = {
    expectDuplicates: () => void (scanner.duplicates = new Duplicates()),
    frame: (frame, piece, pieceOffset) => scanner.add(frame, piece, pieceOffset),
    holdsBytes: () => scanner.holdsBytes,
    vacate: (buffer) => scanner.vacate(buffer),
    progress(done) {
      if (done < file.size) onProgress?.(done, file.size);
      signal?.throwIfAborted();
      return done < limit;
    },
  };
  const result = scanner.finish(await readFrames(file, sink));
  onProgress?.(file.size, file.size);
  return result;
}
