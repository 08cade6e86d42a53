import { u16, u32, u32le } from '../bytes.ts';
import { ERF_CONTENTS, ERF_HEADER_LENGTH, erfHeaderLength, erfType } from '../packet/erf.ts';
import { isMerged } from './merge.ts';
import type { PcapVariant } from './pcap.ts';

/** Enough of a file to tell its format. All but ERF need only 12 bytes. */
export const HEAD_LENGTH = 2 ** 16;
/** The years 2001 to 2065, in seconds since 1970. */
const [EARLIEST_ERF, LATEST_ERF] = [1e9, 3e9];
const ERF_RECORDS_CHECKED = 4;
const WEEK = 7 * 86_400;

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

export const isSnoop = (head: Uint8Array): boolean =>
  u32(head, 0) === 0x736e6f6f && u32(head, 4) === 0x70000000 && u32(head, 8) === 2;

/** ERF has no signature, so its first records must lead from one to the next, close in time. */
export function isErf(head: Uint8Array): boolean {
  const first = u32le(head, 4);
  if (first < EARLIEST_ERF || first > LATEST_ERF) return false;
  let at = 0;
  for (let records = 0; records < ERF_RECORDS_CHECKED; records++) {
    if (at + ERF_HEADER_LENGTH > head.length) return records > 1 || at === head.length;
    const length = u16(head, at + 10);
    const isSound = ERF_CONTENTS[erfType(head, at)] && length >= erfHeaderLength(head, at);
    if (!isSound || Math.abs(u32le(head, at + 4) - first) > WEEK) return false;
    at += length;
  }
  return true;
}

/** Whether a file that starts with these bytes is a capture that can be scanned. */
export const isCapture = (head: Uint8Array): boolean =>
  isPcapng(head) ||
  pcapVariant(head) !== undefined ||
  isSnoop(head) ||
  isMerged(head) ||
  isErf(head);
