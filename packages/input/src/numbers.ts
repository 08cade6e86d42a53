/** Lists whose numbers are not each two digits for a byte: words, and what `%x` prints. */
import { readHex } from './hex.ts';
import { fault, isWholeWords, reading, readingsOf, type Outcome } from './outcome.ts';
import { SAMPLE } from './scanning.ts';
import { STYLES } from './styles.ts';
import type { Reading } from './types.ts';

const LONGEST_LIST = 1 << 24;
const DECLARATION = /^[^"'#]{0,200}?[[{(](?=\s*(?:-?\d|\/[*/])(?!\w*\] ?[=\w{]))/;
const WORD_TYPE = /int32|\b[ui]32\b/i;
const OTHER_TYPE = /int(?:16|64)|\b[ui](?:16|64)\b|short|float|double/i;
const NUMBER = /^(?:-?\d{1,10}|(?:0x)?[\da-f]{1,8})$/i;
const SIGN_EXTENDED = /^f{6}[89a-f].$/i;

function wordsOf(values: number[], littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(values.length * 4));
  values.forEach((value, i) => view.setUint32(i * 4, value, littleEndian));
  return new Uint8Array(view.buffer);
}

const asWords = (values: number[]) =>
  reading('32-bit words', wordsOf(values, false), STYLES.hexWords, [
    'took each number as four bytes',
  ]);

/** A program that prints a buffer through a pointer to words shows each backwards. */
export const asSwappedWords = (values: number[]) =>
  reading('little-endian words', wordsOf(values, true), STYLES.hexWords, [
    'took each number as four bytes, lowest first',
  ]);

const asBytes = (values: number[], repair: string) =>
  reading('hex', Uint8Array.from(values), { ...STYLES.hexWords, group: 1 }, [repair]);

function itemsOf(list: string): string[] | undefined {
  const items = list
    .replace(/\/\*[^*]{0,200}\*\/|(?:#|\/\/ ).*|(?<=[\da-f])(?:_?[ui]32|ul?)\b/gi, '')
    .split(/[\s,]+/)
    .filter(Boolean);
  return items.length > 0 && items.every((item) => NUMBER.test(item)) ? items : undefined;
}

/** An array that its type, or the width of its numbers, shows to hold 32-bit words. */
function readWordArray(open: string, items: string[]): Reading[] {
  const isWide = items.some((item) => /^0x.{3}/i.test(item));
  const values = items.map(Number);
  const isInt = /\b(?:int|unsigned)\b(?! char)/.test(open) && values.some((value) => value > 255);
  if (!(WORD_TYPE.test(open) || isWide || isInt)) return [];
  // C reads a leading zero as octal.
  if (items.some((item) => /^0\d/.test(item))) return [];
  if (!values.every((value) => value >= -(2 ** 31) && value < 2 ** 32)) return [];
  return [asWords(values), asSwappedWords(values)];
}

/** Numbers from `%x`, which pads nothing, and prints a negative `char` as eight digits. */
function readUnpadded(items: string[], plain: Reading[]): Reading[] {
  const digits = items.map((item) => item.replace(/^0x/i, ''));
  const isPrefixed = items.every((item) => /^0x/i.test(item));
  const isPadded = digits.some((item) => /^0./.test(item));
  const isHex = isPrefixed || isPadded || digits.some((item) => /[a-f]/i.test(item));
  if (!isHex || !digits.every((item) => /^[\da-f]{1,8}$/i.test(item))) return [];
  const values = digits.map((item) => parseInt(item, 16));
  const short = digits.filter(({ length }) => length <= 2);
  const extended = digits.filter((item) => SIGN_EXTENDED.test(item));
  if (isPadded && short.some(({ length }) => length === 1)) return [];

  if (short.length === digits.length) {
    if (plain.length > 0 || isPadded || digits.length < 4) return [];
    return [asBytes(values, 'took a lone digit as a byte')];
  }
  if (short.length > 0 && short.length + extended.length === digits.length) {
    const bytes = asBytes(values, 'took each ffffffxx as one byte, as a signed char prints');
    if (isPadded) return [bytes];
    return isWholeWords(bytes) ? [bytes, asWords(values)] : [asWords(values), bytes];
  }
  // Groups of one width, perhaps with a shorter last one, are plain hex, even with a digit lost.
  const widths = new Set(digits.slice(0, isPrefixed ? undefined : -1).map(({ length }) => length));
  const isRagged = widths.size > 1 && (isPrefixed || digits.some(({ length }) => length === 1));
  return isRagged && !isPadded ? [asWords(values)] : [];
}

/** Weighs these readings against what the readers of bytes made of the text. */
export function orNumbers(text: string, plain: Outcome): Outcome {
  const sample = text.slice(0, SAMPLE);
  if (text.length > LONGEST_LIST || !/[\s,]/.test(sample)) return plain;
  if (/^(?:(?:[\da-f]{2}h|\$[\da-f]{2})[\s,]+){3}/i.test(sample))
    return readHex(text.replace(/\$|h\b/gi, ' '));
  const [open = ''] = DECLARATION.exec(sample) ?? [];
  if (OTHER_TYPE.test(open) && /\b0x\w{3}/.test(sample))
    return fault('Only arrays of bytes or of 32-bit words are read', 0);
  const ending = open ? /[\]})][\s\]});,]*$/.exec(text.slice(-40))?.[0] : '';
  if (ending === undefined || OTHER_TYPE.test(open)) return plain;
  const items = itemsOf(text.slice(open.length, text.length - ending.length));
  if (!items) return plain;

  const others = readingsOf(plain);
  const unpadded = WORD_TYPE.test(open) ? [] : readUnpadded(items, others);
  const found = unpadded.length > 0 || !open ? unpadded : readWordArray(open, items);
  if (found.length === 0) return plain;
  const mayBePlain = !open && !/^0x|\b0\w\b/i.test(text);
  return mayBePlain ? [...found, ...others.filter(isWholeWords)] : found;
}
