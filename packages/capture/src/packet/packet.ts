import { NO_BYTES } from '../bytes.ts';
import type { SkipReason } from '../skipped.ts';

export const TCP = 6;
export const UDP = 17;
/** No IP protocol has this number. */
export const INFINIBAND = 256;

/** TCP's flags. */
export const FIN = 1;
export const SYN = 2;
export const RST = 4;
export const ACK = 16;

export type LayerName =
  | 'Ethernet'
  | 'Linux cooked'
  | 'Linux cooked v2'
  | 'Loopback'
  | 'Cisco HDLC'
  | 'ERF'
  | 'NFLOG'
  | 'pflog'
  | 'PKTAP'
  | 'PPI'
  | 'Solaris ipnet'
  | 'InfiniBand'
  | 'IP over InfiniBand'
  | 'VLAN'
  | 'Port tag'
  | 'Backbone tag'
  | 'PPPoE'
  | 'PPP'
  | 'SNAP'
  | 'MPLS'
  | 'GRE'
  | 'ERSPAN'
  | 'VXLAN'
  | 'Geneve'
  | 'IPv4'
  | 'IPv6'
  | 'IPv6 extension'
  | 'Authentication'
  | 'TCP'
  | 'UDP';

export interface Layer {
  name: LayerName;
  offset: number;
  length: number;
}

/** A cursor over the headers of a frame, and what they said. Reused from frame to frame. */
export class Packet {
  bytes = NO_BYTES;
  /** The first byte after the headers read so far. */
  at = 0;
  /** Where the captured bytes end, and where they would end had nothing been cut off. */
  end = 0;
  wireEnd = 0;
  /** The source address. */
  addressAt = 0;
  destinationAt = 0;
  addressLength = 0;
  protocol = 0;
  transportAt = 0;
  fragmentId = 0;
  fragmentOffset = 0;
  moreFragments = false;
  /** Whether the latest link header names a broadcast or multicast address. */
  isToGroup = false;
  /** Why the headers lead to no payload, unless they are broken. */
  skipReason: SkipReason | undefined;
  /** When set, each header is noted here. */
  layers: Layer[] | undefined;

  reset(bytes: Uint8Array, start: number, end: number, wireLength: number): void {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
    this.wireEnd = Math.max(end, start + wireLength);
    this.fragmentId = 0;
    this.fragmentOffset = 0;
    this.moreFragments = false;
    this.isToGroup = false;
    this.skipReason = undefined;
  }

  setAddresses(at: number, length: number, destinationAt = at + length): void {
    this.addressAt = at;
    this.addressLength = length;
    this.destinationAt = destinationAt;
  }

  skip(reason: SkipReason): false {
    this.skipReason = reason;
    return false;
  }

  get isFragment(): boolean {
    return this.moreFragments || this.fragmentOffset > 0;
  }

  /** Steps over a header, and tells whether all of it was captured. */
  take(name: LayerName, length: number): boolean {
    this.layers?.push({ name, offset: this.at, length });
    this.at += length;
    return this.at <= this.end;
  }

  /** Applies a length field, which leaves out padding and a frame check sequence. */
  endAt(wireEnd: number): void {
    this.wireEnd = wireEnd;
    this.end = Math.min(this.end, wireEnd);
  }
}
