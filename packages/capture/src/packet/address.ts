import { u16 } from '../bytes.ts';

/** InfiniBand's local identifier, an IPv4 address, or an IPv6 address in the form of RFC 5952. */
export function formatAddress(bytes: Uint8Array, at: number, length: number): string {
  if (length === 2) return `LID ${u16(bytes, at)}`;
  if (length === 4) return `${bytes[at]}.${bytes[at + 1]}.${bytes[at + 2]}.${bytes[at + 3]}`;
  const groups = Array.from({ length: 8 }, (_, i) => u16(bytes, at + 2 * i).toString(16));
  let longest = 0;
  let end = 0;
  for (let i = 0, run = 0; i < 8; i++) {
    run = groups[i] === '0' ? run + 1 : 0;
    if (run > longest) [longest, end] = [run, i + 1];
  }
  if (longest < 2) return groups.join(':');
  return `${groups.slice(0, end - longest).join(':')}::${groups.slice(end).join(':')}`;
}
