import { depicts, groupBytes, type Row, type RowParser } from './dump-row.ts';
import type { Fault } from './outcome.ts';
import { lineEnd } from './scanning.ts';
import { elisionAt, unexpectedAt } from './unexpected.ts';

/** A row's offset and how many bytes it holds; the closing offset of a dump holds none. */
export interface Entry {
  offset: string;
  index: number;
  size: number;
  /** How many of them the closing offset may take back. */
  spare: number;
  /** Whether a `*` line came before it. */
  afterRepeat: boolean;
}

/** The rows of one packet or file. */
export interface Block {
  /** The line of other text that came last before it. */
  heading: string;
  first: Row;
  entries: Entry[];
  /** The bytes of all rows in the order printed, without repeats. */
  printed: Uint8Array;
  length: number;
  /** The byte order that the text column shows, if it shows one. */
  swappedByText?: boolean;
  /** Why the block stops short. */
  fault?: Fault;
}

/** Rows that follow one another. The two directions of a stream are two blocks, in many turns. */
export interface Turn {
  block: Block;
  /** Where its first row and its last begin in the text. */
  index: number;
  lastIndex: number;
  /** Its part of the block's `printed`. */
  from: number;
  to: number;
}

export interface Dump {
  blocks: Block[];
  turns: Turn[];
  skippedLines: number;
}

/** A dump's first row must come within this many characters. */
const LONGEST_PREAMBLE = 1 << 18;
const LONGEST_ROW = 2000;
const BARE_OFFSET = /^(0x)?[\da-f]{4,16}$/i;
const DAMAGED_ROW =
  /^(?:0x)?(?=[\da-f]*\w?[\da-f]*(?!\w))\w{4,16}:?\s{1,4}(?:\w\w(?:\s|$)|\w{4} [\da-f]{4} )|^(?:[\da-f]{2,4} ){3}/i;
/** A row with other text before it, which must not be skipped as a line of text. */
const BURIED_ROW = /(?:\b|0x)[\da-f]{3,15}[08](?: <\S*>)?:?\s+(?:(?:0x)?[\da-f]{2,4}\s){4}/i;
const DAMAGED_CELLS = /^[\da-f]{6,8}:? /;
const ELIDED = /^[[<(]?(?:\.{3}|…)(?:[\]>)]?$| ?\d+ more)|^[[<(]truncated[\]>)]$/;

/** od prints bytes as three octal digits and, by default, words as six. */
export const isOctal = ({ groups: [first = ''], offset, afterOffset }: Row) =>
  first.length === 3 ||
  (first.length === 6 && [6, 7].includes(offset.length) && !afterOffset.includes(':'));

export const groupSize = (row: Row) => row.groups[0]!.length / (isOctal(row) ? 3 : 2);

function rowBytes(row: Row, octal: boolean): number[] | undefined {
  if (!octal) return row.groups[0]!.length % 2 ? undefined : groupBytes(row.groups, false);
  if (!row.groups.every((group) => /^(?:[0-3][0-7]{2}|[01][0-7]{5})$/.test(group)))
    return undefined;
  return row.groups.flatMap((group) => {
    const value = parseInt(group, 8);
    return group.length === 3 ? [value] : [value >> 8, value & 255];
  });
}

function append(block: Block, bytes: number[]): void {
  if (block.length + bytes.length > block.printed.length) {
    const grown = new Uint8Array((block.length + bytes.length) * 2);
    grown.set(block.printed);
    block.printed = grown;
  }
  block.printed.set(bytes, block.length);
  block.length += bytes.length;
}

/** Points at what ends a row early. `end` is where the row ends in `text`. */
function faultInTail(text: string, tail: string, end: number): Fault {
  const rest = tail.trimStart();
  const start = end - rest.length;
  const stray = rest.search(/[^\da-f]|$/i);
  return /\S/.test(rest.charAt(stray))
    ? { message: unexpectedAt(text, start + stray, 'a hex digit'), index: start + stray }
    : { message: 'This group has an odd or unusual number of hex digits', index: start };
}

