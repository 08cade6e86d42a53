/** Hex and base64 among words, on one line or in rows. Nothing marks their ends, so care is due. */
import { fits, isDamaged, isIntact, readBase64 } from '../base64.ts';
import { digitsOf } from '../characters.ts';
import { readDump } from '../dump.ts';
import { depicts, parseRow } from '../dump-row.ts';
import { base64End, isEncoded } from '../encoded.ts';
import { fault, firstOf, isWholeWords, readingsOf, type Outcome } from '../outcome.ts';
import { shapeOf, type LinedText } from '../peel/lines.ts';
import { readBare } from '../read-bare.ts';
import { matchAt } from '../scanning.ts';
import { directionOf, namesData, statedLengths } from './context.ts';
import {
  labelBefore,
  textAfter,
  textBefore,
  textOrGapAfter,
  withElision,
  type Search,
} from './run.ts';

const GROUP = /(?:0x|\\x)?([\da-f]+)(?![\w+/=]|[.]\w|-\w{3})/iy;
const GAP = /, ?| {1,2}|\t|(?<=\b\w\w)[:-](?=\w\w\b)/y;
const BASE64 = /[\w+/%-]+(?<!%)={0,2}/y;

interface Row {
  start: number;
  end: number;
  /** Its groups, without any `0x`. */
  groups: string[];
  hasTextColumn?: boolean;
}

/** Groups of hex digits, for as long as one kind of gap parts them. */
function hexRow(source: LinedText, start: number): Row {
  const { text } = source;
  const row: Row = { start, end: start, groups: [] };
  let joiner: boolean | undefined;
  for (let at = start, group; (group = matchAt(GROUP, text, at));) {
    const end = at + group[0].length;
    const gap = matchAt(GAP, text, end)?.[0];
    const isJoined = gap === ':' || gap === '-';
    // The start of a time, or a count: "00 2a 10:11:12", "00 2a 2 bytes".
    if (joiner === false && (isJoined || /^ (?:bytes?|ms)\b/.test(text.slice(end, end + 7)))) break;
    row.groups.push(group[1]!);
    row.end = end;
    if (!gap || isJoined !== (joiner ??= isJoined)) break;
    at = end + gap.length;
  }
  const rest = textAfter(source, start);
  const dumped = rest.length < 200 && / {2}\S/.test(rest) && parseRow(`0000: ${rest}`, true);
  if (!dumped || !dumped.hasText) return row;
  const isShown = [false, true].some((swapped) => depicts(dumped.tail, dumped.groups, swapped));
  return isShown
    ? { start, end: start + rest.length, groups: dumped.groups, hasTextColumn: true }
    : row;
}

function base64Row({ text }: LinedText, start: number): Row {
  const end = base64End(
    text,
    start,
    start + (matchAt(BASE64, text, start)?.[0].length ?? 0),
    false,
  );
  return { start, end, groups: end > start ? [text.slice(start, end)] : [] };
}

const widthOf = ({ groups }: Row) => groups.reduce((sum, { length }) => sum + length, 0);

/** Whether a row that has words after it is data of the same kind as the first. */
function isLike(row: Row, first: Row): boolean {
  const [group = ''] = row.groups;
  if (first.groups.length === 1) return group.endsWith('=') || isEncoded(group);
  return widthOf(row) % 8 === 0 && group.length === first.groups[0]!.length;
}

/** The numbers of digits at which programs start a new row. */
const ROW_WIDTHS = [8, 16, 24, 32, 40, 48, 60, 64, 72, 76, 80, 128];

