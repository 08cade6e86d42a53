import { u8 } from '../bytes.ts';
import type { Frame } from '../file/frame.ts';
import { RecentMap } from '../recent-map.ts';
import { TCP, UDP, type Packet } from './packet.ts';

/** The clocks of two files may differ by this many packets. */
const REMEMBERED_PACKETS = 2 ** 18;
const COMPARED_PAYLOAD = 32;
/** A sender's capture is made before its network card fills the checksum in. */
const CHECKSUM_OFFSETS: Record<number, number> = { [TCP]: 16, [UDP]: 6 };

/** A 53-bit hash of what stays the same along a packet's way. */
function fingerprint(packet: Packet): number {
  const { bytes, addressAt, addressLength, destinationAt, isFragment } = packet;
  let low = packet.fragmentId;
  let high = packet.fragmentOffset * 2 ** 16 + (packet.wireEnd - packet.at);
  const mix = (start: number, end: number): void => {
    for (let at = start; at < end; at++) {
      low = Math.imul(low ^ u8(bytes, at), 0x9e3779b1);
      high = Math.imul(high ^ (low >>> 15), 0x85ebca6b);
    }
  };
  mix(addressAt, addressAt + addressLength);
  mix(destinationAt, destinationAt + addressLength);
  const start = isFragment ? packet.at : packet.transportAt;
  const end = Math.min(packet.end, packet.at + COMPARED_PAYLOAD);
  const checksum = Math.min(end, start + (CHECKSUM_OFFSETS[packet.protocol] ?? Infinity));
  mix(start, checksum);
  mix(checksum + 2, end);
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/**
 * Finds the packets that stand in more than one of several merged files. A packet that was really
 * sent twice stands twice in one file, so it is kept as often as any one file has it.
 */
export class Duplicates {
  /** How often each file had a packet, or just the file if it has been seen once. */
  private readonly seen = new RecentMap<number, Map<number, number> | number>(REMEMBERED_PACKETS);

  isDuplicate(packet: Packet, frame: Frame): boolean {
    // A datagram with no identification looks the same when it is sent again, perhaps in the next
    // of a series of rotated files.
    const isIdentified = packet.protocol !== UDP || packet.fragmentId !== 0;
    const source = isIdentified ? frame.file : frame.series;
    const key = fingerprint(packet);
    const seen = this.seen.get(key);
    if (seen === undefined) {
      this.seen.set(key, source);
      return false;
    }
    const counts = typeof seen === 'number' ? new Map([[seen, 1]]) : seen;
    const count = (counts.get(source) ?? 0) + 1;
    const isDuplicate = count <= Math.max(...counts.values());
    this.seen.set(key, counts.set(source, count));
    return isDuplicate;
  }
}
