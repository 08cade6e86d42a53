import { concat, ethernet, etherType, halves, ipv4, ipv6, udp, words } from './build-capture.ts';

const [NEAR, FAR] = [
  { host: 101, port: 50000 },
  { host: 102, port: 6081 },
];
const ETHERNET = 0x6558;

const packetOf = (frame) => frame.subarray(14);
const typed = (frame, type, ...parts) => concat(frame.subarray(0, 12), halves(type), ...parts);
const over = (ip, protocol, ...parts) => ethernet(ip(NEAR, FAR, protocol, concat(...parts)));
const overUdp = (port, ...parts) => over(ipv4, 17, udp(NEAR, { port }, concat(...parts)));
const label = (value, isBottom = false) => words((value << 12) + (isBottom ? 0x100 : 0) + 64);
const geneve = (type, options = words()) =>
  concat(halves((options.length / 4) << 8, type), words(77 << 8), options);
const ipInIp = (ip) => (frame) =>
  over(ip, etherType(packetOf(frame)) === 0x0800 ? 4 : 41, packetOf(frame));
const snap = (frame) => concat(words(0xaaaa0300), halves(0), frame.subarray(12));

/** Each wraps an Ethernet frame of IP. The length field before SNAP holds at most 1500. */
export const TUNNELS = {
  Geneve: (frame) => overUdp(6081, geneve(ETHERNET), frame),
  'Geneve with options': (frame) => overUdp(6081, geneve(ETHERNET, words(0x01028001, 5)), frame),
  'Geneve of IP': (frame) => overUdp(6081, geneve(etherType(packetOf(frame))), packetOf(frame)),
  'ERSPAN I': (frame) => over(ipv4, 47, halves(0, 0x88be), frame),
  'ERSPAN II': (frame) => over(ipv4, 47, halves(0x1000, 0x88be), words(1, 0x10000001, 0), frame),
  'ERSPAN III': (frame) =>
    over(ipv4, 47, halves(0x1000, 0x22eb), words(1, 0x20000001, 0, 0), frame),
  'ERSPAN III with a subheader': (frame) =>
    over(ipv4, 47, halves(0x1000, 0x22eb), words(1, 0x20000001, 0, 1, 3 << 26, 0), frame),
  MPLS: (frame) => typed(frame, 0x8847, label(100, true), packetOf(frame)),
  'two MPLS labels': (frame) => typed(frame, 0x8847, label(100), label(200, true), packetOf(frame)),
  'MPLS in GRE': (frame) => over(ipv4, 47, halves(0, 0x8847), label(100, true), packetOf(frame)),
  SNAP: (frame) => typed(frame, snap(frame).length, snap(frame)),
  'SNAP in a VLAN': (frame) => typed(frame, 0x8100, halves(5, snap(frame).length), snap(frame)),
  'VXLAN with a group policy': (frame) => overUdp(4789, words(0x88000123, 77 << 8), frame),
  'VXLAN-GPE': (frame) => overUdp(4790, words(0x0c000003, 77 << 8), frame),
  'MPLS in UDP': (frame) => overUdp(6635, label(100, true), packetOf(frame)),
  // With zeros in the destination address, tshark would guess that there is no control word.
  'an MPLS pseudowire': (frame) =>
    typed(frame, 0x8847, label(100, true), words(0, 0x02fefefe), frame.subarray(4)),
  'VN-Tag': (frame) => typed(frame, 0x8926, words(5), frame.subarray(12)),
  'E-Tag': (frame) => typed(frame, 0x893f, halves(0, 5, 0), frame.subarray(12)),
  '802.1ah': (frame) => typed(frame, 0x88e7, words(5), frame),
  PPPoE(frame) {
    const protocol = etherType(packetOf(frame)) === 0x0800 ? 0x21 : 0x57;
    return typed(frame, 0x8864, halves(0x1100, 1, frame.length - 12, protocol), packetOf(frame));
  },
  'IP in IPv4': ipInIp(ipv4),
  'IP in IPv6': ipInIp(ipv6),
};