function addRow(block: Block, row: Row, index: number, afterRepeat: boolean): void {
  const bytes = rowBytes(row, isOctal(block.first));
  if (!bytes) {
    block.fault = { message: 'The numbers on this row are neither hex nor octal bytes', index };
    return;
  }
  // A dump of words fills its last word with zeros.
  const spare = row.blanks ?? groupSize(block.first) - 1;
  block.entries.push({ offset: row.offset, index, size: bytes.length, spare, afterRepeat });
  append(block, bytes);
  if (row.hasText && block.swappedByText === undefined && groupSize(block.first) > 1) {
    const swapped = depicts(row.tail, row.groups, true);
    if (swapped !== depicts(row.tail, row.groups, false)) block.swappedByText = swapped;
  }
}

function isClosingOffset(line: string, { beforeOffset }: Row): boolean {
  const match = BARE_OFFSET.exec(line);
  return !!match && (!match[1] || /0x$/i.test(beforeOffset));
}

/** Splits a text into blocks of rows, stopping at the first fault or if `accept` refuses row one. */
export function scanDump(text: string, parse: RowParser, accept: (first: Row) => boolean): Dump {
  const dump: Dump = { blocks: [], turns: [], skippedLines: 0 };
  let block: Block | undefined;
  let heading = '';
  let repeatAt: number | undefined;
  let end: number;
  for (let index = 0; index < text.length && !block?.fault; index = end + 1) {
    if (!block && index > LONGEST_PREAMBLE) break;
    end = lineEnd(text, index);
    const line = text.slice(index, end).trimEnd();
    const content = line.trimStart();
    if (content === '' || /^(?:#|\/\/)/.test(content)) continue;
    const row = line.length <= LONGEST_ROW && parse(line, block?.first);
    if (row) {
      if (!block && !accept(row)) break;
      const restarts = /^0+$/.test(row.offset);
      if (!block || (restarts && repeatAt === undefined)) {
        block = { heading, first: row, entries: [], printed: new Uint8Array(), length: 0 };
        dump.blocks.push(block);
      } else if (row.beforeOffset !== block.first.beforeOffset) {
        // Wireshark's "Follow Stream" indents one direction, and counts each on its own.
        block =
          dump.blocks.slice(-2).find(({ first }) => first.beforeOffset === row.beforeOffset) ??
          block;
      }
      if (dump.turns.at(-1)?.block !== block)
        dump.turns.push({ block, index, lastIndex: index, from: block.length, to: 0 });
      addRow(block, row, index, repeatAt !== undefined);
      Object.assign(dump.turns.at(-1)!, { lastIndex: index, to: block.length });
      if (row.tail !== '' && !row.hasText && !/^\s+(?:#|\/\/)/.test(row.tail)) {
        block.fault = faultInTail(text, row.tail, index + line.length);
      }
      heading = '';
      repeatAt = undefined;
    } else if (block && content === '*') {
      repeatAt = index;
    } else if (block && isClosingOffset(content, block.first)) {
      block.entries.push({
        offset: content.replace(/^0x/i, ''),
        index,
        size: 0,
        spare: 0,
        afterRepeat: repeatAt !== undefined,
      });
      repeatAt = undefined;
    } else if (block && ELIDED.test(content)) {
      const at = index + line.search(/\.{3}|…|.truncated/);
      block.fault = { message: elisionAt(text, at)!, index: at };
    } else if (
      block &&
      heading === '' &&
      (block.first.tool ? [DAMAGED_CELLS] : [DAMAGED_ROW, BURIED_ROW]).some((row) =>
        row.test(content.slice(0, LONGEST_ROW)),
      )
    ) {
      block.fault = { message: 'This row of the dump is damaged', index };
    } else {
      heading = content.slice(0, 200);
      dump.skippedLines++;
    }
  }
  if (block && repeatAt !== undefined) {
    const message = 'The dump ends at a "*" line, so the number of repeated rows is not known';
    block.fault ??= { message, index: repeatAt };
  }
  for (const { first, entries } of dump.blocks) {
    // Nothing follows the last row to say that it ends in spaces.
    if (first.tool) entries.at(-1)!.size -= entries.at(-1)!.spare;
  }
  return dump;
}
