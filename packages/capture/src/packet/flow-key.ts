import { u16 } from '../bytes.ts';
import type { Packet } from './packet.ts';

const SLOT_BITS = 8;
/** Two IPv6 addresses, two ports, and a count of those words. */
const SLOT_WORDS = 19;

/** Making a string for each packet is slow, and a map finds a string it has seen before faster. */
const keys = /* @__PURE__ */ new Array<string>(1 << SLOT_BITS).fill('');
const words = /* @__PURE__ */ new Uint16Array(SLOT_WORDS << SLOT_BITS);

function makeKey(packet: Packet, side: number, firstPort: number, secondPort: number): string {
  const { bytes, addressAt, destinationAt, addressLength } = packet;
  const first = side ? destinationAt : addressAt;
  const second = side ? addressAt : destinationAt;
  const last = addressLength - 1;
  const mixed =
    (firstPort << 16) ^ secondPort ^ (bytes[first + last]! << 24) ^ (bytes[second + last]! << 8);
  const slot = Math.imul(mixed, 0x9e3779b1) >>> (32 - SLOT_BITS);

  const start = slot * SLOT_WORDS;
  let at = start + 3;
  let isKnown =
    words[start] === addressLength &&
    words[start + 1] === firstPort &&
    words[start + 2] === secondPort;
  for (let i = 0; i < addressLength; i += 2, at += 2) {
    const one = u16(bytes, first + i);
    const other = u16(bytes, second + i);
    if (words[at] !== one || words[at + 1] !== other) isKnown = false;
    words[at] = one;
    words[at + 1] = other;
  }
  if (isKnown) return keys[slot]!;
  words[start] = addressLength;
  words[start + 1] = firstPort;
  words[start + 2] = secondPort;
  const codes: number[] = [];
  for (let i = start + 1; i < at; i++) codes.push(words[i]!);
  return (keys[slot] = String.fromCharCode(...codes));
}

const port = (packet: Packet, side: number): number =>
  u16(packet.bytes, packet.transportAt + 2 * side);

/** Short strings to look things up by: the two addresses of a packet, with or without ports. */
export const hostsKey = (packet: Packet): string => makeKey(packet, 0, 0, 0);
export const flowKey = (packet: Packet): string =>
  makeKey(packet, 0, port(packet, 0), port(packet, 1));
export const reverseFlowKey = (packet: Packet): string =>
  makeKey(packet, 1, port(packet, 1), port(packet, 0));
