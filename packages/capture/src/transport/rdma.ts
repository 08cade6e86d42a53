import { u32, u8 } from '../bytes.ts';
import type { Chunk } from '../chunk.ts';
import type { RdmaReader } from '../framing/framer.ts';
import { hostsKey } from '../packet/flow-key.ts';
import { BASE_HEADER_LENGTH, OPCODES } from '../packet/infiniband.ts';
import type { Packet } from '../packet/packet.ts';
import { RecentMap } from '../recent-map.ts';
import type { ScanContext } from '../scan-context.ts';
import { noMessage, unreadable } from '../skipped.ts';
import type { Route } from '../types.ts';
import { messageOf, type Payload } from './payload.ts';
import { gather, RdmaMemory, Transfer } from './rdma-memory.ts';
import { readRoute, reversed } from './route.ts';

const REMEMBERED_FLOWS = 4096;
/** A sender that goes back after a loss repeats whole transfers, which are known by these. */
const REMEMBERED_TRANSFERS = 32_768;
/** For each flow: the transfers to which a packet that is not a first one may belong. */
const OPEN_TRANSFERS = 32;
const SEQUENCE_MASK = 0xffffff;

const OTHER_RDMA = noMessage('RDMA that holds no message');
const UNJOINED = unreadable('RDMA data that could not be joined to a message');

const hostsOf = ({ source, destination }: Route): string =>
  `${source.address} ${destination.address}`;
/** `route` leads from the host that owns the memory to the one that reads or writes it. */
const regionOf = (route: Route, key: number): string => `${hostsOf(route)} ${key}`;

/**
 * Joins the packets of InfiniBand's reliable connections into sends, which go to the framer's
 * reader, and writes and reads, whose data waits for the reader to claim it. A packet names only
 * the queue pair that it goes to, so the two directions are related by their hosts alone.
 */
export class RdmaTracker {
  private readonly routes = new RecentMap<string, Route>(REMEMBERED_FLOWS);
  private readonly flows = new RecentMap<string, Transfer[]>(REMEMBERED_FLOWS);
  private readonly known = new RecentMap<string, Transfer>(REMEMBERED_TRANSFERS);
  /** Reads that were asked for, by the hosts and sequence number of the response. */
  private readonly reads = new RecentMap<string, Transfer>(REMEMBERED_TRANSFERS);
  private readonly readKeys = new WeakMap<Transfer, number>();
  private readonly sends = new Map<Transfer, Route>();
  /** The hosts between which the reader found a message. */
  private readonly speakers = new RecentMap<string, true>(REMEMBERED_FLOWS);
  private readonly memory = new RdmaMemory((region, { packets }) => {
    const hosts = region.slice(0, region.lastIndexOf(' '));
    for (const { chunk } of packets.values()) this.skip(hosts, chunk.frame);
  });
  private readonly reader: RdmaReader | undefined;
  private readonly context: ScanContext;

  constructor(context: ScanContext) {
    this.context = context;
    this.reader = context.framer.rdma?.({
      has: (route, segment) => this.memory.has(regionOf(route, segment.key), segment),
      take: (route, segment) => this.memory.take(regionOf(route, segment.key), segment),
      clear: (route, segment) => this.memory.clear(regionOf(route, segment.key), segment),
      add: (route, payload, sentIn) => context.queue.add(messageOf(route, payload, sentIn)),
      skip: (what, frame) => context.skipped.add(unreadable(what), frame),
    });
  }

  add(packet: Packet, { chunks: [chunk], missing }: Payload): void {
    const { bytes, transportAt } = packet;
    const opcode = OPCODES[u8(bytes, transportAt)];
    if (!opcode || !chunk) return;
    if (!this.reader) return this.context.skipped.add(OTHER_RDMA, chunk.frame);
    const { operation, isFirst, isLast } = opcode;
    const route = this.routeOf(packet);
    const sequence = u32(bytes, transportAt + 8) & SEQUENCE_MASK;
    // Responses are numbered by the other side, so they are a flow of their own.
    const flowKey = `${hostsOf(route)} ${u32(bytes, transportAt + 4) & SEQUENCE_MASK} ${operation}`;
    const recent = this.flows.get(flowKey) ?? [];
    this.flows.set(flowKey, recent);

    const transfer = isFirst
      ? this.start(packet, route, flowKey, sequence, chunk)
      : continued(recent, sequence);
    if (operation === 'read-request') return;
    if (!transfer) return this.skip(hostsOf(route), chunk.frame);
    if (isFirst && !recent.includes(transfer) && recent.unshift(transfer) > OPEN_TRANSFERS) {
      recent.pop();
    }
    const index = (sequence - transfer.firstSequence) & SEQUENCE_MASK;
    if (transfer.isClosed || transfer.packets.has(index)) return;
    transfer.packets.set(index, { chunk, missing });
    if (isFirst) transfer.packetLength = chunk.bytes.length + missing;
    if (isLast) transfer.packetCount = index + 1;

    if (operation !== 'send') this.memory.hold(chunk.bytes.length);
    if (!transfer.isComplete) return;
    if (operation === 'send') this.deliver(transfer, route);
    if (operation === 'read-response') this.reader.onRead(route, this.readKeys.get(transfer) ?? 0);
  }

