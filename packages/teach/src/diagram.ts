import { escapeText, plural } from '@xdray/codec/text';
import { rowType, type Range, type TreeNode, type XdrDocument } from '@xdray/document';
import { bitFieldsOf, type BitField } from './diagram-cells.ts';
import { readAt, type Read } from './reads.ts';
import { nameOf } from './steps.ts';

export const ROW_BITS = 32;

/** The part of a bit field that lies in one row. */
export interface Cell extends BitField {
  readonly firstBit: number;
  /** It goes on from the row above, with no line between and no label of its own. */
  readonly continues: boolean;
  /** The whole read that it is part of. */
  readonly read: Range;
}

export interface WordRow {
  readonly kind: 'word';
  readonly start: number;
  readonly bytes: number[];
  readonly cells: Cell[];
}

/** Stands for bytes that are not drawn. */
export interface GapRow {
  readonly kind: 'gap';
  readonly start: number;
  readonly note: string;
}

export type DiagramRow = WordRow | GapRow;

/** A value as boxes, a word to a row. Its range is the stretch of the value that was gone through. */
export interface Diagram extends Range {
  readonly title: string;
  readonly rows: readonly DiagramRow[];
}

export interface DiagramOptions {
  /** Where to begin, in a value too large to draw at once. Default: at its start. */
  readonly from?: number;
  /** A byte whose array is not abridged. */
  readonly focus?: number;
}

const MOST_ROWS = 96;
/** Longer data is drawn as its first words and its last. */
const MOST_WORDS = 8;
const LEADING_WORDS = 3;
/** A longer array inside the value is drawn as its first items. */
const MOST_ITEMS = 8;
const LEADING_ITEMS = 4;

const gap = (start: number, note: string): GapRow => ({ kind: 'gap', start, note });

function wordRow(read: Read, fields: readonly BitField[], word: number): WordRow {
  const cells: Cell[] = [];
  let first = -word * ROW_BITS;
  for (const field of fields) {
    const firstBit = Math.max(first, 0);
    const bits = Math.min(first + field.bits, ROW_BITS) - firstBit;
    if (bits > 0) cells.push({ ...field, firstBit, bits, continues: first < 0, read });
    first += field.bits;
  }
  return {
    kind: 'word',
    start: read.node.source.startInInput(read.from + 4 * word),
    bytes: [...read.bytes.subarray(4 * word, 4 * word + 4)],
    cells,
  };
}

/** The bits at which a box of one row goes on in the next, so that no line parts them. */
export function openingBetween(
  above: DiagramRow | undefined,
  below: DiagramRow | undefined,
): [from: number, to: number] {
  const next = below?.kind === 'word' ? below.cells[0] : undefined;
  if (!next?.continues) return [0, 0];
  return [above?.kind === 'word' ? above.cells.at(-1)!.firstBit : 0, next.bits];
}

function addRead(rows: DiagramRow[], read: Read): void {
  const fields = bitFieldsOf(read);
  const rowAt = (word: number): WordRow => wordRow(read, fields, word);
  const last = rows.at(-1);
  if (read.kind === 'padding' && last?.kind === 'word' && last.bytes.length < 4) {
    last.cells.push({ ...rowAt(0).cells[0]!, firstBit: last.bytes.length * 8 });
    last.bytes.push(...read.bytes);
    return;
  }
  const words = Math.ceil(read.bytes.length / 4);
  const leading = words > MOST_WORDS ? LEADING_WORDS : words;
  for (let word = 0; word < leading; word++) rows.push(rowAt(word));
  if (leading < words) {
    const hidden = plural(4 * (words - leading - 1), 'more byte');
    rows.push(gap(rowAt(leading).start, hidden), rowAt(words - 1));
  }
  const marks = read.end - read.start - read.bytes.length;
  if (marks > 0) rows.push(gap(read.start, `${plural(marks / 4, 'record mark')} within the above`));
}

/** The later items of a long array inside `top`, if they begin with this read. */
function abridged(
  top: TreeNode,
  read: Read,
  focus: number,
): { row: GapRow; end: number } | undefined {
  for (let item = read.node; item.depth > top.depth + 1; item = item.parent!) {
    if (item.start !== read.start) break;
    const array = item.parent!;
    if (item.segment !== LEADING_ITEMS || array.childCount <= MOST_ITEMS) continue;
    const { end } = array.childAt(array.childCount - 1);
    if (focus >= item.start && focus < end) continue;
    const items = plural(array.childCount - LEADING_ITEMS, 'more item');
    const note = `${items} of ${escapeText(array.label)}, ${plural(end - item.start, 'byte')}`;
    return { row: gap(item.start, note), end };
  }
  return undefined;
}

/** The work is bounded by the rows drawn, whatever the node's size. */
export function diagramOf(
  document: XdrDocument,
  node: TreeNode,
  { from = node.start, focus = -1 }: DiagramOptions = {},
): Diagram {
  const rows: DiagramRow[] = [];
  const isInside = from > node.start && from < node.end;
  const start = isInside ? readAt(document, from)!.start : node.start;
  if (start > node.start) rows.push(gap(node.start, plural(start - node.start, 'earlier byte')));
  let at = start;
  while (at < node.end) {
    const read = readAt(document, at)!;
    if (rows.length >= MOST_ROWS && read.kind !== 'padding') {
      rows.push(gap(at, plural(node.end - at, 'more byte')));
      break;
    }
    const skipped = abridged(node, read, focus);
    if (skipped) rows.push(skipped.row);
    else addRead(rows, read);
    at = (skipped ?? read).end;
  }
  const isCut = node.kind === 'value' && !node.whole;
  const facts = [rowType(node), plural(node.size, 'byte'), isCut && 'cut short'].filter(Boolean);
  return { title: escapeText(`${nameOf(node)}: ${facts.join(', ')}`), rows, start, end: at };
}
