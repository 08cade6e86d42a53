import { u16, u32, u8 } from '../bytes.ts';
import { readTransportHeaders } from './infiniband.ts';
import { TCP, UDP, type LayerName, type Packet } from './packet.ts';
import {
  describeEtherType,
  describeProtocol,
  LINK_CONTROL,
  PPP_CONTROL,
} from './unknown-headers.ts';

/** Reads one header and returns the step for the next, or whether a payload was reached. */
export type Step = (packet: Packet) => Step | boolean;

const MAX_HEADERS = 32;
const VXLAN_PORTS = [4789, 8472];
const VXLAN_GPE_PORT = 4790;
const ROCE_PORT = 4791;
const MPLS_PORT = 6635;
const GENEVE_PORT = 6081;
/** Ethernet, IPv4 and IPv6. */
const GENEVE_TYPES = [0x6558, 0x0800, 0x86dd];

/** Linux's packet types for broadcast and multicast. */
const GROUP_PACKET_TYPES = [1, 2];
/** Up to here, the type field of Ethernet holds a length. */
const LONGEST_802_3 = 1500;

/** Steps over a header that names the next by its EtherType. */
export function typed(
  packet: Packet,
  name: LayerName,
  length: number,
  typeAt: number,
): Step | false {
  const type = u16(packet.bytes, packet.at + typeAt);
  if (!packet.take(name, length)) return false;
  if (type <= LONGEST_802_3) return snap;
  return ETHER_TYPES.get(type) ?? packet.skip(describeEtherType(type, packet.isToGroup));
}

export const ethernet: Step = (packet) => {
  packet.isToGroup = (u8(packet.bytes, packet.at) & 1) === 1;
  return typed(packet, 'Ethernet', 14, 12);
};
export const cooked: Step = (packet) => {
  packet.isToGroup = GROUP_PACKET_TYPES.includes(u16(packet.bytes, packet.at));
  return typed(packet, 'Linux cooked', 16, 14);
};
export const cookedV2: Step = (packet) => {
  packet.isToGroup = GROUP_PACKET_TYPES.includes(u8(packet.bytes, packet.at + 10));
  return typed(packet, 'Linux cooked v2', 20, 0);
};
export const loopback: Step = (packet) => packet.take('Loopback', 4) && ip;
export const ip: Step = ({ bytes, at }) => (u8(bytes, at) >> 4 === 4 ? ipv4 : ipv6);

const vlan: Step = (packet) => typed(packet, 'VLAN', 4, 2);
const snap: Step = (packet) =>
  u32(packet.bytes, packet.at) === 0xaaaa0300 && u16(packet.bytes, packet.at + 4) === 0
    ? typed(packet, 'SNAP', 8, 6)
    : packet.skip(LINK_CONTROL);

const mpls: Step = (packet) => {
  const isBottom = u8(packet.bytes, packet.at + 2) & 1;
  // A pseudowire puts a control word, which starts with zeros, before an Ethernet frame.
  if (isBottom && u8(packet.bytes, packet.at + 4) === 0) return packet.take('MPLS', 8) && ethernet;
  return packet.take('MPLS', 4) && (isBottom ? ip : mpls);
};

export const ppp: Step = (packet) => {
  const { bytes, at } = packet;
  const start = at + (u16(bytes, at) === 0xff03 ? 2 : 0);
  // A protocol number is odd, and its first byte is left out where it is 0.
  const end = start + (u8(bytes, start) & 1 ? 1 : 2);
  const protocol = end - start === 1 ? u8(bytes, start) : u16(bytes, start);
  if (!packet.take('PPP', end - at)) return false;
  return protocol === 0x21 || protocol === 0x57
    ? ip
    : protocol >= 0x8000 && packet.skip(PPP_CONTROL);
};

const gre: Step = (packet) => {
  const flags = u8(packet.bytes, packet.at);
  const optionalWords = (flags >> 7) + ((flags >> 5) & 1) + ((flags >> 4) & 1);
  const next = typed(packet, 'GRE', 4 + 4 * optionalWords, 2);
  // ERSPAN type I has no sequence number and no header of its own.
  return next === erspan2 && !(flags & 0x10) ? ethernet : next;
};

const erspan2: Step = (packet) => packet.take('ERSPAN', 8) && ethernet;
const erspan3: Step = (packet) =>
  packet.take('ERSPAN', u8(packet.bytes, packet.at + 11) & 1 ? 20 : 12) && ethernet;
const vxlan: Step = (packet) => packet.take('VXLAN', 8) && ethernet;
const vxlanGpe: Step = (packet) => {
  const next = u8(packet.bytes, packet.at + 3);
  return packet.take('VXLAN', 8) && (next === 3 ? ethernet : ip);
};
const geneve: Step = (packet) =>
  typed(packet, 'Geneve', 8 + 4 * (u8(packet.bytes, packet.at) & 0x3f), 2);

const infiniband: Step = (packet) => {
  const content = readTransportHeaders(packet);
  return content === 'datagram' ? typed(packet, 'IP over InfiniBand', 4, 0) : content === 'rdma';
};

/** InfiniBand's global route header is laid out as IPv6's. RoCE v1 starts with it. */
const infinibandGlobal: Step = (packet) => {
  packet.endAt(packet.at + 40 + u16(packet.bytes, packet.at + 4));
  packet.setAddresses(packet.at + 8, 16);
  return packet.take('InfiniBand', 40) && infiniband;
};

export const infinibandLink: Step = (packet) => {
  const { bytes, at } = packet;
  const next = u8(bytes, at + 1) & 3;
  packet.endAt(at + 4 * (u16(bytes, at + 4) & 0x7ff));
  packet.setAddresses(at + 6, 2, at + 2);
  return packet.take('InfiniBand', 8) && next >= 2 && (next === 3 ? infinibandGlobal : infiniband);
};

