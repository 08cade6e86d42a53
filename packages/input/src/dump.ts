import { isUpperHex, SAMPLE } from './characters.ts';
import { groupSize, isOctal, scanDump, type Block } from './dump-blocks.ts';
import { cellParsers, firstRowIn } from './dump-cells.ts';
import { expand, plansOf, type Plan } from './dump-offsets.ts';
import { parseRow, type Row, type RowParser } from './dump-row.ts';
import { fault, MAX_VALUE_BYTES, reading, readingsOf, type Outcome } from './errors.ts';
import type { DumpStyle, Reading } from './types.ts';

const MOST_BLOCKS = 200;
const SOURCE_HEADING = /^([A-Z][\w -]{1,40}) \(\d+ bytes?\):$/;

const hasColon = (row: Row) => row.afterOffset.includes(':');

const hexRows: RowParser = (line, first) => parseRow(line, first?.hasText ?? false);
/** A web page or a chat collapses the gap that sets off the text column. */
const collapsedRows: RowParser = (line, first) => parseRow(line, first?.hasText ?? true);

const TOOLS: [string, (row: Row, radix: number) => boolean][] = [
  ['gdb', (row) => row.prefix !== ''],
  ['tcpdump', (row) => row.beforeOffset.endsWith('0x')],
  ['xxd', (row) => hasColon(row) && row.offset.length >= 7],
  ['od', (row, radix) => radix !== 16 || row.offset.length === 6],
  ['hexdump', (row) => row.offset.length === 7 && (groupSize(row) === 2 || isOctal(row))],
  ['od', (row) => row.offset.length === 7],
  ['hexdump -C', (row) => row.offset.length === 8 && row.tail.endsWith('|')],
  ['Wireshark', (row) => row.offset.length === 4 && !hasColon(row)],
];

/** hexdump, od and gdb print words as numbers, so on today's machines each is backwards. */
function isSwapped({ first, swappedByText }: Block): boolean {
  const isUnix = [6, 7].includes(first.offset.length) && !hasColon(first);
  return groupSize(first) > 1 && (swappedByText ?? (isUnix || first.prefix !== ''));
}

function styleOf({ first, entries }: Block, radix: number, swapped: boolean): DumpStyle {
  const group = groupSize(first);
  const { size } = entries[0]!;
  const isFull = entries.length > 1 && entries[1]!.size > 0;
  const [, gap = '', open = ''] = /^(\s*)([|>](?=.*[|<]$))?/.exec(first.tail) ?? [];
  const usualRow = first.prefix ? 8 : 16;
  return {
    form: swapped ? 'swapped-dump' : 'dump',
    beforeOffset: first.beforeOffset,
    offsetDigits: first.offset.length,
    offsetRadix: radix,
    afterOffset: first.afterOffset.replace(/ <.*>/, ''),
    endOffset: entries.at(-1)!.size === 0 || isOctal(first),
    rowBytes: Math.ceil((isFull ? size : Math.max(size, usualRow)) / group) * group,
    group,
    radix: isOctal(first) ? 8 : 16,
    prefix: first.prefix,
    upper: isUpperHex(first.groups.join('')),
    separator: first.separator,
    split: first.split || (open === '|' && group === 1 && size <= 8 && !isFull),
    ...(first.hasText && {
      textColumn: {
        open: (gap.length === 3 ? '   ' : '  ') + open,
        close: open === '>' ? '<' : open,
      },
    }),
  };
}

function readBlock(block: Block, plan: Plan, swapped: boolean, notes: string[]): Reading {
  const { first } = block;
  const repairs = [...notes];
  if (swapped) repairs.push(`put the bytes of each ${groupSize(first)}-byte word back in order`);
  if (block.entries.some((entry) => entry.afterRepeat)) repairs.push('filled in the "*" lines');
  if (!first.prefix && /[^0]/.test(first.offset)) repairs.push(`began at offset ${first.offset}`);
  const tool =
    first.tool ?? TOOLS.find(([, matches]) => matches(first, plan.radix))?.[0] ?? 'hex dump';
  return reading(tool, expand(block, plan, swapped), styleOf(block, plan.radix, swapped), repairs);
}

