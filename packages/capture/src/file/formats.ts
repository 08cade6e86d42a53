import { u32 } from '../bytes.ts';
import type { PcapVariant } from './pcap.ts';

const PCAP_VARIANTS = [
  { magic: 0xa1b2c3d4, swapped: 0xd4c3b2a1, ticksPerSecond: 1e6, recordHeaderLength: 16 },
  { magic: 0xa1b23c4d, swapped: 0x4d3cb2a1, ticksPerSecond: 1e9, recordHeaderLength: 16 },
  // The "modified" format of some Linux systems and routers.
  { magic: 0xa1b2cd34, swapped: 0x34cdb2a1, ticksPerSecond: 1e6, recordHeaderLength: 24 },
];

export function pcapVariant(head: Uint8Array): PcapVariant | undefined {
  const first = u32(head, 0);
  const variant = PCAP_VARIANTS.find(({ magic, swapped }) => first === magic || first === swapped);
  return variant && { ...variant, littleEndian: first === variant.swapped };
}

export const isPcapng = (head: Uint8Array): boolean =>
  u32(head, 0) === 0x0a0d0d0a && [0x1a2b3c4d, 0x4d3c2b1a].includes(u32(head, 8));

/** Whether a file that starts with these bytes (12 are enough) is a pcap or pcapng file. */
export const isCapture = (head: Uint8Array): boolean =>
  isPcapng(head) || pcapVariant(head) !== undefined;
