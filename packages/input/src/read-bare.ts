import { readArray } from './array.ts';
import { orBase32 } from './base32.ts';
import { fits, looksLikeBase64, readBase64 } from './base64.ts';
import { isMixedCase } from './characters.ts';
import { looksLikeHex, readHex } from './hex.ts';
import { orNumbers } from './numbers.ts';
import { fault, readingsOf, type Outcome } from './outcome.ts';
import { SAMPLE } from './scanning.ts';
import type { Reading } from './types.ts';

/** Hex this long with no "AAAA", base64's zeros, is not base64 by chance. */
const SURELY_HEX = 1 << 16;

const readBase = (text: string) => orBase32(text, readBase64(text));

/** Spares large base64 a pass as hex, which it would fail in its first characters. */
const isPlainlyBase64 = (text: string) =>
  /^[\w+/]{100}/.test(text) && !looksLikeHex(text) && /[g-w]/i.test(text.slice(0, 100));

/** Hex uses only digits of base64, so unbroken hex is often valid as both. */
function orBase64(text: string, hex: Reading[]): Reading[] {
  const sample = text.slice(0, SAMPLE);
  const mayBeBase64 =
    !/[^\w\r\n]|^0x/.test(sample) && (text.length < SURELY_HEX || sample.includes('AAAA'));
  const base64 = mayBeBase64 ? readingsOf(readBase(text)) : [];
  const isLikelier = text.startsWith('AAAA') || isMixedCase(sample);
  return isLikelier && fits(base64) ? [...base64, ...hex] : [...hex, ...base64];
}

/** Whether a list that cannot be read was meant as decimal bytes. */
function looksDecimal(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  return !/[a-f]|\b0\d/i.test(sample.replace(/\.{3}.*/, '')) && !/\d{5}/.test(sample);
}

/** Reads a text that has no offsets and no escapes: a list, hex, base64 or base32. */
export const readBare = (text: string) => orNumbers(text, readBytes(text));

function readBytes(text: string): Outcome {
  const array = readArray(text, false);
  if (array?.isCertain && !Array.isArray(array.outcome)) return array.outcome;
  if (!array && isPlainlyBase64(text)) return readBase(text);
  const numbers = readingsOf(array?.outcome);
  const hex = readHex(text);
  if (numbers.length > 0) {
    return array?.isCertain ? [...numbers, ...readingsOf(hex)] : [...readingsOf(hex), ...numbers];
  }
  if (Array.isArray(hex)) return orBase64(text, hex);
  if (array && looksDecimal(text)) return array.outcome;
  if (looksLikeHex(text)) return hex;
  if (looksLikeBase64(text)) return readBase(text);
  return fault('This is not hex, base64, a dump or an array of bytes', 0);
}
