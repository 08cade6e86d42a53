/** Writes packets that were dumped as text into a pcap file. */

export interface Frame {
  bytes: Uint8Array;
  /** In microseconds. */
  time: number;
}

const u16 = (bytes: Uint8Array, at: number) => (bytes[at]! << 8) | bytes[at + 1]!;
const ETHER_TYPES = [0x0800, 0x86dd, 0x8100, 0x88a8];

/** The length that an IP header at `at` gives its packet, if one is there. */
function ipLength(bytes: Uint8Array, at: number): number | undefined {
  const first = bytes[at] ?? 0;
  const left = bytes.length - at;
  if (first >> 4 === 6 && left >= 40) return 40 + u16(bytes, at + 4);
  if (first < 0x45 || first > 0x4f || left < 20) return undefined;
  // Segmentation offload leaves the length at zero.
  return u16(bytes, at + 2) || left;
}

/** The link types of pcap, each with where IP begins and where its header names the protocol. */
const LINKS = [
  { type: 1, ip: 14, etherType: 12 },
  { type: 113, ip: 16, etherType: 14 },
  { type: 276, ip: 20, etherType: 0 },
  { type: 101, ip: 0 },
  { type: 0, ip: 4 },
];

type Link = (typeof LINKS)[number];

function carriesIp({ type, ip, etherType }: Link, bytes: Uint8Array): boolean {
  if (etherType !== undefined) {
    const named = ETHER_TYPES.indexOf(u16(bytes, etherType));
    return named >= 0 && ipLength(bytes, named > 1 ? ip + 4 : ip) !== undefined;
  }
  if (type === 0 && ![2, 24, 28, 30].includes(bytes[0]! + bytes[3]!)) return false;
  // With no header to name IP, it must also name TCP, UDP, ICMP or a fragment, and fit its length.
  const protocol = bytes[ip + (bytes[ip]! >> 4 === 6 ? 6 : 9)]!;
  const fits = bytes.length - ip <= Math.max(ipLength(bytes, ip) ?? -1, 0) + 26;
  return ipLength(bytes, ip) !== undefined && fits && [1, 6, 17, 44, 58].includes(protocol);
}

/** Undefined unless at least half of the frames carry IP over one kind of link. */
export function writePcap(frames: Frame[]): Uint8Array | undefined {
  const counts = LINKS.map((link) => frames.filter(({ bytes }) => carriesIp(link, bytes)).length);
  const most = Math.max(...counts);
  if (most === 0 || most * 2 < frames.length) return undefined;
  const link = LINKS[counts.indexOf(most)]!;
  const file = new Uint8Array(frames.reduce((sum, { bytes }) => sum + 16 + bytes.length, 24));
  const view = new DataView(file.buffer);
  let at = 0;
  const write = (...words: number[]) =>
    words.forEach((word) => view.setUint32((at += 4) - 4, word));
  write(0xa1b2c3d4, 0x0002_0004, 0, 0, 262_144, link.type);
  for (const { bytes, time } of frames) {
    const onWire = Math.max(bytes.length, link.ip + (ipLength(bytes, link.ip) ?? 0));
    write(Math.floor(time / 1e6), time % 1e6, bytes.length, onWire);
    file.set(bytes, at);
    at += bytes.length;
  }
  return file;
}
