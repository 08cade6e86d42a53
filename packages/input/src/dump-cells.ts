/** Dumps that show each byte as bits, a decimal number or a character, and not in hex. */
import { digitsOf, ESCAPED_BYTES } from './characters.ts';
import { depicts, type Row, type RowParser } from './dump-row.ts';

/** An offset as od, hexdump and xxd print it, and the rest of its line. */
const ROW = /^([ \t]*)([\da-f]{6,8})(:?)( .*)?$/m;
const ROW_BYTES = 16;
const SPACE = '20';

export const CHARACTER_DUMP = 'character dump';

const toHex = (byte: number) => digitsOf(byte & 255, 16, 2);

/** Makes a parser from a function that reads what follows the offset. */
function parser(tool: string, read: (rest: string, isFirst: boolean) => number[] | undefined) {
  return (line: string, first?: Row): Row | undefined => {
    const [, beforeOffset = '', offset, colon, rest = ''] = ROW.exec(line) ?? [];
    const groups = offset && read(colon + rest, !first)?.map(toHex);
    // Spaces at the end of a row of characters cannot be seen; the next offset says how many count.
    const hasBlanks = tool === CHARACTER_DUMP;
    if (!groups || (groups.length === 0 && !(first && hasBlanks))) return undefined;
    let blanks = 0;
    for (; hasBlanks && groups.length < ROW_BYTES; blanks++) groups.push(SPACE);
    const layout = { prefix: '', separator: ' ', split: false, tail: '', hasText: false };
    return { ...layout, beforeOffset, offset, afterOffset: `${colon} `, groups, tool, blanks };
  };
}

/** The values in cells of equal width, each with a space in front; undefined if one has none. */
function readCells(rest: string, width: number, valueOf: (cell: string) => number) {
  const values = [];
  for (let at = 0; at < rest.length; at += width) {
    const fills = rest[at] === ' ' && at + width <= rest.length;
    values.push(fills ? valueOf(rest.slice(at, at + width).trimStart()) : NaN);
  }
  return values.every((value) => value >= -128 && value <= 255) ? values : undefined;
}

function characterValue(cell: string): number {
  if (/^[!-~]?$/.test(cell)) return (cell || ' ').charCodeAt(0);
  if (/^\\.$/.test(cell)) return ESCAPED_BYTES[cell[1]!] ?? parseInt(cell[1]!, 8);
  // Only what cannot be printed is shown in octal.
  return /^(?:0[0-3][0-7]|177|[23][0-7]{2})$/.test(cell) ? parseInt(cell, 8) : NaN;
}

const decimalValue = (cell: string) => (String(Number(cell)) === cell ? Number(cell) : NaN);

const readCharacters = (rest: string) => readCells(rest, 4, characterValue);

const readDecimals = (width: number) => (rest: string) =>
  readCells(rest.replace(/ +>.*<$/, ''), width, decimalValue);

function readBits(rest: string, isFirst: boolean): number[] | undefined {
  const [, bits, tail = ''] = /^:((?: (?:[01]{8})+)+)(?: {2}(.*))?$/.exec(rest) ?? [];
  const bytes = bits?.match(/\d{8}/g)?.map((digits) => parseInt(digits, 2));
  // Hex words of XDR are often all 0 and 1 too, but they come four to a row and show more text.
  const isBits =
    bytes && (!isFirst || bytes.length === 6 || depicts(tail, bytes.map(toHex), false));
  return isBits ? bytes : undefined;
}

/** Likeliest first: "0   1   2" is valid both as numbers and as characters. */
const PARSERS = [
  parser('xxd -b', readBits),
  parser('od -tu1', readDecimals(4)),
  parser('od -td1', readDecimals(5)),
  parser(CHARACTER_DUMP, readCharacters),
];

export const firstRowIn = (sample: string) => ROW.exec(sample)?.[0].trimEnd() ?? '';

export const cellParsers = (firstRow: string): RowParser[] =>
  PARSERS.filter((parse) => parse(firstRow));
