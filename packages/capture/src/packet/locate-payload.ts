import { u16, u32, u8 } from '../bytes.ts';
import type { PayloadLocation } from '../types.ts';
import { formatAddress } from './address.ts';
import { cooked, cookedV2, dissect, ethernet, ip, loopback, PROTOCOLS } from './dissect.ts';
import { INFINIBAND, Packet, TCP, type Layer, type LayerName } from './packet.ts';

/** AF_INET, and AF_INET6 on the systems that write loopback headers. */
const LOOPBACK_FAMILIES = [2, 10, 23, 24, 28, 30];
/** Padding up to the shortest Ethernet frame, and a frame check sequence. */
const MAX_TRAILER = 32;

/** Finds the payload of one Ethernet, Linux cooked or loopback frame, or one bare IP packet. */
export function locatePayload(bytes: Uint8Array): PayloadLocation | undefined {
  const firstSteps = [ethernet, ip];
  if (u16(bytes, 0) <= 7) firstSteps.push(cooked);
  if (u16(bytes, 2) === 0) firstSteps.push(cookedV2);
  const family = u32(bytes, 0);
  if (LOOPBACK_FAMILIES.some((known) => family === known || family === known << 24)) {
    firstSteps.push(loopback);
  }
  const readings = firstSteps.flatMap((first) => {
    const packet = new Packet();
    packet.layers = [];
    packet.reset(bytes, 0, bytes.length, 0);
    if (!dissect(packet, first) || packet.fragmentOffset > 0) return [];
    if (packet.moreFragments && !dissect(packet, PROTOCOLS.get(packet.protocol))) return [];
    if (packet.protocol === INFINIBAND) return [];
    return bytes.length - packet.end <= MAX_TRAILER ? [toLocation(packet, packet.layers)] : [];
  });
  return readings.find(({ missing }) => missing === 0) ?? readings[0];
}

function toLocation(packet: Packet, layers: Layer[]): PayloadLocation {
  const { bytes } = packet;
  let hosts = ['', ''];
  const headers = layers.map((layer) => {
    const { name, offset } = layer;
    if (name === 'IPv4' || name === 'IPv6') {
      const [at, length] = name === 'IPv4' ? [offset + 12, 4] : [offset + 8, 16];
      hosts = [at, at + length].map((start) => formatAddress(bytes, start, length));
    }
    return { ...layer, description: DESCRIPTIONS[name]?.(bytes, offset, hosts) ?? name };
  });
  return {
    headers,
    transport: packet.protocol === TCP ? 'tcp' : 'udp',
    offset: packet.at,
    length: packet.end - packet.at,
    missing: packet.wireEnd - packet.end,
  };
}

type Describe = (bytes: Uint8Array, at: number, hosts: string[]) => string;

const mac = (bytes: Uint8Array, at: number): string =>
  Array.from(bytes.subarray(at, at + 6), (byte) => byte.toString(16).padStart(2, '0')).join(':');

const direction = (packetType: number): string => (packetType === 4 ? 'sent' : 'received');

const describeHosts: Describe = (_bytes, _at, hosts) => hosts.join(' → ');
const describePorts: Describe = (bytes, at, hosts) =>
  hosts
    .map((host, i) => `${host.includes(':') ? `[${host}]` : host}:${u16(bytes, at + 2 * i)}`)
    .join(' → ');
const describeNetwork: Describe = (bytes, at) => `network ${u32(bytes, at + 4) >>> 8}`;

const DESCRIPTIONS: Partial<Record<LayerName, Describe>> = {
  Ethernet: (bytes, at) => `${mac(bytes, at + 6)} → ${mac(bytes, at)}`,
  'Linux cooked': (bytes, at) => direction(u16(bytes, at)),
  'Linux cooked v2': (bytes, at) =>
    `${direction(u8(bytes, at + 10))} on interface ${u32(bytes, at + 4)}`,
  Loopback: (bytes, at) => `address family ${u8(bytes, at) || u8(bytes, at + 3)}`,
  VLAN: (bytes, at) => `VLAN ${u16(bytes, at) & 0xfff}`,
  MPLS: (bytes, at) => `label ${u32(bytes, at) >>> 12}`,
  VXLAN: describeNetwork,
  Geneve: describeNetwork,
  IPv4: describeHosts,
  IPv6: describeHosts,
  TCP: describePorts,
  UDP: describePorts,
};
