import { u16, u8 } from '../bytes.ts';
import type { PacketHeader, PayloadLocation } from '../types.ts';
import { TCP, UDP } from './packet.ts';

const LENGTH_FIELDS: Record<string, number> = { PPPoE: 4, IPv4: 2, IPv6: 4, UDP: 4 };
const LONGEST_802_3 = 1500;
const CHECKSUM_FIELDS: Record<string, number> = { IPv4: 10, TCP: 16, UDP: 6 };

/**
 * The bytes to put in place of `bytes[0, location.offset)` once the payload has become `payload`.
 * Lengths follow the payload; a checksum is renewed only if it was right before. A length that no
 * longer fits its field becomes 0, as in a frame captured before segmentation offload.
 * `supplied` of the new bytes complete a value; those that a snap length cut off are counted already.
 */
export function refitPacket(
  bytes: Uint8Array,
  location: PayloadLocation,
  payload: Uint8Array,
  supplied = 0,
): Uint8Array {
  const { headers, offset, length, missing } = location;
  const growth = payload.length - length - Math.min(supplied, missing);
  const before = bytes.subarray(0, offset + length);
  const after = new Uint8Array(offset + payload.length);
  after.set(before.subarray(0, offset));
  after.set(payload, offset);
  const view = new DataView(after.buffer);

  // Before SNAP, the last field of an Ethernet header or a VLAN tag is a length and not a type.
  for (const [i, { name, offset: start }] of headers.entries()) {
    if (name !== 'SNAP' || !/^(?:Ethernet|VLAN)$/.test(headers[i - 1]?.name ?? '')) continue;
    const newLength = u16(before, start - 2) + growth;
    view.setUint16(start - 2, Math.min(newLength, LONGEST_802_3));
  }

  // Inside out, since the checksum of a tunnel covers the headers within it.
  for (const header of headers.toReversed()) {
    const lengthField = LENGTH_FIELDS[header.name];
    const oldLength = lengthField === undefined ? 0 : u16(before, header.offset + lengthField);
    if (lengthField !== undefined && oldLength > 0) {
      const newLength = oldLength + growth;
      view.setUint16(header.offset + lengthField, newLength > 0xffff ? 0 : newLength);
    }
    const checksumField = CHECKSUM_FIELDS[header.name];
    if (checksumField === undefined || sumCovered(before, header, headers) !== 0xffff) continue;
    view.setUint16(header.offset + checksumField, 0);
    const checksum = 0xffff - sumCovered(after, header, headers);
    // To UDP, 0 means that there is no checksum.
    view.setUint16(header.offset + checksumField, checksum || (header.name === 'UDP' ? 0xffff : 0));
  }
  return after.slice(0, offset);
}

/** The one's complement sum of all that the checksum of `header` covers. */
function sumCovered(packet: Uint8Array, header: PacketHeader, headers: PacketHeader[]): number {
  const { name, offset, length } = header;
  if (name === 'IPv4') return sum(packet.subarray(offset, offset + length), 0);
  const ip = headers.findLast((outer) => outer.offset < offset && /^IPv[46]$/.test(outer.name));
  if (!ip) return 0;
  const [start, end] = ip.name === 'IPv4' ? [12, 20] : [8, 40];
  const addresses = packet.subarray(ip.offset + start, ip.offset + end);
  const pseudoHeader = sum(addresses, (name === 'TCP' ? TCP : UDP) + packet.length - offset);
  return sum(packet.subarray(offset), pseudoHeader);
}

function sum(bytes: Uint8Array, initial: number): number {
  let total = initial;
  for (let i = 0; i < bytes.length; i++) total += u8(bytes, i) * (i % 2 ? 1 : 256);
  return total === 0 ? 0 : total % 0xffff || 0xffff;
}
