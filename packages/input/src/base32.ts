import { isDamaged, isIntact, MISFITS } from './base64.ts';
import { digitValues } from './characters.ts';
import { fault, firstOf, reading, readingsOf, type Outcome } from './outcome.ts';
import { countOf, SAMPLE } from './scanning.ts';
import { STYLES } from './styles.ts';
import type { Reading } from './types.ts';
import { unexpectedAt } from './unexpected.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const VALUES = digitValues(ALPHABET, ALPHABET.toLowerCase());

export const STELLAR_ADDRESS = /^[GMCSTXPBL][A-D][A-Z2-7]{54,163}$/;

/** RFC 4648, section 6. Edits are printed as hex. */
export function readBase32(text: string): Outcome {
  const digits = text.replace(/\s/g, '');
  const count = digits.search(/=|$/);
  const stray = text.search(/[^a-z2-7\s=]|=\s*\w/i);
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
  if (STELLAR_ADDRESS.test(digits)) repairs.push('a Stellar address is not itself XDR');
  return [{ ...reading('base32', bytes, STYLES.hexWords, repairs), form: 'base32' }];
}

/** XDR is rich in small numbers, and reading it in the wrong base shifts them out of place. */
function largeWords({ bytes }: Reading): number {
  let count = 0;
  for (let i = 0; i < Math.min(bytes.length, SAMPLE); i += 4) {
    if (bytes[i] || bytes[i + 1] || bytes[i + 2]) count++;
  }
  return count;
}

function isLikelier(text: string, base32: Reading, base64: Reading): boolean {
  // Base64 keeps to one case for long only where it is mostly zeros.
  const otherDigits = countOf(text.slice(0, SAMPLE), /[b-z2-7]/gi);
  const evidence = largeWords(base64) - largeWords(base32) + otherDigits / 8;
  if (isIntact(base64)) return evidence >= (isIntact(base32) ? 4 : 8);
  const fitsBetter = isIntact(base32) || (isDamaged(base64) && !isDamaged(base32));
  if (fitsBetter) return text.endsWith('=') || evidence >= 1.5;
  return STELLAR_ADDRESS.test(text) || evidence >= 4;
}

/** Base32 uses only digits of base64, so it is weighed against what that made of the text. */
export function orBase32(text: string, base64: Outcome): Outcome {
  const isOneCase = !/[^A-Z2-7=\s]/.test(text) || !/[^a-z2-7=\s]/.test(text);
  const outcome = isOneCase && readBase32(text);
  const rival = firstOf(base64);
  if (!rival || !Array.isArray(outcome)) return base64;
  const base32 = outcome[0]!;
  const others = readingsOf(base64);
  if (isLikelier(text, base32, rival)) {
    return isDamaged(rival) || STELLAR_ADDRESS.test(text) ? [base32] : [base32, ...others];
  }
  return others.length > 0 && isIntact(base32) ? [...others, base32] : base64;
}