/** Whether the first number of a row is set apart from the others, as an offset is. */
function standsOut(row: Row): boolean {
  if (hasColon(row) || row.hasText || row.tool) return true;
  const width = row.groups[0]!.length;
  return row.offset.length !== width && (/^0/.test(row.offset) || row.afterOffset.length > 1);
}

/** Rows of equal words are a dump only if their first column counts the bytes. */
function countsBytes(text: string): boolean {
  const [block] = scanDump(text.slice(0, SAMPLE), hexRows, () => true).blocks;
  return (
    block !== undefined && block.entries.length > 1 && plansOf(block, Infinity)[0]!.entries > 1
  );
}

export interface DumpOutcome {
  outcome: Outcome;
  /** False when the offsets could as well be data. */
  isCertain: boolean;
}

function readRows(text: string, parse: RowParser, swapped?: boolean): DumpOutcome | undefined {
  const accept = (row: Row) => swapped !== undefined || standsOut(row) || countsBytes(text);
  const { blocks, skippedLines } = scanDump(text, parse, accept);
  if (!blocks[0]) return undefined;
  const { first, entries } = blocks[0];
  const isCertain =
    hasColon(first) || first.hasText || !!first.tool || (entries.length > 1 && standsOut(first));

  const notes = [];
  if (skippedLines)
    notes.push(`skipped ${skippedLines} line${skippedLines > 1 ? 's' : ''} of text`);
  if (blocks.length > MOST_BLOCKS) notes.push(`left out all after block ${MOST_BLOCKS}`);
  const readings: Reading[] = [];
  const reassembled: Reading[] = [];
  // For the dumps of big-endian machines, which look no different.
  const asPrinted: Reading[] = [];
  let room = MAX_VALUE_BYTES;
  for (const [i, block] of blocks.slice(0, MOST_BLOCKS).entries()) {
    if (block.entries.length === 0) return { outcome: block.fault!, isCertain };
    const source = SOURCE_HEADING.exec(block.heading)?.[1];
    const place = `${source ? `${source} in block` : 'packet'} ${i + 1} of ${blocks.length}`;
    const several = blocks.length > 1;
    for (const plan of plansOf(block, room)) {
      const repairs = several ? [...notes, `took only ${place}`] : notes;
      const found = readBlock(block, plan, swapped ?? isSwapped(block), repairs);
      const problem = plan.fault ?? block.fault;
      if (problem) return { outcome: fault(problem.message, problem.index, found), isCertain };
      if (several) found.label += `, ${place}`;
      room -= found.bytes.length;
      (source?.startsWith('Reassembled') ? reassembled : readings).push(found);
      if (
        found.form === 'swapped-dump' &&
        (swapped ?? block.swappedByText) === undefined &&
        !several
      ) {
        asPrinted.push(readBlock(block, plan, false, repairs));
      }
    }
  }
  return { outcome: [...reassembled, ...readings, ...asPrinted], isCertain };
}

function readHexRows(text: string, swapped?: boolean): DumpOutcome | undefined {
  const plain = readRows(text, hexRows, swapped);
  if (!plain || Array.isArray(plain.outcome)) return plain;
  const collapsed = readRows(text, collapsedRows, swapped);
  return Array.isArray(collapsed?.outcome) ? collapsed : plain;
}

const reach = ({ outcome }: DumpOutcome) => (Array.isArray(outcome) ? Infinity : outcome.index);

/** Undefined when the text is no dump. Given `swapped`, anything with a row is one. */
export function readDump(text: string, swapped?: boolean): DumpOutcome | undefined {
  if (!text.includes(' ') && !text.includes('\t')) return undefined;
  const firstRow = firstRowIn(text.slice(0, SAMPLE));
  const others = cellParsers(firstRow).flatMap((parse) => readRows(text, parse) ?? []);
  if (others.length === 0) return readHexRows(text, swapped);

  const hex = hexRows(firstRow) && readHexRows(text, swapped);
  const readings = others.flatMap(({ outcome }) => readingsOf(outcome));
  if (readings.length === 0) {
    return [...others, hex ?? others[0]!].reduce((a, b) => (reach(b) > reach(a) ? b : a));
  }
  // Decimal bytes from 100 on can look just like octal ones.
  const octal = readingsOf(hex?.outcome).filter(
    ({ style }) => 'radix' in style && style.radix === 8,
  );
  return { outcome: [...octal, ...readings], isCertain: true };
}