function byProtocol(packet: Packet, protocol: number): Step | boolean {
  packet.protocol = protocol;
  const step = PROTOCOLS.get(protocol);
  return step ? packet.isFragment || step : packet.skip(describeProtocol(protocol));
}

const ipv4: Step = (packet) => {
  const { bytes, at } = packet;
  const headerLength = (u8(bytes, at) & 15) * 4;
  if (u8(bytes, at) >> 4 !== 4 || headerLength < 20) return false;
  // Segmentation offload leaves the length at 0.
  const length = u16(bytes, at + 2);
  if (length > 0) packet.endAt(at + length);
  packet.setAddresses(at + 12, 4);
  packet.fragmentId = u16(bytes, at + 4);
  packet.fragmentOffset = (u16(bytes, at + 6) & 0x1fff) * 8;
  packet.moreFragments = (u8(bytes, at + 6) & 0x20) !== 0;
  return packet.take('IPv4', headerLength) && byProtocol(packet, u8(bytes, at + 9));
};

const ipv6: Step = (packet) => {
  const { bytes, at } = packet;
  if (u8(bytes, at) >> 4 !== 6) return false;
  const length = u16(bytes, at + 4);
  if (length > 0) packet.endAt(at + 40 + length);
  packet.setAddresses(at + 8, 16);
  packet.fragmentId = 0;
  return packet.take('IPv6', 40) && byProtocol(packet, u8(bytes, at + 6));
};

function chained(packet: Packet, name: LayerName, length: number): Step | boolean {
  const next = u8(packet.bytes, packet.at);
  return packet.take(name, length) && byProtocol(packet, next);
}

const extension: Step = (packet) =>
  chained(packet, 'IPv6 extension', 8 + 8 * u8(packet.bytes, packet.at + 1));
const authentication: Step = (packet) =>
  chained(packet, 'Authentication', 8 + 4 * u8(packet.bytes, packet.at + 1));

const fragment: Step = (packet) => {
  const { bytes, at } = packet;
  packet.fragmentOffset = u16(bytes, at + 2) & 0xfff8;
  packet.moreFragments = (u8(bytes, at + 3) & 1) !== 0;
  packet.fragmentId = u32(bytes, at + 4);
  return chained(packet, 'IPv6 extension', 8);
};

const tcp: Step = (packet) => {
  const { bytes, at } = packet;
  const length = (u8(bytes, at + 12) >> 4) * 4;
  packet.transportAt = at;
  return length >= 20 && packet.take('TCP', length);
};

const udp: Step = (packet) => {
  const { bytes, at } = packet;
  const length = u16(bytes, at + 4);
  if (length > 0 && (packet.moreFragments || at + length < packet.wireEnd)) {
    packet.endAt(at + length);
  }
  packet.transportAt = at;
  if (!packet.take('UDP', 8)) return false;
  return tunnelAt(u16(bytes, at + 2), bytes, at + 8) ?? true;
};

/** Any peer may happen to use a tunnel's port, so the content has to agree. */
function tunnelAt(port: number, bytes: Uint8Array, at: number): Step | undefined {
  const [first, second] = [u32(bytes, at), u32(bytes, at + 4)];
  if (VXLAN_PORTS.includes(port)) {
    // The top bit tells of a group policy, which takes up the rest of the word.
    return first === 0x08000000 || (first >>> 24 === 0x88 && second > 0xff) ? vxlan : undefined;
  }
  if (port === VXLAN_GPE_PORT) return first >>> 2 === 0x0c000000 >>> 2 ? vxlanGpe : undefined;
  if (port === GENEVE_PORT) return GENEVE_TYPES.includes(first & 0xffff) ? geneve : undefined;
  if (port === MPLS_PORT) return first & 0x100 && second >>> 29 >= 2 ? mpls : undefined;
  // The header's version is 0, and its partition key is not.
  const isRoce = port === ROCE_PORT && (first & 0x0f0000) === 0 && (first & 0x7fff) !== 0;
  return isRoce ? infiniband : undefined;
}

// Maps, since an object with sparse numbers as keys is slower to look into.
const ETHER_TYPES = /* @__PURE__ */ new Map<number, Step>([
  [0x0800, ipv4],
  [0x86dd, ipv6],
  [0x8100, vlan],
  [0x88a8, vlan],
  [0x9100, vlan],
  // Cisco's VN-Tag, and the E-Tag of IEEE 802.1BR that came of it.
  [0x8926, (packet) => typed(packet, 'Port tag', 6, 4)],
  [0x893f, (packet) => typed(packet, 'Port tag', 8, 6)],
  [0x88e7, (packet) => packet.take('Backbone tag', 4) && ethernet],
  [0x8864, (packet) => packet.take('PPPoE', 6) && ppp],
  [0x8915, infinibandGlobal],
  [0x8847, mpls],
  [0x8848, mpls],
  [0x6558, ethernet],
  [0x88be, erspan2],
  [0x22eb, erspan3],
]);

export const PROTOCOLS = /* @__PURE__ */ new Map<number, Step>([
  [0, extension],
  [4, ipv4],
  [TCP, tcp],
  [UDP, udp],
  [41, ipv6],
  [43, extension],
  [44, fragment],
  [47, gre],
  [51, authentication],
  [60, extension],
]);

/** Moves the packet to its TCP or UDP payload, or to the data of an IP fragment. */
export function dissect(packet: Packet, first: Step | false | undefined): boolean {
  let step: Step | boolean = first ?? false;
  for (let i = 0; i < MAX_HEADERS && typeof step !== 'boolean'; i++) step = step(packet);
  return step === true;
}
