import { byteToHex } from './hex.ts';
import { decodeUtf8, encodeUtf8 } from './utf8.ts';

// Control, invisible and direction-changing characters, and halves of surrogate pairs.
const UNSAFE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't' };
const UNESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"' };

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  const short = SHORT_ESCAPES[character];
  if (short) return `\\${short}`;
  return code < 0x80 ? `\\x${byteToHex(code)}` : `\\u{${code.toString(16)}}`;
}

/** Makes text safe to show: what could steer a terminal or reorder a line becomes an escape. */
export function escapeText(text: string): string {
  return text.replace(UNSAFE, escapeCharacter);
}

export function isPlainText(text: string): boolean {
  return text.search(UNSAFE) < 0;
}

/** Any bytes as text that `unescapeBytes` reads back. Bytes that are not UTF-8 become `\xNN`. */
export function escapeBytes(bytes: Uint8Array): string {
  const whole = decodeUtf8(bytes, 0, bytes.length);
  if (whole !== undefined) return escapeText(whole.replaceAll('\\', '\\\\'));
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!;
    const size = lead < 0xc0 ? 1 : Math.clz32(~lead << 24);
    const character = decodeUtf8(bytes, at, Math.min(at + size, bytes.length));
    if (character === undefined) text += `\\x${byteToHex(lead)}`;
    else text += character === '\\' ? '\\\\' : escapeText(character);
    at += character === undefined ? 1 : size;
  }
  return text;
}

/** The bytes that escaped text stands for, or the first escape that cannot be read. */
export function unescapeBytes(text: string): Uint8Array | { badEscape: string } {
  const bytes: number[] = [];
  const pieces = /\\x([\da-f]{2})|\\u\{(10[\da-f]{4}|[\da-f]{1,5})\}|\\(.?)|[^\\]+/gis;
  for (const [piece, byte, codePoint, letter] of text.matchAll(pieces)) {
    if (byte) {
      bytes.push(parseInt(byte, 16));
      continue;
    }
    let plain: string | undefined = piece;
    if (codePoint) plain = String.fromCodePoint(parseInt(codePoint, 16));
    else if (letter !== undefined) plain = UNESCAPED[letter];
    const encoded = plain === undefined ? undefined : encodeUtf8(plain);
    if (!encoded) return { badEscape: piece };
    for (const value of encoded) bytes.push(value);
  }
  return Uint8Array.from(bytes);
}
