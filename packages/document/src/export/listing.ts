import { formatPath } from '@xdray/codec/schema';
import { byteToHex, escapeText, formatOffset, plural, shorten } from '@xdray/codec/text';
import { rowType } from '../tree/describe.ts';
import type { XdrDocument } from '../tree/document.ts';
import type { TreeNode } from '../tree/node.ts';
import { Words, type Word } from '../tree/words.ts';

const WIDEST_FIELD = 48;
const MOST_PATH_STEPS = 16;
// Rows are laid out this many at a time, so that only their text is kept.
const BATCH = 16_384;

type Row = [head: string, field: string, meaning: string];

function layOutRows(rows: readonly Row[]): string {
  const width = rows.reduce(
    (most, [, field]) => Math.max(most, Math.min(field.length, WIDEST_FIELD)),
    0,
  );
  return rows
    .map(([head, field, meaning]) => `${`${head}  ${field.padEnd(width)}  ${meaning}`.trimEnd()}\n`)
    .join('');
}

function problemLines(document: XdrDocument, start: number, end: number): string {
  return document.problems
    .filter(({ offset }) => offset >= start && offset <= end)
    .map(
      ({ severity, offset, path, message }) =>
        `${severity} at ${formatOffset(offset)}${path && ` in ${escapeText(path)}`}: ${message}\n`,
    )
    .join('');
}

/** Every word of a node or of the whole input, with its offset, field and meaning, for a bug report. */
export function annotatedListing(
  document: XdrDocument,
  node?: TreeNode,
  onOffset?: (offset: number) => void,
): string {
  const { start, end } = node ?? { start: 0, end: document.bytes.length };
  const words = new Words(document);
  const digits = Math.max(end.toString(16).length, 4);
  const rowOf = (word: Word): Row => {
    const hex = Array.from(document.bytes.subarray(word.start, word.end), byteToHex).join(' ');
    const field =
      word.opens && word.node
        ? formatPath(word.node.path.slice(node?.depth).slice(-MOST_PATH_STEPS)) || word.node.label
        : '';
    const head = `${word.start.toString(16).padStart(digits, '0')}  ${hex.padEnd(11)}`;
    return [head, escapeText(field), word.meaning];
  };

  const top = node ?? document.root;
  const name = top ? `${formatPath(top.path) || top.label} (${rowType(top)})` : 'No type';
  let text = `${escapeText(shorten(name, 200))}, ${plural(end - start, 'byte')}\n\n`;
  const afterLast = end > start ? words.rowOf(end - 1) + 1 : 0;
  for (let first = words.rowOf(start); first < afterLast; first += BATCH) {
    onOffset?.(words.at(first).start);
    const length = Math.min(BATCH, afterLast - first);
    text += layOutRows(Array.from({ length }, (_, i) => rowOf(words.at(first + i))));
  }
  const problems = problemLines(document, start, end);
  return problems ? `${text}\n${problems}` : text;
}
