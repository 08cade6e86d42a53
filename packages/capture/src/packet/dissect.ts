import { u16, u32, u8 } from '../bytes.ts';
import { TCP, UDP, type LayerName, type Packet } from './packet.ts';

/** Reads one header and returns the step for the next, or whether a payload was reached. */
export type Step = (packet: Packet) => Step | boolean;

const MAX_HEADERS = 32;
const VXLAN_PORTS = [4789, 8472];
const GENEVE_PORT = 6081;
/** Ethernet, IPv4 and IPv6. */
const GENEVE_TYPES = [0x6558, 0x0800, 0x86dd];

const byEtherType = (type: number): Step | false => ETHER_TYPES[type] ?? (type <= 1500 && snap);

function typed(packet: Packet, name: LayerName, length: number, typeAt: number): Step | false {
  const type = u16(packet.bytes, packet.at + typeAt);
  return packet.take(name, length) && byEtherType(type);
}

export const ethernet: Step = (packet) => typed(packet, 'Ethernet', 14, 12);
export const cooked: Step = (packet) => typed(packet, 'Linux cooked', 16, 14);
export const cookedV2: Step = (packet) => typed(packet, 'Linux cooked v2', 20, 0);
export const loopback: Step = (packet) => packet.take('Loopback', 4) && ip;
export const ip: Step = ({ bytes, at }) => (u8(bytes, at) >> 4 === 4 ? ipv4 : ipv6);

const vlan: Step = (packet) => typed(packet, 'VLAN', 4, 2);
const snap: Step = (packet) =>
  u32(packet.bytes, packet.at) === 0xaaaa0300 && typed(packet, 'SNAP', 8, 6);

const mpls: Step = (packet) => {
  const isBottom = u8(packet.bytes, packet.at + 2) & 1;
  return packet.take('MPLS', 4) && (isBottom ? ip : mpls);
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
const geneve: Step = (packet) =>
  typed(packet, 'Geneve', 8 + 4 * (u8(packet.bytes, packet.at) & 0x3f), 2);

function byProtocol(packet: Packet, protocol: number): Step | boolean {
  packet.protocol = protocol;
  return packet.isFragment || (PROTOCOLS[protocol] ?? false);
}

const ipv4: Step = (packet) => {
  const { bytes, at } = packet;
  const headerLength = (u8(bytes, at) & 15) * 4;
  if (u8(bytes, at) >> 4 !== 4 || headerLength < 20) return false;
  // Segmentation offload leaves the length at 0.
  const length = u16(bytes, at + 2);
  if (length > 0) packet.endAt(at + length);
  packet.addressAt = at + 12;
  packet.addressLength = 4;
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
  packet.addressAt = at + 8;
  packet.addressLength = 16;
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
  // Any peer may happen to use a tunnel's port, so the content has to agree.
  const port = u16(bytes, at + 2);
  if (VXLAN_PORTS.includes(port) && u32(bytes, at + 8) === 0x08000000) return vxlan;
  return port === GENEVE_PORT && GENEVE_TYPES.includes(u16(bytes, at + 10)) ? geneve : true;
};

const ETHER_TYPES: Record<number, Step> = {
  0x0800: ipv4,
  0x86dd: ipv6,
  0x8100: vlan,
  0x88a8: vlan,
  0x9100: vlan,
  0x8847: mpls,
  0x6558: ethernet,
  0x88be: erspan2,
  0x22eb: erspan3,
};

export const PROTOCOLS: Record<number, Step> = {
  0: extension,
  4: ipv4,
  [TCP]: tcp,
  [UDP]: udp,
  41: ipv6,
  43: extension,
  44: fragment,
  47: gre,
  51: authentication,
  60: extension,
};

/** Moves the packet to its TCP or UDP payload, or to the data of an IP fragment. */
export function dissect(packet: Packet, first: Step | undefined): boolean {
  let step: Step | boolean = first ?? false;
  for (let i = 0; i < MAX_HEADERS && typeof step !== 'boolean'; i++) step = step(packet);
  return step === true;
}
