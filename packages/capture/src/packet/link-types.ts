import { u16, u32le, u8 } from '../bytes.ts';
import { background, unreadable } from '../skipped.ts';
import {
  cooked,
  cookedV2,
  ethernet,
  infinibandLink,
  ip,
  loopback,
  ppp,
  typed,
  type Step,
} from './dissect.ts';
import { ERF_CONTENTS, ERF_LINK_TYPE, erfHeaderLength, erfType } from './erf.ts';
import type { Packet } from './packet.ts';

const NFLOG_PAYLOAD = 9;
const NO_PACKET = background('records that hold no packet');

const erf: Step = (packet) => {
  const type = erfType(packet.bytes, packet.at);
  const content = ERF_CONTENTS[type];
  if (!packet.take('ERF', erfHeaderLength(packet.bytes, packet.at))) return false;
  if (!content) return packet.skip(unreadable(`ERF type ${type}`));
  if (content === 'nothing') return packet.skip(NO_PACKET);
  return content === 'ip' ? ip : content === 'ethernet' ? ethernet : infinibandLink;
};

/** A list of attributes in the byte order of the host, one of which is the packet. */
const nflog: Step = (packet) => {
  const { bytes } = packet;
  for (let at = packet.at + 4; at + 4 <= packet.end;) {
    const isLittleEndian = u8(bytes, at + 2) !== 0 && u8(bytes, at + 2) < 0x40;
    const length = isLittleEndian ? u32le(bytes, at) & 0xffff : u16(bytes, at);
    if (u8(bytes, at + (isLittleEndian ? 2 : 3)) === NFLOG_PAYLOAD) {
      return packet.take('NFLOG', at + 4 - packet.at) && ip;
    }
    if (length < 4) return false;
    at += (length + 3) & ~3;
  }
  return packet.skip(NO_PACKET);
};

const pktap: Step = (packet) => {
  const { bytes, at } = packet;
  return packet.take('PKTAP', u32le(bytes, at)) && byLinkType(packet, u32le(bytes, at + 8));
};

const ppi: Step = (packet) => {
  const { bytes, at } = packet;
  return packet.take('PPI', u32le(bytes, at) >>> 16) && byLinkType(packet, u32le(bytes, at + 4));
};

const LINK_TYPES = /* @__PURE__ */ new Map<number, Step>([
  [0, loopback],
  [1, ethernet],
  [9, ppp],
  [12, ip],
  [14, ip],
  [50, ppp],
  [101, ip],
  [104, (packet) => typed(packet, 'Cisco HDLC', 4, 2)],
  [108, loopback],
  [113, cooked],
  [117, (packet) => packet.take('pflog', (u8(packet.bytes, packet.at) + 3) & ~3) && ip],
  // Apple's tcpdump writes PKTAP under a number that is meant for private use.
  [149, pktap],
  [192, ppi],
  [ERF_LINK_TYPE, erf],
  [226, (packet) => packet.take('Solaris ipnet', 24) && ip],
  [228, ip],
  [229, ip],
  [239, nflog],
  [242, (packet) => typed(packet, 'IP over InfiniBand', 44, 40)],
  [247, infinibandLink],
  [258, pktap],
  [276, cookedV2],
]);

const UNSUPPORTED_NAMES: Record<number, string> = {
  6: 'Token Ring',
  10: 'FDDI',
  105: 'IEEE 802.11',
  127: 'IEEE 802.11 radiotap',
  220: 'USB',
  252: 'exported PDU',
  253: 'netlink',
};

export function byLinkType(packet: Packet, linkType: number): Step | false {
  const step = LINK_TYPES.get(linkType);
  if (step) return step;
  const name = UNSUPPORTED_NAMES[linkType];
  return packet.skip(unreadable(`link type ${linkType}${name ? ` (${name})` : ''}`));
}
