import { i32, u8 } from '../bytes.ts';
import type { Chunk } from '../chunk.ts';
import { flowKey, reverseFlowKey } from '../packet/flow-key.ts';
import { ACK, FIN, RST, SYN, type Packet } from '../packet/packet.ts';
import { RecentMap } from '../recent-map.ts';
import type { ScanContext } from '../scan-context.ts';
import type { Payload } from './payload.ts';
import { readRoute } from './route.ts';
import { TcpFlow } from './tcp-flow.ts';
import type { TcpStream } from './tcp-stream.ts';

const REMEMBERED_FLOWS = 16_384;
const MAX_BUFFERED = 512 * 2 ** 20;
/** Added to the first sequence number of a server, to keep its role in the same number. */
const OF_SERVER = 2 ** 32;

/** Follows the TCP connections of a capture in bounded memory. */
export class TcpTracker {
  private readonly context: ScanContext;
  /** A handshake costs one number, kept apart so that a flood of them evicts no real flow. */
  private readonly origins = new RecentMap<string, number>(REMEMBERED_FLOWS);
  private readonly flows = new RecentMap<string, TcpFlow>(REMEMBERED_FLOWS, (flow) =>
    this.retire(flow),
  );
  private readonly waiting = new Set<TcpStream>();
  /** Streams that may yet give a message for an earlier frame, each with its latest frame. */
  private readonly unsettled = new Map<TcpStream, number>();
  private connections = 0;

  constructor(context: ScanContext) {
    this.context = context;
  }

  /** Whether every stream is between messages, or has been silent for too long to wait for. */
  get isSettled(): boolean {
    return this.unsettled.size === 0;
  }

  add(packet: Packet, { chunks, missing, reason }: Payload, frame: number): void {
    const { bytes, transportAt } = packet;
    const flags = u8(bytes, transportAt + 13);
    const key = flowKey(packet);
    let sequence = i32(bytes, transportAt + 4);
    let flow = this.flows.get(key);
    if (chunks[0]) this.context.events.add(packet, flags, chunks[0]);

    if (flags & SYN) {
      sequence = (sequence + 1) | 0;
      if (flow?.stream.origin !== sequence || flow.stream.isClosed) {
        this.origins.set(key, (sequence >>> 0) + (flags & ACK ? OF_SERVER : 0));
        if (flow) flow = this.forget(key, flow);
        if (!(flags & ACK)) this.forgetReverse(packet);
      }
    }
    // What a reset carries is an explanation, not data of the stream.
    if (!(flags & RST) && (missing > 0 || chunks.some(hasBytes))) {
      if (flow && !flow.stream.admits(sequence)) {
        flow = this.forget(key, flow);
        this.forgetReverse(packet);
      }
      flow ??= this.open(packet, key, sequence);
      flow.countFrame(frame);
      for (let i = 0; i < chunks.length; i++) {
        flow.stream.add(sequence, chunks[i]!, i === chunks.length - 1 ? missing : 0, reason);
        sequence = (sequence + chunks[i]!.bytes.length) | 0;
      }
      this.watch(flow.stream);
      if (!flow.stream.isSettled) this.unsettled.set(flow.stream, frame);
      else if (!this.isSettled) this.unsettled.delete(flow.stream);
    }
    const reverse = flow ? flow.reverse : this.flows.get(reverseFlowKey(packet));
    if (reverse && flags & ACK) {
      reverse.stream.acknowledge(i32(bytes, transportAt + 8), frame);
      this.watch(reverse.stream);
    }
    if (flow && flags & (FIN | RST)) flow.stream.isClosed = true;
    if (reverse && flags & RST) reverse.stream.isClosed = true;
  }

  /** Stops waiting for holes that have counted as lost since `frame` or longer. */
  expire(frame: number): void {
    for (const stream of this.waiting) {
      if ((stream.lostSince ?? Infinity) <= frame) stream.skipHoles(frame);
      if (stream.lostSince === undefined) this.waiting.delete(stream);
    }
  }

  /** Stops waiting for streams that have had no data since `frame`. */
  settle(frame: number): void {
    for (const [stream, latest] of this.unsettled)
      if (latest <= frame || stream.isSettled) this.unsettled.delete(stream);
  }

  /** Gives up what is half read when all connections together hold too much. */
  limitMemory(frame: number): void {
    const streams = this.streams();
    if (streams.reduce((sum, { buffered }) => sum + buffered, 0) <= MAX_BUFFERED) return;
    this.context.warnings.add('Unfinished TCP records passed 512 MiB and are listed as cut', frame);
    for (const stream of streams) stream.flush('lost-segment');
  }

  finish(): void {
    for (const flow of this.flows.values()) {
      flow.stream.flush('end-of-capture');
      flow.reportSkipped();
    }
  }

  private watch(stream: TcpStream): void {
    if (stream.lostSince !== undefined) this.waiting.add(stream);
  }

  private streams(): TcpStream[] {
    return this.flows.values().map(({ stream }) => stream);
  }

  private open(packet: Packet, key: string, sequence: number): TcpFlow {
    const origin = this.origins.get(key);
    const fromStart = origin !== undefined && (sequence - origin) >>> 0 < 2 ** 24;
    const route = readRoute(packet);
    const flow = fromStart
      ? new TcpFlow(this.context, route, origin | 0, origin < OF_SERVER ? 'client' : 'server')
      : new TcpFlow(this.context, route, sequence, undefined);
    const reverse = this.flows.get(reverseFlowKey(packet));
    flow.connection = reverse?.connection ?? ++this.connections;
    if (reverse) [flow.reverse, reverse.reverse] = [reverse, flow];
    this.flows.set(key, flow);
    return flow;
  }

  private forgetReverse(packet: Packet): void {
    const key = reverseFlowKey(packet);
    const reverse = this.flows.get(key);
    if (reverse) this.forget(key, reverse);
  }

  private forget(key: string, flow: TcpFlow): undefined {
    flow.stream.isClosed = true;
    this.retire(flow);
    this.flows.delete(key);
  }

  private retire(flow: TcpFlow): void {
    flow.stream.flush('lost-segment');
    flow.reportSkipped();
    this.waiting.delete(flow.stream);
    this.unsettled.delete(flow.stream);
    if (flow.reverse) flow.reverse.reverse = undefined;
  }
}

const hasBytes = (chunk: Chunk): boolean => chunk.bytes.length > 0;
