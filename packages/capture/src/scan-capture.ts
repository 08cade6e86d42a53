import { NO_BYTES } from './bytes.ts';
import type { Frame } from './file/frame.ts';
import { readFrames, type FrameSink } from './file/read-frames.ts';
import type { Framer, OnMessage } from './framing/framer.ts';
import { MessageQueue } from './framing/message-queue.ts';
import { dissect } from './packet/dissect.ts';
import { LINK_TYPES, nameLinkType } from './packet/link-types.ts';
import { Packet, TCP, UDP } from './packet/packet.ts';
import { IpFragments } from './transport/ip-fragments.ts';
import type { Payload } from './transport/payload.ts';
import { TcpTracker } from './transport/tcp.ts';
import { UdpTracker } from './transport/udp.ts';
import type { CaptureFile, ScanOptions, ScanResult } from './types.ts';
import { Warnings } from './warnings.ts';

/**
 * The scan goes in rounds of this many frames or bytes. What is overdue gets one whole round to
 * turn up, and messages are delivered a round after that, so that they come in frame order.
 */
const ROUND_FRAMES = 1024;
const ROUND_BYTES = 2 * 2 ** 20;
const BYTES_BETWEEN_MEMORY_CHECKS = 32 * 2 ** 20;

class Scanner {
  frames = 0;
  readonly warnings = new Warnings();
  private readonly packet = new Packet();
  private readonly queue: MessageQueue;
  private readonly tcp: TcpTracker;
  private readonly udp: UdpTracker;
  private readonly fragments = new IpFragments((...datagram) => this.transport(...datagram));
  private start: Pick<Frame, 'seconds' | 'fraction'> | undefined;
  /** The last frames of the latest rounds, newest first. */
  private roundEnds = [0, 0];
  private roundOffset = 0;
  private memoryCheckOffset = 0;

  constructor(framer: Framer, onMessage: OnMessage) {
    this.queue = new MessageQueue(onMessage);
    this.tcp = new TcpTracker(framer, this.queue, this.warnings);
    this.udp = new UdpTracker(framer, this.queue);
  }

  add(frame: Frame, piece: Uint8Array, pieceOffset: number): void {
    const offset = pieceOffset + frame.start;
    const isRoundFull = this.frames - (this.roundEnds[0] ?? 0) >= ROUND_FRAMES;
    if (isRoundFull || offset - this.roundOffset >= ROUND_BYTES) this.endRound(offset);
    this.frames++;
    if (frame.linkType === null) return;
    if (!this.start) {
      this.start = { seconds: frame.seconds, fraction: frame.fraction };
      this.queue.startTime = frame.seconds + frame.fraction;
    }
    const link = LINK_TYPES[frame.linkType];
    if (!link) {
      const name = nameLinkType(frame.linkType);
      return this.warnings.add(`Link type ${name} is not supported and is skipped`, this.frames);
    }

    const { packet } = this;
    packet.reset(piece, frame.start, frame.end, frame.wireLength);
    const hasPayload = dissect(packet, link);
    if (frame.wireLength > frame.end - frame.start && packet.wireEnd > packet.end) {
      this.warnings.add('The snap length cuts packets short; "tcpdump -s 0" does not', this.frames);
    }
    if (!hasPayload) return;
    const chunk = {
      bytes: packet.at < packet.end ? piece.subarray(packet.at, packet.end) : NO_BYTES,
      fileOffset: pieceOffset + packet.at,
      frame: this.frames,
      elapsed: frame.seconds - this.start.seconds + (frame.fraction - this.start.fraction),
    };
    if (packet.isFragment) return this.fragments.add(packet, chunk);
    const missing = packet.wireEnd - packet.end;
    this.transport(packet, { chunks: [chunk], missing, reason: 'snap-length' }, this.frames);
  }

  /** Copies what is still needed out of a buffer that is about to be reused. TCP holds copies. */
  vacate(buffer: ArrayBufferLike): void {
    this.fragments.vacate(buffer);
    this.queue.vacate(buffer);
  }

  finish(): void {
    this.fragments.expire(Infinity);
    this.tcp.finish();
    this.queue.release(Infinity);
  }

  private transport(packet: Packet, payload: Payload, frame: number): void {
    if (packet.protocol === TCP) this.tcp.add(packet, payload, frame);
    if (packet.protocol === UDP) this.udp.add(packet, payload);
  }

  private endRound(offset: number): void {
    const [previous = 0, beforePrevious = 0] = this.roundEnds;
    this.fragments.expire(previous);
    this.tcp.expire(previous);
    if (offset - this.memoryCheckOffset >= BYTES_BETWEEN_MEMORY_CHECKS) {
      this.tcp.limitMemory(this.frames);
      this.memoryCheckOffset = offset;
    }
    this.queue.release(beforePrevious);
    this.roundEnds = [this.frames, previous];
    this.roundOffset = offset;
  }
}

/** Delivers the messages of a capture file in frame order, reading it in pieces. */
export async function scanCapture(
  file: Blob | CaptureFile,
  framer: Framer,
  options: ScanOptions & { onMessage: OnMessage },
): Promise<ScanResult> {
  const { onMessage, onProgress, signal } = options;
  signal?.throwIfAborted();
  const scanner = new Scanner(framer, onMessage);
  const sink: FrameSink = {
    frame: (frame, piece, pieceOffset) => scanner.add(frame, piece, pieceOffset),
    vacate: (buffer) => scanner.vacate(buffer),
    pieceDone(done) {
      if (done < file.size) onProgress?.(done, file.size);
      signal?.throwIfAborted();
    },
  };
  const damage = await readFrames(file, sink);
  scanner.finish();
  onProgress?.(file.size, file.size);
  const warnings = scanner.warnings.list();
  return { frames: scanner.frames, warnings: damage ? [damage, ...warnings] : warnings };
}