/** The first row, and those under it that continue it: bare, or after the same label. */
function rowsFrom(source: LinedText, first: Row, rowAt: typeof hexRow): Row[] {
  const rows = [first];
  const label = textBefore(source, first.start);
  const top = source.rowAt(first.start);
  const { prefix } = source.lines[top]!;
  const stated = statedLengths(prefix + label).length > 0;
  for (let i = top + 1; i < source.lines.length; i++) {
    const last = rows.at(-1)!;
    const line = source.lines[i]!;
    if (/[^\s,\\]/.test(textAfter(source, last.end)) || last.groups.at(-1)!.endsWith('=')) break;
    const isLabelled =
      /\S/.test(label) && shapeOf(line.text.slice(0, label.length)) === shapeOf(label);
    const skip = isLabelled ? label.length : line.text.search(/\S|$/);
    const row = rowAt(source, source.startOf(i) + skip);
    const isAlone = /^[\s,\\]*(?:$|\.{3}|…|["')\]]|\(\d+ bytes)/.test(textAfter(source, row.end));
    if (row.groups.length === 0 || !(isAlone || isLike(row, first))) break;
    if (rowAt === base64Row && /^[A-Z]?[a-z]{3,}$|^OK$/.test(row.groups[0]!)) {
      const digits = rows.reduce((sum, each) => sum + widthOf(each), widthOf(row));
      if (digits % 16 !== 0) break;
    }
    const isWrapped = !isLabelled && line.prefix === '' && /\S/.test(prefix + label);
    const isFull = widthOf(last) === widthOf(first) && ROW_WIDTHS.includes(widthOf(first));
    const isNextRow = isFull && widthOf(row) <= widthOf(first);
    const isOwnMessage =
      directionOf(line.prefix) !== directionOf(prefix) ||
      (stated && statedLengths(line.prefix + line.text.slice(0, skip)).length > 0) ||
      (line.text[0] === '\t') !== (label === '\t');
    if (!isWrapped && (!isNextRow || isOwnMessage) && widthOf(row) >= 8) break;
    rows.push(row);
  }
  return rows;
}

function readHexRows({ text }: LinedText, rows: Row[]): Outcome {
  const texts = rows.map(({ start, end }) => text.slice(start, end).replace(/^\\x/, ''));
  if (!rows.some((row) => row.hasTextColumn)) return readBare(texts.join('\n'));
  // With offsets they are a dump, whose reader knows what a text column says of the byte order.
  let digits = 0;
  const offsets = rows.map((row) => digitsOf(((digits += widthOf(row)) - widthOf(row)) / 2, 16, 8));
  const dump = readDump(texts.map((row, i) => `${offsets[i]}: ${row}`).join('\n'));
  return dump?.outcome ?? fault('These rows are damaged', 0);
}

/** Drops a number or a pointer that stands before groups of another width, or that counts them. */
function withoutCount(source: LinedText, row: Row): Row {
  const [first = '', ...rest] = row.groups;
  const isPointer =
    first.length > 8 && /^0x\w+[ ,]+(?!0x)\w/.test(source.text.slice(row.start, row.start + 24));
  if (!rest[0] || (first.startsWith('0') && !isPointer) || row.hasTextColumn) return row;
  const before = textBefore(source, row.start);
  const isLength = /(?:len|length|size)[ =:]+$/i.test(before) && /^\d+$/.test(first);
  const isEven = rest.every(({ length }) => length === rest[0]!.length);
  const isOdd = isEven && first.length !== rest[0].length && (first.length < 8 || isPointer);
  const isCount = first.length < 8 && rest.length % 4 === 0 && first === String(rest.length);
  const isPadded = rest.some((group) => /^0./.test(group)) || rest[0].length > 8;
  if (!isLength && !(isCount && rest[0].length === 2) && !(isOdd && isPadded)) return row;
  const from = source.text.indexOf(first, row.start) + first.length;
  return hexRow(source, from + matchAt(GAP, source.text, from)![0].length);
}

const UNCLEAR = 'It is not clear where the bytes begin and end on this line: paste them alone';
/** A word that is nearly a group, or a short row, beside the run: a damaged part of it. */
const DAMAGE_AFTER =
  /^[ ,:-]{1,3}(?:\S{1,3} [\da-f]{2}\b ?[\da-f]{2}|\d\w?\b(?![:.]| [a-z])|[a-z]\d\b|(?=\w*\d{3})\w{7,9}(?: |$))|^ {3,}[\da-f]{2}(?: |$)/i;
const DAMAGE_BEFORE =
  /(?:\b[\da-f]{2} (?!-> |<- )[^\s:]{1,3}|\b0(?!x\w{9,} )\w{1,15}:?|\b[\da-f]{8,}:|^[\da-f]{2}(?: [\da-f]{2}){0,2}\n)[ ,]*$/i;

export function findHex(source: LinedText, from: number): Search {
  const first = withoutCount(source, hexRow(source, from));
  const { start, groups } = first;
  const next = Math.max(first.end, from + 1);
  const before = textBefore(source, start);
  const label = labelBefore(source, start);
  const isNamed = namesData(label);
  const digits = groups.slice(0, 200).join(' ');
  const isHex = /[a-f]|\b0\d/i.test(digits) || source.text.startsWith('0x', start);
  const isDecimal = groups.length >= (isNamed ? 4 : 8) && /\b0\b/.test(digits);
  const isShort = groups.length < 4 && groups.every(({ length }) => length < 8);
  const isMac = groups.length === 6 && /^\w\w[:-]/.test(source.text.slice(start, start + 3));
  if (isShort || isMac || !(isHex || isDecimal || (isNamed && groups.length > 1))) return next;

  const rows = rowsFrom(source, first, hexRow);
  const { end } = rows.at(-1)!;
  const after = textAfter(source, end);
  const isToken = groups.length === 1;
  const isAlone = !/\S/.test(before + after);
  const isLong = isToken ? widthOf(first) >= 24 && /0000/.test(digits) : widthOf(first) >= 16;
  const isEvident = isLong || isAlone || isDecimal || rows.length > 1 || isNamed;
  const outcome = readHexRows(source, rows);
  const isElided = /^ ?(?:\.{3}|…)/.test(after);
  const partial = isElided && firstOf(outcome);
  const readings = partial
    ? [partial]
    : readingsOf(outcome).filter(({ form }) => !form.startsWith('base'));
  if (!readings[0])
    return isEvident && !Array.isArray(outcome) ? fault(outcome.message, start) : end;

  const isStated = statedLengths(label + after).includes(readings[0].bytes.length);
  const opens = /(?:^|[:[({<>|"'\]\t]|\d\d:\d\d[.\d]*)\s*$/.test(before) || isNamed;
  const closes = !/^ \w/.test(after);
  const isBounded =
    isToken ||
    (opens && closes) ||
    isWholeWords(firstOf(readHexRows(source, [first])) ?? readings[0]);
  const above = source.text.slice(Math.max(0, start - 12), start).replace(/^[^\n]*\n(?=.*\n)/, '');
  const isDamaged =
    DAMAGE_AFTER.test(after) ||
    DAMAGE_BEFORE.test(before) ||
    (!before && /^0\w\b/.test(above) && DAMAGE_BEFORE.test(above));
  if (!isStated && (!isBounded || (isDamaged && !isToken)))
    return isEvident || isDamaged ? fault(UNCLEAR, start) : end;
  return {
    start,
    end,
    readings: readings.map((found) => withElision(found, textOrGapAfter(source, end))),
    isEvident,
    isToken,
  };
}

export function findBase64(source: LinedText, start: number): Search {
  const first = base64Row(source, start);
  const next = Math.max(first.end, start + 1);
  if (!isEncoded(first.groups[0]?.replaceAll(' ', '+') ?? '')) return next;
  const rows = rowsFrom(source, first, base64Row);
  const { end } = rows.at(-1)!;
  const digits = rows.map(({ groups }) => groups[0]).join('\n');
  const outcome = readBase64(digits);
  const found = firstOf(outcome);
  const isEvident = digits.includes('AAA') || namesData(labelBefore(source, start));
  if (!found) return end;
  const shown = withElision(found, textOrGapAfter(source, end));
  const isSound = Array.isArray(outcome) && !isDamaged(found) && (fits(outcome) || isIntact(found));
  // Output with no line end runs into the user's name in the next prompt.
  if ((!isSound || source.text[end] === '@') && !shown.cut)
    return isEvident ? fault('This base64 is cut short or has lost a character', start) : end;
  const readings = shown.cut ? [shown] : readingsOf(outcome);
  return { start, end, readings, isEvident, isToken: rows.length === 1 };
}