  /** Hands over what there is of the sends that began at `frame` or earlier. */
  expire(frame: number): void {
    for (const [transfer, route] of this.sends) {
      if ((transfer.packets.get(0)?.chunk.frame ?? 0) > frame) break;
      this.deliver(transfer, route);
    }
  }

  vacate(buffer: ArrayBufferLike): void {
    for (const transfer of this.sends.keys()) transfer.vacate(buffer);
    this.memory.vacate(buffer);
  }

  finish(): void {
    this.expire(Infinity);
    this.reader?.finish();
    this.memory.shrinkTo(0);
  }

  private routeOf(packet: Packet): Route {
    const key = hostsKey(packet);
    let route = this.routes.get(key);
    if (!route) this.routes.set(key, (route = readRoute(packet)));
    return route;
  }

  /** The transfer that a first packet starts, or repeats the start of. */
  private start(
    { bytes, transportAt }: Packet,
    route: Route,
    flowKey: string,
    sequence: number,
    chunk: Chunk,
  ): Transfer | undefined {
    const { operation } = OPCODES[u8(bytes, transportAt)]!;
    if (operation === 'read-response') return this.reads.get(`${hostsOf(route)} ${sequence}`);
    const target = transportAt + BASE_HEADER_LENGTH;
    const [address, key] = [u32(bytes, target + 4), u32(bytes, target + 8)];
    // A new connection may use the same numbers, so the content has to agree as well.
    const content = operation === 'send' ? u32(chunk.bytes, 0) : `${key} ${address}`;
    const identity = `${flowKey} ${sequence} ${content}`;
    let transfer = this.known.get(identity);
    if (transfer) return transfer;

    if (operation === 'send') this.sends.set((transfer = new Transfer(sequence)), route);
    else {
      transfer = new Transfer(sequence, address, u32(bytes, target + 12));
      this.memory.open(regionOf(reversed(route), key), transfer);
    }
    if (operation === 'read-request') {
      this.reads.set(`${hostsOf(reversed(route))} ${sequence}`, transfer);
      this.readKeys.set(transfer, key);
    }
    this.known.set(identity, transfer);
    return transfer;
  }

  private deliver(send: Transfer, route: Route): void {
    this.sends.delete(send);
    const last = send.packets.get(send.packetCount - 1);
    // Without its last packet, a send is known only to be longer than what was seen.
    const length = last
      ? (send.packetCount - 1) * send.packetLength + last.chunk.bytes.length + last.missing
      : send.packets.size * send.packetLength + 4;
    if (this.reader?.onSend(route, gather([send], 0, length))) {
      this.speakers.set(hostsOf(route), true);
      this.speakers.set(hostsOf(reversed(route)), true);
    } else {
      for (const { chunk } of send.packets.values()) {
        this.context.skipped.add(OTHER_RDMA, chunk.frame);
      }
    }
    send.close();
  }

  private skip(hosts: string, frame: number): void {
    this.context.skipped.add(this.speakers.get(hosts) ? UNJOINED : OTHER_RDMA, frame);
  }
}

/** The transfer that starts closest before a packet, if it reaches as far. */
function continued(recent: readonly Transfer[], sequence: number): Transfer | undefined {
  const distance = ({ firstSequence }: Transfer): number =>
    (sequence - firstSequence) & SEQUENCE_MASK;
  let closest = recent[0];
  if (!closest) return undefined;
  for (const transfer of recent) if (distance(transfer) < distance(closest)) closest = transfer;
  const index = distance(closest);
  const reaches = index < closest.packetCount && index * closest.packetLength < closest.length;
  return index > 0 && reaches ? closest : undefined;
}
