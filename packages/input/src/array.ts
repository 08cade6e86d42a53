import { firstBytes } from './bytes.ts';
import { isUpperHex } from './characters.ts';
import { layoutOf } from './list-layout.ts';
import { fault, reading, type Attempt } from './outcome.ts';
import { commentEnd, matchAt, SAMPLE } from './scanning.ts';
import type { ArrayStyle, ListLayout } from './types.ts';
import { COUNT } from './print-bytes.ts';
import { unexpectedAt } from './unexpected.ts';

const LONGEST_DECLARATION = 300;
const CAST = String.raw`\((?:byte|(?:unsigned )?char|uint8_t)\) ?`;
const ITEM = new RegExp(
  String.raw`(${CAST})?(-?)(0x)?([\da-f]{1,16})(?:_?[ui]8|u|\.toByte\(\))?(?![\w.])`,
  'iy',
);
const GAP = /[\s,]+/y;
/** Brackets that hold a size or a type, not the items: `data[4] =`, `[4]byte`, `[u8; 4]`. */
const SIZE = /\[(?:\w*\](?= ?[={[]|\w)|[ui]8(?:; ?\w+)?\])/y;
const OPENER =
  /\{\s*"?(?:type"?: ?["']Buffer["'],\s*"?)?data"?:\s*\[|[[{]|(?<=(?:[aA]rrayOf|\.of))\(/y;
const ENDING = /^[\s\])};,]*(?:(?:unsigned int|size_t) \w+ = (\d+);)?\s*(?:(?:#|\/\/).*)?$/;
const CLOSERS: Record<string, string> = { '(': ')', '{': '}', '[': ']' };
const WIDE_TYPE = /int(?:16|32|64)|[ui](?:16|32|64)\b/i;

const LABELS: [RegExp, string][] = [
  [/Buffer|Uint8Array/, 'Node Buffer'],
  [/\](?:byte|uint8)/, 'Go array'],
  [/vec!|u8/, 'Rust array'],
  [/byte ?\[|\(byte\)|-\d/, 'Java array'],
  [/char|uint8_t|^\{|^0x/, 'C array'],
];

/** Where the items start: after a declaration and its bracket, or at 0 in a bare list. */
function itemsStart(text: string): number {
  for (let i = 0; i < Math.min(text.length, LONGEST_DECLARATION); i++) {
    const size = matchAt(SIZE, text, i);
    const opener = !size && matchAt(OPENER, text, i);
    if (opener) return i + opener[0].length;
    if (/["'#]/.test(text.charAt(i)) || commentEnd(text, i) > i) break;
    if (size) i += size[0].length - 1;
  }
  return 0;
}

const withCount = (text: string, count: number) =>
  text.replace(new RegExp(String.raw`(?<=[[( ])${count}(?=[\]);])`, 'g'), COUNT);

/** `gaps` holds what stood before each of the first items. */
function listLayout(open: string, gaps: string[], close: string): ListLayout {
  const [lead = '', ...between] = gaps.map((gap) => gap.replace(/\/\*.*?\*\/|(?:#|\/\/).*/gs, ''));
  const separators = between.map((gap) => gap.replace(/[^ \t\r\n,]/g, '') || ' ');
  return {
    open: open + lead.replace(/[^ \t\n]/g, ''),
    close: close.replaceAll('\r', ''),
    ...layoutOf(separators, ', '),
  };
}

/** Numbers without `0x` are decimal, unless some have letters, as from Rust's `{:x?}`. */
function radixOf(sample: string, bracketed: boolean): 10 | 16 | undefined {
  const items = sample
    .replace(/\/\*.*?\*\/|(?:#|\/\/|\.{3}|…).*|\(\w[\w ]*\)/g, '')
    .split(/[\]}]/)[0]!;
  if (/\b0x[\da-f]{3}/i.test(items)) return undefined;
  if (/\b0[\da-f]+\b/i.test(items)) return undefined;
  if (!/\b(?:[a-f][\da-f]?|\d[a-f])\b/i.test(items)) return 10;
  return bracketed || items.includes(',') ? 16 : undefined;
}

/** Undefined when the text is no list of byte values. `forced` also takes a lone number. */
export function readArray(text: string, forced: boolean): Attempt | undefined {
  const start = itemsStart(text);
  const open = text.slice(0, start);
  const sample = text.slice(start, start + SAMPLE);
  if (start === 0 && !forced && !/[\s,]/.test(sample)) return undefined;
  const radix = radixOf(sample, start > 0) ?? (forced ? 16 : undefined);
  if (!radix) return undefined;

  const buffer = new Uint8Array((text.length - start + 1) >> 1);
  const repairs = new Set<string>();
  const gaps: string[] = [];
  const item = { radix, prefix: '', digits: 2, upper: false, signed: false, cast: '' };
  let length = 0;
  let lastEnd = start;
  const result = (close: string) => {
    const style: ArrayStyle = {
      form: 'array',
      ...item,
      digits: item.radix === 16 ? item.digits : 1,
      upper: isUpperHex(sample.replace(/\(\w+\)|\][^]*|\}[^]*/g, '')),
      ...listLayout(withCount(open, length), gaps, withCount(close, length)),
    };
    const label = LABELS.find(([pattern]) => pattern.test(text.slice(0, start + 200)))?.[1];
    return reading(label ?? 'list of numbers', firstBytes(buffer, length), style, repairs);
  };
  const closer = CLOSERS[open.slice(-1)] ?? '';
  const refuse = (message: string, index: number) => ({
    outcome: fault(message, index, result(closer)),
    isCertain: start > 0,
  });
  if (WIDE_TYPE.test(open)) return refuse('Only arrays of bytes or of 32-bit words are read', 0);

  let i = start;
  while (i < text.length && text[i] !== closer) {
    const match = matchAt(ITEM, text, i);
    if (!match) {
      const end = i + (matchAt(GAP, text, i)?.[0].length ?? 0);
      const next = commentEnd(text, end);
      if (next > end) repairs.add('skipped comments');
      if (next === i) return length ? refuse(unexpectedAt(text, i, 'a number'), i) : undefined;
      i = next;
      continue;
    }
    const [whole, cast, sign, prefix, digits = ''] = match;
    const value = Number(prefix || radix === 16 ? `0x${digits}` : digits) * (sign ? -1 : 1);
    if (!(value >= -128 && value <= 255)) return refuse(`${whole} does not fit in a byte`, i);
    if (sign && i === lastEnd && length > 0) return undefined;
    if (gaps.length < 300) gaps.push(text.slice(lastEnd, Math.min(i, lastEnd + 200)));
    if (prefix) Object.assign(item, { radix: 16, prefix });
    if (digits.length === 1 || (!prefix && radix === 16)) item.digits = 1;
    if (sign) item.signed = true;
    if (cast) item.cast = cast;
    buffer[length++] = value;
    lastEnd = i += whole.length;
  }

  if (length === 0 && !closer) return undefined;
  if (i === text.length && closer)
    return refuse(`The list is cut short: no "${closer}" ends it`, i);
  const rest = text.slice(i, i + LONGEST_DECLARATION);
  const ending = rest.length < LONGEST_DECLARATION && ENDING.exec(rest);
  if (!ending) return refuse('More text follows the end of the list', i + 1);
  const declared = ending[1] ?? /Array\((\d+)\)/.exec(open)?.[1];
  if (declared && Number(declared) !== length) {
    return refuse(`The list declares ${declared} bytes but holds ${length}`, i);
  }
  const beforeClose = length
    ? /,?\s{0,40}$/.exec(text.slice(Math.max(lastEnd, i - 41), i))![0]
    : '';
  return { outcome: [result(closer && beforeClose + rest)], isCertain: start > 0 };
}
