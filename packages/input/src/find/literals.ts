/** Strings and lists as languages and debuggers print them. */
import { joinBytes } from '../bytes.ts';
import { encodedInBytes } from '../encoded.ts';
import { sizeName } from '../errors.ts';
import { fault, firstOf, isWholeWords, noted, readingsOf } from '../outcome.ts';
import type { LinedText } from '../peel/lines.ts';
import { readBare } from '../read-bare.ts';
import { closingQuote, lineEnd, matchAt } from '../scanning.ts';
import { readString } from '../string.ts';
import type { Reading } from '../types.ts';
import { namesData } from './context.ts';
import {
  labelBefore,
  shortenedAt,
  textAfter,
  textBefore,
  withElision,
  type Search,
} from './run.ts';

const MOST_REPEATS = 1 << 20;
const REPEATED = 'filled in the repeats';
const tooManyRepeats = (index: number) =>
  fault(`The repeats come to more than the limit of ${sizeName(MOST_REPEATS)}`, index);

const BYTE_ESCAPE = /\\(?:x[\da-f]{2}|[0-3])/i;
const REPEATS = / <repeats (\d{1,9}) times>/y;
/** gdb parts its pieces with commas; source code continues a literal on the next line. */
const NEXT_PIECE = /, (?=["']|<incomplete)|[ +\\]*\n[\s+]{0,200}(?=b?["'])/y;
const INCOMPLETE = /<incomplete sequence ((?:\\\d{3})+)>/y;

/** Where a literal ends. One that a terminal wrapped goes on over lines that have escapes. */
function literalEnd(text: string, start: number): number {
  const open = start + Number(text[start] === 'b' || text[start] === '$');
  let end = closingQuote(text, open);
  while (text[end] === '\n') {
    const next = text[open] + text.slice(end + 1, lineEnd(text, end + 1));
    const close = closingQuote(next, 0);
    const isRest =
      close < next.length ? !/^\w/.test(next.slice(close + 1)) : BYTE_ESCAPE.test(next);
    if (!isRest || /["'] ?\\/.test(next.slice(close))) return end;
    end += close;
  }
  return Math.min(end + 1, text.length);
}

/** gdb leaves out the last byte of a `char` array if it is zero, and stops a pointer at the first. */
function asGdbMeans(found: Reading, before: string): Reading[] {
  if (/\b0x[\da-f]+(?: <.*>)? $/.test(before) && !found.bytes.includes(0))
    return [{ ...found, cut: 'a debugger stops a string at its first zero byte; use x/64xb' }];
  if (!/^\$\d+ = |^\w+ = $/.test(before) || found.bytes.length % 4 !== 3 || found.cut)
    return [found];
  const bytes = joinBytes([found.bytes, Uint8Array.of(0)]);
  return [noted({ ...found, bytes }, ['added the last zero byte, which gdb leaves out']), found];
}

export function findString(source: LinedText, start: number): Search {
  const { text } = source;
  const before = textBefore(source, start);
  const pieces: Reading[][] = [];
  let repeats = 0;
  let end = start;
  for (let at = start, isNext = true; isNext;) {
    const incomplete = matchAt(INCOMPLETE, text, at);
    end = incomplete ? at + incomplete[0].length : literalEnd(text, at);
    const literal = incomplete?.[1] ?? text.slice(at, end);
    const repeat = matchAt(REPEATS, text, end);
    const isBytes =
      repeat ?? (BYTE_ESCAPE.test(literal) || (/^b.{6}/.test(literal) && !encodedInBytes(literal)));
    if (pieces.length === 0 && !isBytes && !/^\$\d+ = $/.test(before)) return start + 1;
    const outcome = readString(literal);
    const piece = firstOf(outcome);
    if (!Array.isArray(outcome)) {
      const isCutShort = piece && outcome.index >= literal.length - 4;
      if (!isCutShort) return pieces.length ? fault(outcome.message, at + outcome.index) : end;
      pieces.push([{ ...piece, cut: shortenedAt(piece) }]);
      break;
    }
    if (repeat) {
      const count = Number(repeat[1]);
      if ((repeats += count) > MOST_REPEATS) return tooManyRepeats(end);
      pieces.push([{ ...piece!, bytes: new Uint8Array(count).fill(piece!.bytes[0]!) }]);
      end += repeat[0].length;
    } else {
      pieces.push(outcome);
    }
    const gap = matchAt(NEXT_PIECE, text, end)?.[0];
    // Without a repeat beside it, a comma parts two values.
    const isRepeatNext = /^, (?:'.{1,4}' <rep|<inc)/.test(text.slice(end, end + 14));
    isNext = gap !== undefined && (gap !== ', ' || repeat !== null || isRepeatNext);
    at = end + (gap?.length ?? 0);
  }
  if (!BYTE_ESCAPE.test(text.slice(start, end)) && text[start] !== 'b') return start + 1;
  const [first, ...others] = pieces[0]!;
  const last = pieces.at(-1)![0]!;
  const bytes = joinBytes(pieces.map(([piece]) => piece!.bytes));
  const style = pieces.length > 1 ? { ...first!.style, open: '"', close: '"' } : first!.style;
  const joined = noted({ ...first!, bytes, style }, repeats ? [REPEATED] : []);
  if (last.cut) joined.cut = shortenedAt(joined);
  const readings = asGdbMeans(withElision(joined, textAfter(source, end)), before);
  return {
    start,
    end,
    readings: pieces.length > 1 ? readings : [...readings, ...others],
    isEvident: true,
  };
}

/** Escapes with no quotes: text after the last escape is data only as far as it fills a word. */
export function findEscapes(source: LinedText, start: number): Search {
  const line = source.text.slice(start, lineEnd(source.text, start)).trimEnd();
  const lastEscape = line.lastIndexOf('\\');
  const word = lastEscape + line.slice(lastEscape).search(/\s|$/);
  const candidates = [...new Set([word, line.length])].flatMap((length) =>
    readingsOf(readString(line.slice(0, length)))
      .filter(isWholeWords)
      .map((found) => ({ found, end: start + length })),
  );
  if (!candidates[0]) return fault('No quotes show where these escaped bytes end', start);
  const readings = candidates.map(({ found }) => found);
  return { start, end: candidates[0].end, readings, isEvident: true };
}

const CHARACTER = String.raw`'(?:\\.[\da-f]{0,2}|[^\\\n])'`;
/** With the index that lldb or JSON puts before it, and gdb's character and count after it. */
const ITEM = new RegExp(
  String.raw`\s*(?:\[\d+\] = |"\d+": ?|\(byte\) ?)?(?:(-?(?:0x)?[\da-f]{1,10})(?:_?u8)?(?!\w|[.:]\w)(?: ${CHARACTER})?|(${CHARACTER}))(?: <repeats (\d{1,9}) times>)?,?`,
  'iy',
);
/** Chrome's console lists a typed array's properties after its items. */
const LIST_END =
  /\s*(\.{3}|…)?\s*(?:\+?\d+ more(?: \w+)?\s*|buffer: ArrayBuffer[^\]\n]{0,200})?(?:([\]})>])|$)/y;
