import { isDamaged, MISFITS } from './base64.ts';
import { countOf, digitValues, SAMPLE } from './characters.ts';
import { fault, firstOf, reading, readingsOf, unexpectedAt, type Outcome } from './errors.ts';
import { STYLES } from './styles.ts';
import type { Reading } from './types.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const VALUES = digitValues(ALPHABET, ALPHABET.toLowerCase());

export const STELLAR_ADDRESS = /^[GMCSTXPBL][A-D][A-Z2-7]{54,163}$/;

/** RFC 4648, section 6. Edits are printed as hex. */
export function readBase32(text: string): Outcome {
  const digits = text.replace(/\s/g, '');
  const count = digits.search(/=|$/);
  const stray = text.search(/[^a-z2-7\s=]|=\s*[^=\s]/i);
  if (stray >= 0) return fault(unexpectedAt(text, stray, 'a base32 digit'), stray);
  const bytes = new Uint8Array(Math.floor((count * 5) / 8));
  let bits = 0;
  let held = 0;
  for (let i = 0, length = 0; i < count; i++) {
    bits = ((bits << 5) | VALUES[digits.charCodeAt(i)]!) & 0xfff;
    held += 5;
    if (held >= 8) bytes[length++] = bits >> (held -= 8);
  }
  const repairs = [];
  if (held >= 5 || bits % (1 << held)) repairs.push(MISFITS.cut);
  else if (count < digits.length && digits.length % 8) repairs.push(MISFITS.overpadded);
  if (STELLAR_ADDRESS.test(digits)) repairs.push('a Stellar address is not itself XDR');
  return [{ ...reading('base32', bytes, STYLES.hexWords, repairs), form: 'base32' }];
}

const isWholeWords = (found: Reading) => found.bytes.length % 4 === 0 && !isDamaged(found);

/** XDR is rich in small numbers, and reading it in the wrong base shifts them out of place. */
function largeWords({ bytes }: Reading): number {
  let count = 0;
  for (let i = 0; i < Math.min(bytes.length, SAMPLE); i += 4) {
    if (bytes[i] || bytes[i + 1] || bytes[i + 2]) count++;
  }
  return count;
}

function isLikelier(text: string, base32: Reading, base64: Reading | undefined): boolean {
  if (!base64) return true;
  // Base64 keeps to one case for long only where it is mostly zeros.
  const otherDigits = countOf(text.slice(0, SAMPLE), /[b-z2-7]/gi);
  const evidence = largeWords(base64) - largeWords(base32) + otherDigits / 8;
  if (isWholeWords(base64)) return evidence >= (isWholeWords(base32) ? 4 : 8);
  const isMarked = text.endsWith('=') || STELLAR_ADDRESS.test(text);
  return isDamaged(base32) ? evidence >= 4 : isMarked || evidence >= 1.5;
}

/** Base32 uses only digits of base64, so it is weighed against what that made of the text. */
export function orBase32(text: string, base64: Outcome): Outcome {
  const isOneCase = !/[^A-Z2-7=\s]/.test(text) || !/[^a-z2-7=\s]/.test(text);
  const outcome = isOneCase && readBase32(text);
  if (!Array.isArray(outcome)) return base64;
  const base32 = outcome[0]!;
  const others = readingsOf(base64);
  if (isLikelier(text, base32, firstOf(base64))) {
    return [base32, ...others.filter(isWholeWords)];
  }
  return others.length > 0 && isWholeWords(base32) ? [...others, base32] : base64;
}
