import { firstBytes } from './bytes.ts';
import {
  asciiCodes,
  codesOf,
  HEX_VALUES,
  isMixedCase,
  isUpperHex,
  NOT_A_DIGIT,
} from './characters.ts';
import { layoutOf } from './list-layout.ts';
import { nativeCodecs } from './native-codecs.ts';
import { fault, reading, type Outcome } from './outcome.ts';
import { commentEnd, countOf, SAMPLE } from './scanning.ts';
import type { HexStyle } from './types.ts';
import { elisionAt, unexpectedAt } from './unexpected.ts';

const BASE64_PADDING = /(?:=|%(?:25)?3d|\\u003d)$/i;
const NODE_BUFFER = '<Buffer ';
const [DOT, ZERO] = [0x2e, 0x30];
const SEPARATORS = new Uint8Array(256);
for (const code of asciiCodes(' \t\r\n,:;-_.|%"\'`[](){}<>')) SEPARATORS[code] = 1;

const digitAt = (codes: Uint8Array, index: number) =>
  index < codes.length ? HEX_VALUES[codes[index]!]! : NOT_A_DIGIT;

/** Whether a text that cannot be read as hex was still meant as hex. */
export function looksLikeHex(text: string): boolean {
  if (text.startsWith(NODE_BUFFER)) return true;
  if (BASE64_PADDING.test(text.slice(-6)) || /^[[{]\s*"/.test(text.slice(0, SAMPLE))) return false;
  const sample = text.slice(0, SAMPLE).replace(/\b0x|(?:#|\/\/ |\.{3}|…).*/g, '');
  const isLowerBase32 = /^[a-z2-7\s]+$/.test(sample) && /aaaa[g-z]|[g-z]aaaa/.test(sample);
  if (isLowerBase32) return false;
  // "A" is no evidence: base64 writes zeros with it.
  const digits = countOf(sample, /[\da-fB-F]/g);
  const strays = countOf(sample, /[g-z+/]/gi);
  return digits > countOf(sample, /A/g) && strays * (isMixedCase(sample) ? 12 : 3) <= digits;
}

function styleOf(text: string): HexStyle {
  const open = text.startsWith(NODE_BUFFER) ? NODE_BUFFER : '';
  const sample = text.slice(open.length, SAMPLE).replace(/\/\*.*?\*\/|(?:#|\/\/).*/g, '');
  const groups = [...sample.matchAll(/(0x|%)?([\da-f]+)/gi)].slice(0, 300);
  const [, prefix = '', first = ''] = groups[0] ?? [];
  const gaps = groups.slice(1).map(({ index }, i) => {
    const gap = sample.slice(groups[i]!.index + groups[i]![0].length, index);
    return gap.replace(/[^ \t\r\n,:;_|-]/g, '') || (prefix === '%' ? '' : ' ');
  });
  const group = gaps.length > 0 ? Math.ceil(first.length / 2) : 0;
  const bytewise = open !== '' || prefix === '%';
  return {
    form: 'hex',
    upper: isUpperHex(sample),
    prefix,
    group: bytewise ? 1 : group,
    open,
    close: open && '>',
    ...layoutOf(gaps, open && ' '),
  };
}

function decodeUnbroken(text: string): Uint8Array | undefined {
  if (!nativeCodecs.fromHex || /[^\da-f]/i.test(text.slice(0, 200))) return undefined;
  try {
    return nativeCodecs.fromHex(text);
  } catch {
    return undefined;
  }
}

/** Decodes pairs of digits from `from` for as long as there are any, and says how many. */
function decodePairs(codes: Uint8Array, from: number, bytes: Uint8Array, at: number): number {
  let count = 0;
  for (let i = from; i + 1 < codes.length; i += 2) {
    const high = HEX_VALUES[codes[i]!]!;
    const low = HEX_VALUES[codes[i + 1]!]!;
    if ((high | low) > 15) break;
    bytes[at + count++] = (high << 4) | low;
  }
  return count;
}

export function readHex(text: string): Outcome {
  const unbroken = decodeUnbroken(text);
  if (unbroken) return [reading('hex', unbroken, styleOf(text))];

  const isBuffer = text.startsWith(NODE_BUFFER);
  const codes = codesOf(text);
  const buffer = new Uint8Array(text.length >> 1);
  const repairs = new Set<string>();
  let length = 0;
  const result = () =>
    reading(isBuffer ? 'Node Buffer' : 'hex', firstBytes(buffer, length), styleOf(text), repairs);

  for (let i = isBuffer ? NODE_BUFFER.length : 0; i < text.length;) {
    if (SEPARATORS[codes[i]!]) {
      const elision = codes[i] === DOT && elisionAt(text, i);
      if (elision) return fault(elision, i, result());
      i++;
    } else if (digitAt(codes, i) !== NOT_A_DIGIT) {
      const prefixed = codes[i] === ZERO && (text[i + 1] === 'x' || text[i + 1] === 'X');
      if (prefixed) i += 2;
      const count = decodePairs(codes, i, buffer, length);
      length += count;
      i += count * 2;
      const odd = digitAt(codes, i);
      if (odd === NOT_A_DIGIT) {
        if (count === 0) return fault('"0x" has no digits after it', i - 2);
        continue;
      }
      const next = i + (text.startsWith('\r\n', i + 1) ? 3 : 2);
      const wrapped = count > 8 && /[\r\n]/.test(text.charAt(i + 1));
      if (/[g-z]/i.test(text.charAt(i + 1))) {
        return fault(unexpectedAt(text, i + 1, 'a hex digit'), i + 1, result());
      } else if (prefixed && count === 0) {
        buffer[length++] = odd;
        i++;
      } else if (wrapped && digitAt(codes, next) !== NOT_A_DIGIT) {
        buffer[length++] = (odd << 4) | digitAt(codes, next);
        repairs.add('joined a byte that was split across lines');
        i = next + 1;
      } else {
        const odds = 'An odd number of hex digits: this one is only half a byte';
        return fault(elisionAt(text, i + 1) ?? odds, i, result());
      }
    } else {
      const end = commentEnd(text, i);
      if (end === i) return fault(unexpectedAt(text, i, 'a hex digit'), i, result());
      repairs.add('skipped comments');
      i = end;
    }
  }
  return length > 0 || isBuffer ? [result()] : fault('There are no hex digits here', 0);
}