const FEWEST_ITEMS = 4;

/** `from` is just past the opening bracket. */
export function findList(source: LinedText, start: number, from: number): Search {
  const { text } = source;
  const items: string[] = [];
  let repeats = 0;
  let at = from;
  for (let item; (item = matchAt(ITEM, text, at)); at += item[0].length) {
    const [, number, character, count = 1] = item;
    if (item[3] && (repeats += Number(count)) > MOST_REPEATS) return tooManyRepeats(at);
    const value = number ?? String(firstOf(readString(character!))?.bytes[0]);
    for (let i = 0; i < Number(count); i++) items.push(value);
  }
  const ending = matchAt(LIST_END, text, at);
  if (items.length < FEWEST_ITEMS) return from;
  const label = labelBefore(source, start);
  const isNamed =
    namesData(label) ||
    /^\s*"0"/.test(text.slice(from, from + 40)) ||
    /\$\d+ = $|u?int8|char|\bu8|'B', $/.test(label);
  const isEvident =
    isNamed || (items.length >= 8 && items.some((item) => /^(?:0x)?0+$/.test(item)));
  if (!ending)
    return isEvident && items.length >= 8 ? fault('This list is damaged here', at) : from;

  const type = /\w*(?:int32|[ui]32|int16|int64)/i.exec(label.slice(-60))?.[0] ?? '';
  const isHex = text[start] === '<' && text[start + 1] !== '<';
  const outcome = readBare(isHex ? items.join(' ') : `${type}[${items.join(', ')}]`);
  if (!Array.isArray(outcome)) return isEvident ? fault(outcome.message, start) : at;
  const end = at + ending[0].length;
  const readings = outcome.map((found) => {
    const isCut = ending[1] !== undefined || !ending[2];
    const whole = noted(found, repeats ? [REPEATED] : []);
    return isCut
      ? { ...whole, cut: shortenedAt(found) }
      : withElision(whole, textAfter(source, end));
  });
  return { start, end, readings, isEvident };
}
