import { outside } from '../bytes.ts';
import { subChunk, type Chunk } from '../chunk.ts';
import { dissect, PROTOCOLS } from '../packet/dissect.ts';
import { Packet } from '../packet/packet.ts';
import { hostsKey } from '../packet/flow-key.ts';
import { noMessage, type SkipCounter } from '../skipped.ts';
import { countUpTo } from '../sorted.ts';
import type { CutReason } from '../types.ts';
import { joinChunks, type Payload } from './payload.ts';

const MAX_FRAGMENTS = 1024;
/** As long as Linux waits. Later, the same identification belongs to another datagram. */
const TIMEOUT_SECONDS = 30;
const UNJOINED = noMessage('IP fragments without the start of their datagram');

interface Fragment {
  start: number;
  /** Where it ended on the wire; the chunk may be shorter. */
  end: number;
  chunk: Chunk;
}

interface Datagram {
  addresses: Uint8Array;
  protocol: number;
  first: Chunk;
  /** In order of `start`. */
  fragments: Fragment[];
  received: number;
  length: number | undefined;
}

type OnDatagram = (packet: Packet, payload: Payload, frame: number) => void;

/** Joins IPv4 and IPv6 fragments. */
export class IpFragments {
  private readonly datagrams = new Map<string, Datagram>();
  private readonly skipped: SkipCounter;
  private readonly onDatagram: OnDatagram;

  constructor(skipped: SkipCounter, onDatagram: OnDatagram) {
    this.skipped = skipped;
    this.onDatagram = onDatagram;
  }

  get isEmpty(): boolean {
    return this.datagrams.size === 0;
  }

  add(packet: Packet, chunk: Chunk): void {
    const { bytes, addressAt, addressLength, protocol, fragmentOffset: start } = packet;
    const key = `${packet.fragmentId},${protocol},${hostsKey(packet)}`;
    const end = start + packet.wireEnd - packet.at;
    let datagram = this.datagrams.get(key);
    if (datagram) {
      const before = datagram.fragments[countUpTo(datagram.fragments, start) - 1];
      const twin = before?.start === start ? before : undefined;
      const isStale = Math.abs(chunk.elapsed - datagram.first.elapsed) > TIMEOUT_SECONDS;
      const isOther = twin?.chunk.bytes.some((byte, i) => byte !== (chunk.bytes[i] ?? byte));
      if (isStale || isOther || datagram.fragments.length === MAX_FRAGMENTS) {
        this.close(key, datagram, 'missing-fragment');
        datagram = undefined;
      } else if (twin && twin.end >= end) return;
    }
    if (!datagram) {
      const addresses = bytes.subarray(addressAt, addressAt + 2 * addressLength);
      datagram = {
        addresses,
        protocol,
        first: chunk,
        fragments: [],
        received: 0,
        length: undefined,
      };
      this.datagrams.set(key, datagram);
    }
    const place = countUpTo(datagram.fragments, start);
    datagram.fragments.splice(place, 0, { start, end, chunk });
    datagram.received += end - start;
    if (!packet.moreFragments) datagram.length = end;
    if (isComplete(datagram)) this.close(key, datagram, 'snap-length');
  }

  /** Hands over what there is of the datagrams that began at `frame` or earlier. */
  expire(frame: number): void {
    for (const [key, datagram] of this.datagrams) {
      if (datagram.first.frame > frame) break;
      this.close(key, datagram, 'missing-fragment');
    }
  }

  vacate(buffer: ArrayBufferLike): void {
    for (const datagram of this.datagrams.values()) {
      datagram.addresses = outside(buffer, datagram.addresses);
      for (const { chunk } of datagram.fragments) chunk.bytes = outside(buffer, chunk.bytes);
    }
  }

  private close(key: string, datagram: Datagram, reason: CutReason): void {
    this.datagrams.delete(key);
    const { addresses, protocol, fragments, length } = datagram;
    const chunks: Chunk[] = [];
    let filled = 0;
    for (const { start, chunk } of fragments) {
      if (start > filled) break;
      if (start + chunk.bytes.length <= filled) continue;
      chunks.push(subChunk(chunk, filled - start));
      filled = start + chunk.bytes.length;
    }

    const packet = new Packet();
    const bytes = joinChunks(chunks, addresses);
    packet.reset(bytes, addresses.length, bytes.length, length ?? 0);
    packet.setAddresses(0, addresses.length / 2);
    packet.protocol = protocol;
    packet.moreFragments = length === undefined;
    // Another kind of header, or a tunnelled fragment, leaves no transport header to go by.
    if (!dissect(packet, PROTOCOLS.get(protocol)) || packet.transportAt <= packet.addressAt) {
      return this.skipped.add(
        packet.skipReason ?? UNJOINED,
        datagram.first.frame,
        fragments.length,
      );
    }

    let position = addresses.length;
    const inner = chunks.flatMap((chunk) => {
      const start = position;
      position += chunk.bytes.length;
      if (position < packet.at || start >= packet.end) return [];
      return [subChunk(chunk, Math.max(0, packet.at - start), packet.end - start)];
    });
    const payload = { chunks: inner, missing: packet.wireEnd - packet.end, reason };
    this.onDatagram(packet, payload, datagram.first.frame);
  }
}

function isComplete({ fragments, received, length }: Datagram): boolean {
  if (length === undefined || received < length) return false;
  let covered = 0;
  for (const { start, end } of fragments) {
    if (start > covered) return false;
    covered = Math.max(covered, end);
  }
  return true;
}
