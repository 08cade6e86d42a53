import { groupSize, scanDump, type Block, type Turn } from './dump-blocks.ts';
import { cellParsers, firstRowIn } from './dump-cells.ts';
import { expand, plansOf, type Plan } from './dump-offsets.ts';
import { parseRow, type Row, type RowParser } from './dump-row.ts';
import { dumpStyleOf, hasColon, isSwapped, toolOf } from './dump-style.ts';
import { plural } from './errors.ts';
import { fault, MAX_VALUE_BYTES, reading, readingsOf, type Attempt } from './outcome.ts';
import { SAMPLE } from './scanning.ts';
import type { Reading } from './types.ts';

const MOST_BLOCKS = 200;
const SOURCE_HEADING = /^([A-Z][\w -]{1,40}) \(\d+ bytes?\):$/;

const LATE_START = 'began at offset';

export const startsLate = ({ repairs }: Reading) =>
  repairs.some((repair) => repair.startsWith(LATE_START));

const hexRows: RowParser = (line, first) => parseRow(line, first?.hasText ?? false);
/** A web page or a chat collapses the gap that sets off the text column. */
const collapsedRows: RowParser = (line, first) => parseRow(line, first?.hasText ?? true);

function readBlock(block: Block, plan: Plan, swapped: boolean, notes: string[]): Reading {
  const { first } = block;
  const repairs = [...notes];
  if (swapped) repairs.push(`put the bytes of each ${groupSize(first)}-byte word back in order`);
  if (block.entries.some((entry) => entry.afterRepeat)) repairs.push('filled in the "*" lines');
  if (!first.prefix && /[^0]/.test(first.offset)) repairs.push(`${LATE_START} ${first.offset}`);
  const style = dumpStyleOf(block, plan.radix, swapped);
  return reading(toolOf(first, plan.radix), expand(block, plan, swapped), style, repairs);
}

/** Whether a row has something that no plain hex has. */
const isMarked = (row: Row) => hasColon(row) || row.hasText || row.tool !== undefined;

/** Whether the first number of a row is set apart from the others, as an offset is. */
function standsOut(row: Row): boolean {
  if (isMarked(row)) return true;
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

function readRows(text: string, parse: RowParser, swapped?: boolean): Attempt | undefined {
  const accept = (row: Row) => swapped !== undefined || standsOut(row) || countsBytes(text);
  const { blocks, skippedLines } = scanDump(text, parse, accept);
  if (!blocks[0]) return undefined;
  const { first, entries } = blocks[0];
  const isCertain = isMarked(first) || (entries.length > 1 && standsOut(first));

  const notes = [];
  if (skippedLines) notes.push(`skipped ${plural(skippedLines, 'line')} of text`);
  if (blocks.length > MOST_BLOCKS) notes.push(`left out all after block ${MOST_BLOCKS}`);
  const readings: Reading[] = [];
  const reassembled: Reading[] = [];
  // For the dumps of big-endian machines, which look no different.
  const asPrinted: Reading[] = [];
  const several = blocks.length > 1;
  let room = MAX_VALUE_BYTES;
  for (const [i, block] of blocks.slice(0, MOST_BLOCKS).entries()) {
    if (block.entries.length === 0) return { outcome: block.fault!, isCertain };
    const source = SOURCE_HEADING.exec(block.heading)?.[1];
    const place = `${source ? `${source} in block` : 'packet'} ${i + 1} of ${blocks.length}`;
    const isOrderKnown = (swapped ?? block.swappedByText) !== undefined;
    for (const plan of plansOf(block, room)) {
      const repairs = several ? [...notes, `took only ${place}`] : notes;
      const found = readBlock(block, plan, swapped ?? isSwapped(block), repairs);
      const problem = plan.fault ?? block.fault;
      if (problem) return { outcome: fault(problem.message, problem.index, found), isCertain };
      if (several) found.label += `, ${place}`;
      room -= found.bytes.length;
      (source?.startsWith('Reassembled') ? reassembled : readings).push(found);
      const mayBeAsPrinted = found.form === 'swapped-dump' && !isOrderKnown && !several;
      if (mayBeAsPrinted) asPrinted.push(readBlock(block, plan, false, repairs));
    }
  }
  return { outcome: [...reassembled, ...readings, ...asPrinted], isCertain };
}

function readHexRows(text: string, swapped?: boolean): Attempt | undefined {
  const plain = readRows(text, hexRows, swapped);
  if (!plain || Array.isArray(plain.outcome)) return plain;
  const collapsed = readRows(text, collapsedRows, swapped);
  return Array.isArray(collapsed?.outcome) ? collapsed : plain;
}

/** One of the dumps in a text, or one turn of a followed stream. */
export interface DumpPart extends Pick<Turn, 'index' | 'lastIndex'> {
  reading: Reading;
  /** What Wireshark calls it: "Frame", "Reassembled TCP". */
  source?: string;
  isIndented: boolean;
}

/** Each part of a text that `readDump` has read, in the order printed. */
export function dumpParts(text: string): DumpPart[] {
  const scans = (parse: RowParser) => scanDump(text, parse, () => true);
  const plain = scans(hexRows);
  const { turns } = plain.blocks.some((block) => block.fault) ? scans(collapsedRows) : plain;
  const wholes = new Map<Block, Reading>();
  let room = MAX_VALUE_BYTES;
  return turns.flatMap(({ block, index, lastIndex, from, to }) => {
    if (block.entries.length === 0) return [];
    if (!wholes.has(block)) {
      const plan = plansOf(block, room)[0]!;
      const cut = (plan.fault ?? block.fault)?.message;
      wholes.set(block, { ...readBlock(block, plan, isSwapped(block), []), ...(cut && { cut }) });
      room -= plan.length;
    }
    const whole = wholes.get(block)!;
    const isWhole = to - from === block.length;
    const reading = isWhole ? whole : { ...whole, bytes: whole.bytes.slice(from, to) };
    const source = SOURCE_HEADING.exec(block.heading)?.[1];
    return { reading, index, lastIndex, source, isIndented: /^\s/.test(block.first.beforeOffset) };
  });
}

/** Undefined when the text is no dump. Given `swapped`, anything with a row is one. */
export function readDump(text: string, swapped?: boolean): Attempt | undefined {
  if (!text.includes(' ') && !text.includes('\t')) return undefined;
  const firstRow = firstRowIn(text.slice(0, SAMPLE));
  const others = cellParsers(firstRow).flatMap((parse) => readRows(text, parse) ?? []);
  if (others.length === 0) return readHexRows(text, swapped);

  const hex = hexRows(firstRow) && readHexRows(text, swapped);
  const readings = others.flatMap(({ outcome }) => readingsOf(outcome));
  if (readings.length === 0) return Array.isArray(hex?.outcome) ? hex : others[0];
  // Decimal bytes from 100 on can look just like octal ones.
  const octal = readingsOf(hex?.outcome).filter(
    ({ style }) => 'radix' in style && style.radix === 8,
  );
  return { outcome: [...octal, ...readings], isCertain: true };
}
