import { base32nopad } from '@scure/base';
import { listChoices } from '@xdray/codec/text';
import { badValue } from '@xdray/codec/values';

/** The first letter of an address (SEP-23), which tells what it holds. */
export type KeyKind = 'G' | 'M' | 'C' | 'B' | 'L' | 'T' | 'X' | 'P';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1;
  return crc;
});

/** CRC-16/XMODEM of all but the last two bytes, which hold it with the low byte first. */
function checksum(bytes: Uint8Array): number {
  let crc = 0;
  for (let at = 0; at < bytes.length - 2; at++) {
    crc = ((crc << 8) & 0xffff) ^ CRC_TABLE[(crc >> 8) ^ bytes[at]!]!;
  }
  return crc;
}

export function encodeStrkey(kind: KeyKind, payload: Uint8Array): string {
  const bytes = new Uint8Array(payload.length + 3);
  bytes[0] = ALPHABET.indexOf(kind) << 3;
  bytes.set(payload, 1);
  const crc = checksum(bytes);
  bytes[bytes.length - 2] = crc;
  bytes[bytes.length - 1] = crc >> 8;
  return base32nopad.encode(bytes);
}

const LENGTHS: Record<KeyKind, number | undefined> = {
  G: 56,
  M: 69,
  C: 56,
  B: 58,
  L: 56,
  T: 56,
  X: 56,
  P: undefined,
};

function fromBase32(text: string): Uint8Array | undefined {
  try {
    return base32nopad.decode(text);
  } catch {
    return undefined;
  }
}

/** No refusal repeats the text, since it may be a secret. */
export function decodeStrkey(
  text: string,
  kinds: readonly KeyKind[],
): { kind: KeyKind; payload: Uint8Array } {
  if (/^S[A-Z\d]{40}/i.test(text)) {
    throw badValue('that is a secret seed, so it was not used; type the public address instead');
  }
  const kind = kinds.find((letter) => text.startsWith(letter));
  if (!kind) throw badValue(`expected an address that begins with ${listChoices(kinds)}`);
  const stray = text.search(/[^A-Z2-7]/);
  if (stray >= 0) throw badValue(`character ${stray + 1} of the address is not one of A-Z and 2-7`);
  const length = LENGTHS[kind] ?? text.length;
  if (text.length !== length) {
    throw badValue(`expected ${length} characters in the ${kind} address, found ${text.length}`);
  }
  const bytes = fromBase32(text);
  if (
    !bytes ||
    bytes.length < 3 ||
    bytes[0]! & 7 ||
    checksum(bytes) !== bytes.at(-2)! + 256 * bytes.at(-1)!
  ) {
    throw badValue("the address's checksum is wrong, so a character is mistyped");
  }
  return { kind, payload: bytes.subarray(1, -2) };
}

/** `GABC…WXYZ`. */
export const abbreviate = (text: string): string => `${text.slice(0, 4)}…${text.slice(-4)}`;
