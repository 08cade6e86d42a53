import { u16 } from '../bytes.ts';
import type { Packet } from './packet.ts';

const CACHE_SIZE = 1024;

/** Making a string for each packet is slow, and a map finds a string it has seen before faster. */
const cache = /* @__PURE__ */ new Array<string>(CACHE_SIZE);
const words = /* @__PURE__ */ new Uint16Array(18);

function makeKey(packet: Packet, side: number, firstPort: number, secondPort: number): string {
  const { bytes, addressAt, destinationAt, addressLength } = packet;
  const first = side ? destinationAt : addressAt;
  const second = side ? addressAt : destinationAt;
  for (let i = 0; i < addressLength; i += 2) {
    words[i] = u16(bytes, first + i);
    words[i + 1] = u16(bytes, second + i);
  }
  words[addressLength] = firstPort;
  words[addressLength + 1] = secondPort;
  const length = addressLength + 2;

  let slot = 0;
  for (let i = 0; i < length; i++) slot = (slot * 31 + (words[i] ?? 0)) & (CACHE_SIZE - 1);
  const known = cache[slot];
  if (known?.length === length) {
    let same = 0;
    while (same < length && known.charCodeAt(same) === words[same]) same++;
    if (same === length) return known;
  }
  const codes = new Array<number>(length);
  for (let i = 0; i < length; i++) codes[i] = words[i] ?? 0;
  return (cache[slot] = String.fromCharCode(...codes));
}

const port = (packet: Packet, side: number): number =>
  u16(packet.bytes, packet.transportAt + 2 * side);

/** Short strings to look things up by: the two addresses of a packet, with or without ports. */
export const hostsKey = (packet: Packet): string => makeKey(packet, 0, 0, 0);
export const flowKey = (packet: Packet): string =>
  makeKey(packet, 0, port(packet, 0), port(packet, 1));
export const reverseFlowKey = (packet: Packet): string =>
  makeKey(packet, 1, port(packet, 1), port(packet, 0));
