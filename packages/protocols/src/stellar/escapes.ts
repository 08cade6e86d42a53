import { byteToHex, encodeUtf8 } from '@xdray/codec/text';
import { mismatch } from '@xdray/codec/values';

const SHORT: Record<string, number> = { '0': 0, t: 9, n: 10, r: 13, '\\': 0x5c };

const ESCAPED = Array.from({ length: 256 }, (_, byte) => {
  const letter = Object.keys(SHORT).find((key) => SHORT[key] === byte);
  if (letter) return `\\${letter}`;
  return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : `\\x${byteToHex(byte)}`;
});

/** Any bytes as printable ASCII, the way SEP-51 writes strings. */
export function escapeAscii(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += ESCAPED[byte]!;
  return text;
}

/** Characters outside ASCII are taken as UTF-8. */
export function unescapeAscii(text: string): Uint8Array {
  const bytes = encodeUtf8(text);
  if (!bytes) throw mismatch('text that UTF-8 can express', text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    let byte = bytes[at];
    if (byte === 0x5c) {
      const escape = String.fromCharCode(...bytes.subarray(at + 1, at + 4));
      const isHex = /^x[\da-fA-F]{2}$/.test(escape);
      byte = isHex ? parseInt(escape.slice(1), 16) : SHORT[escape.charAt(0)];
      if (byte === undefined)
        throw mismatch('an escape such as \\\\, \\0, \\n or \\xe9', `\\${escape}`);
      at += isHex ? 3 : 1;
    }
    bytes[length++] = byte!;
  }
  return bytes.subarray(0, length);
}
