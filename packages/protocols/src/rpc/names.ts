// File names, as rows and summaries show them.
import { decodeUtf8, escapeBytes } from '@xdray/codec/text';

const LONGEST_NAME = 1024;
/** Printable, and no backslash: such a name needs no escapes. */
const PLAIN_ASCII = /^[ -[\]-~]*$/;

/** The text of a name, safe to print. */
export function nameAt(bytes: Uint8Array, start: number, length: number): string {
  const end = start + Math.min(length, LONGEST_NAME);
  const text = decodeUtf8(bytes, start, end);
  const isPlain = text !== undefined && PLAIN_ASCII.test(text);
  return isPlain ? text : escapeBytes(bytes.subarray(start, end));
}
