import { firstBytes } from './bytes.ts';
import { codesOf, digitValues, NOT_A_DIGIT } from './characters.ts';
import { nativeCodecs } from './native-codecs.ts';
import { fault, isWholeWords, noted, reading, readingsOf, type Outcome } from './outcome.ts';
import { countOf, lineEnd, matchAt, SAMPLE } from './scanning.ts';
import type { Base64Style, Reading } from './types.ts';
import { ALPHABET } from './print-bytes.ts';
import { unexpectedAt } from './unexpected.ts';

const VALUES = digitValues(ALPHABET, ALPHABET.replace('+/', '-_'));

/** Line ends, also as a JSON string or a literal continued over several lines shows them. */
const LINE_BREAK = /\\?[\r\n]|\\[rn]|["'][ +]{0,3}[\r\n][\s+]{0,200}["']/y;
const COMMENT = /#|(?<=\s)\/\/ /y;
const ESCAPE = /(?:%(?:25)?|\\u00)(2[bf]|3d|0[ad]|20)|\\(\/)/iy;

export const MISFITS = {
  unpadded: 'added missing padding',
  overpadded: 'ignored padding that does not fit the length: a character may be lost',
  cut: 'dropped part of a byte: the text seems cut short',
};

/** Whether digits seem to be lost, and not only padding. */
export const isDamaged = ({ repairs }: Reading) =>
  repairs.includes(MISFITS.cut) || repairs.includes(MISFITS.overpadded);

/** Whether it lost no digit, and comes to whole words. */
export const isIntact = (found: Reading) => isWholeWords(found) && !isDamaged(found);

/** Whether the digits and their padding came to whole groups of four. */
export function fits(outcome: Outcome): boolean {
  const [first] = readingsOf(outcome);
  return first !== undefined && !isDamaged(first) && !first.repairs.includes(MISFITS.unpadded);
}

function styleOf(text: string, length: number): Base64Style {
  const sample = text.slice(0, SAMPLE);
  const width = lineEnd(sample, 0);
  const escapedPadding = /%3d$/i.test(text.slice(-3));
  const urlSafe = text.includes('-') || text.includes('_');
  return {
    form: 'base64',
    urlSafe,
    padded: text.endsWith('=') || escapedPadding || (length % 3 === 0 && !urlSafe),
    percentEncoded: escapedPadding || /%2[bf]/i.test(sample),
    wrap: width < sample.length && width % 4 === 0 ? width : 0,
  };
}

/** Decodes groups of four digits from `from` for as long as there are any, and says how many. */
function decodeQuads(codes: Uint8Array, from: number, bytes: Uint8Array, at: number): number {
  let i = from;
  for (; i + 3 < codes.length; i += 4) {
    const a = VALUES[codes[i]!]!;
    const b = VALUES[codes[i + 1]!]!;
    const c = VALUES[codes[i + 2]!]!;
    const d = VALUES[codes[i + 3]!]!;
    if ((a | b | c | d) > 63) break;
    bytes[at++] = (a << 2) | (b >> 4);
    bytes[at++] = (b << 4) | (c >> 2);
    bytes[at++] = (c << 6) | d;
  }
  return (i - from) / 4;
}

function decodeClean(text: string): Uint8Array | undefined {
  if (!nativeCodecs.fromBase64 || text.includes(' ')) return undefined;
  try {
    const bytes = nativeCodecs.fromBase64(text);
    return bytes.length % 3 === 0 || text.endsWith('=') ? bytes : undefined;
  } catch {
    return undefined;
  }
}

function decode(text: string, spaceIsPlus: boolean): Outcome {
  const codes = codesOf(text);
  const padding = text.endsWith('==') ? 2 : Number(text.endsWith('='));
  const buffer = new Uint8Array(Math.floor(((text.length - padding) * 3) / 4));
  const repairs = new Set<string>();
  let length = 0;
  let bits = 0;
  let held = 0;
  let padded = false;
  let padsDue = 0;
  const result = () =>
    reading('base64', firstBytes(buffer, length), styleOf(text, length), repairs);
  const loneDigit = 'The base64 is cut short or has lost a character: one digit is left over';

  for (let i = 0; i < text.length;) {
    if (held === 0 && !padded && text[i] !== '/') {
      const quads = decodeQuads(codes, i, buffer, length);
      length += quads * 3;
      i += quads * 4;
      if (i === text.length) break;
    }
    if (!spaceIsPlus && matchAt(COMMENT, text, i)) {
      repairs.add('skipped comments');
      i = lineEnd(text, i);
      continue;
    }
    const start = i;
    const lineBreak = matchAt(LINE_BREAK, text, i);
    const escape = matchAt(ESCAPE, text, i);
    i += (lineBreak ?? escape)?.[0].length ?? 1;
    if (lineBreak) continue;
    let char = text.charAt(start);
    if (escape) {
      repairs.add(char === '%' ? 'undid percent-encoding' : 'undid JSON escapes');
      char = escape[2] ?? String.fromCharCode(parseInt(escape[1]!, 16));
    }
    if (char === ' ' && spaceIsPlus) {
      repairs.add('read spaces as "+"');
      char = '+';
    }
    if (char === '=') {
      if (held === 6) return fault(loneDigit, start, result());
      if (!padded) padsDue = held / 2;
      if (--padsDue < 0) repairs.add(MISFITS.overpadded);
      padded = true;
      held = 0;
    } else if (!/\s/.test(char)) {
      const value = VALUES[char.charCodeAt(0)] ?? NOT_A_DIGIT;
      if (value === NOT_A_DIGIT) return fault(unexpectedAt(text, start, 'base64'), start, result());
      if (padded && padsDue !== 0)
        return fault('The base64 goes on after its "="', start, result());
      if (padded) repairs.add('joined several base64 values');
      padded = false;
      bits = ((bits << 6) | value) & 0xfff;
      held += 6;
      if (held >= 8) buffer[length++] = bits >> (held -= 8);
    }
  }
  if (held === 6) return fault(loneDigit, text.length - 1, result());
  if (length === 0) return fault('There is no base64 here', 0);
  if (held > 0 || padsDue > 0) repairs.add(bits % (1 << held) ? MISFITS.cut : MISFITS.unpadded);
  return [result()];
}

/** Tells base64 from prose and from `key=value` logs, which use the same characters. */
export function looksLikeBase64(text: string): boolean {
  const sample = text.slice(0, SAMPLE).replace(/(?:#|\/\/ ).*/g, '');
  if (/^(?!\w*AA)[a-z_]{1,40}=[\w"]| \w+=[\w"]|^[[{<]/i.test(sample)) return false;
  if (/^(?:[A-Z]?[a-z]{2,}|INFO|WARN|DEBUG|ERROR):? /.test(sample)) return false;
  const words = sample.split(/\s+/);
  if (words.length === 1 || words.slice(0, -1).every((word) => word.length % 4 === 0)) {
    return words.length === 1 || /[A-Z]/.test(sample.slice(1));
  }
  const plainWords = words.filter((word) => /^(?:[A-Z]?[a-z]{2,}|\d+)[:,.]?$/.test(word));
  const spaces = countOf(sample, /\S (?=\S)/g);
  const byChance = sample.length / 80 + Number(text.length % 4 === 0 && sample.includes('AAA'));
  return plainWords.length <= byChance && spaces <= 2 + sample.length / 12;
}

const SPACED_SLASHES = /(?: \/){2,20} /g;

/**
 * Translators and editors put spaces around each "/", and may drop one from a run. The padding
 * shows that one digit is lost, and a single such run shows where.
 */
function withLostSlash(text: string): Reading[] {
  if (!text.endsWith('=') || countOf(text, SPACED_SLASHES) !== 1) return [];
  const mended = decode(text.replace(SPACED_SLASHES, '$&/'), false);
  const guess = 'guessed that a "/" was lost among the spaced ones, since one digit is missing';
  return fits(mended) ? readingsOf(mended).map((found) => noted(found, [guess])) : [];
}

export function readBase64(text: string): Outcome {
  const clean = decodeClean(text);
  if (clean) return [reading('base64', clean, styleOf(text, clean.length))];
  const spaced = decode(text, false);
  if (!text.includes(' ') && !text.includes('%20')) return spaced;

  const mended = fits(spaced) ? [] : withLostSlash(text);
  if (mended.length > 0) return mended;

  // A space is layout, or a "+" that went through a URL. Prefer whichever fills its last group.
  const plussed = decode(text, true);
  if (!Array.isArray(plussed)) return spaced;
  if (!Array.isArray(spaced)) return plussed;
  const words = text.slice(0, SAMPLE).split(/\s+/);
  const isLayout = text.includes('+') || words.slice(0, -1).every(({ length }) => length % 4 === 0);
  const spacedFirst = fits(spaced) === fits(plussed) ? isLayout : fits(spaced);
  return spacedFirst ? [...spaced, ...plussed] : [...plussed, ...spaced];
}
