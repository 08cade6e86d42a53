import { STELLAR_ADDRESS } from './base32.ts';
import { countOf, matchAt } from './scanning.ts';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Whether a value is hex or base64, and not a word, number, date, path or address. */
export function isEncoded(text: string): boolean {
  if (text.length < 8 || /[^\w+/=%\r\n-]/.test(text)) return false;
  const sample = text.slice(0, 400);
  if (/^[\d-]+$/.test(sample)) return /^0000/.test(sample) && text.length % 8 === 0;
  if (!/[^\da-f]/i.test(sample.replace(/^0x/, ''))) return text.length % 2 === 0;
  const isAddress = STELLAR_ADDRESS.test(text) && !/^.AAA/.test(text);
  if (isAddress || UUID.test(text)) {
    return false;
  }
  if (/^[^=]*=+[^=\r\n]/.test(sample)) return false;
  if (sample.includes('AAA') || (text.endsWith('=') && text.length % 4 === 0)) return true;
  // Names are mostly of one case, or have runs of small letters; random digits are neither.
  const upper = countOf(sample, /[A-Z]/g) / sample.length;
  const lower = countOf(sample, /[a-z]/g) / sample.length;
  return text.length >= 16 && upper > 0.22 && lower > 0.15 && /[\d+/]/.test(sample);
}

/** The hex or base64 in a literal such as `b'AAAAKg=='`, which is how Python's encoders give it. */
export function encodedInBytes(literal: string): string | undefined {
  const inner = /^b["']/.test(literal) && /["']$/.test(literal) && literal.slice(2, -1);
  const digits = inner && inner.replaceAll('\\n', '\n').trimEnd();
  return digits && isEncoded(digits) ? digits : undefined;
}

const PIECE = /( {1,2}|[ \t]*\\?\r?\n[ \t]*)([\w+/]+={0,2}|={1,2})(?![\w+/=]|[:.-]\S|:)/y;
const WORD = /^(?:[A-Z]?[a-z_]+|[A-Z_]{2,}|\d+[a-z]*)$/;

/**
 * Where the base64 that runs from `start` to `end` really ends: spaces may have taken the place of
 * its "+", and lines may wrap it. Words after it are not taken, unless more base64 follows them.
 */
export function base64End(text: string, start: number, end: number, overLines: boolean): number {
  let sure = end;
  for (let at = end, words = 0, piece; text[at - 1] !== '=' && words < 3;) {
    if (!(piece = matchAt(PIECE, text, at))) break;
    const [whole, gap, digits] = piece as unknown as [string, string, string];
    const isNewLine = gap.includes('\n');
    at += whole.length;
    const fillsLine = !/^ *\w/.test(text.slice(at, at + 3));
    if (isNewLine && !(overLines && fillsLine && sure - start >= 16)) break;
    // A short last piece can look like a word; it is none if it completes the last XDR word.
    const completes = (at - start) % 16 === 0 && !isNewLine && fillsLine;
    const isWord = WORD.test(digits) && !digits.includes('AA') && !completes;
    words = isWord ? words + 1 : 0;
    if (!isWord) sure = at;
  }
  return sure;
}
