import { LAST_FRAGMENT, lastAtOrBefore, Op, readWord } from '@xdray/codec/layout';
import { escapeText, formatCount, isContinuation, plural } from '@xdray/codec/text';
import { friendlyForm, plainText, quoteBytes, selectionText } from './describe.ts';
import type { XdrDocument } from './document.ts';
import type { TreeNode } from './node.ts';
import { Sketch } from './sketch.ts';
import type { Range } from './source.ts';
import type { ValueNode } from './value-node.ts';

export type Role = 'length' | 'selector' | 'data' | 'padding' | 'framing' | 'unread';

/** Up to four bytes, and what they are there for. */
export interface Word extends Range {
  /** One for each byte. */
  readonly roles: readonly Role[];
  readonly node: TreeNode | undefined;
  /** Whether to name the node here: at its first word, or at a list's flag. */
  readonly opens: boolean;
  readonly meaning: string;
}

type Gloss = Pick<Word, 'roles' | 'meaning'>;

const WORD_NAMES: Record<number, string[]> = {
  8: ['high word', 'low word'],
  16: ['word 1 of 4', 'word 2 of 4', 'word 3 of 4', 'word 4 of 4'],
};

const all = (role: Role, size: number, meaning: string): Gloss => ({
  roles: new Array<Role>(size).fill(role),
  meaning,
});

/** A word of the data and padding of a string or opaque, `at` bytes into the data. */
export function dataWord(data: Uint8Array, at: number, size: number, isText: boolean): Gloss {
  const count = Math.max(Math.min(size, data.length - at), 0);
  const roles = Array.from({ length: size }, (_, i): Role => (i < count ? 'data' : 'padding'));
  // A character that straddles two words is shown with the word it begins in.
  const isTail = (i: number): boolean => isContinuation(data[i]!);
  let [from, to] = [at, at + count];
  while (at > 0 && from < to && from < at + 3 && isTail(from)) from++;
  while (to < at + count + 3 && isTail(to)) to++;
  const range = count > 1 ? `bytes ${at}–${at + count - 1}` : `byte ${at}`;
  const content = isText ? quoteBytes(data.subarray(from, to)) : range;
  const padding = `${plural(size - count, 'byte')} of padding`;
  if (count === size) return { roles, meaning: content };
  return { roles, meaning: count > 0 ? `${content}, ${padding}` : padding };
}

function valueWord(node: ValueNode, local: number, size: number): Gloss {
  const { entry, data, word, valueFrom } = node;
  const isCut = !node.whole && (node.to - local < 4 || entry.op <= Op.quadruple);
  if (local < valueFrom) return all('selector', size, 'present');
  if (data && local >= node.dataFrom)
    return dataWord(data, local - node.dataFrom, size, entry.op === Op.string);
  if (isCut) return all('unread', size, 'cut short');
  if (data) return all('length', size, `length ${formatCount(word!)}`);
  if (entry.op === Op.array) return all('length', size, `count ${formatCount(word!)}`);
  if (entry.op === Op.optional)
    return all('selector', size, ['absent', 'present'][word!] ?? `${word} is no flag`);
  if (entry.op === Op.list) {
    const flag = readWord(node.source.bytes, local - ((local - valueFrom) % 4)) >>> 0;
    return all(
      'selector',
      size,
      ['end of the list', 'an entry follows'][flag] ?? `${flag} is no flag`,
    );
  }
  if (node.isDiscriminant) return all('selector', size, selectionText(node.owner!));
  const { text } = plainText(node);
  const part = WORD_NAMES[entry.leastSize]?.[(local - valueFrom) >> 2];
  const value = escapeText(friendlyForm(node)?.text ?? text);
  if (!part) return all('data', size, value);
  return all('data', size, local < valueFrom + 4 ? `${part} of ${value}` : part);
}

/** The input as rows of one word, worked out only for the rows that are asked for. */
export class Words {
  readonly count: number;
  readonly #document: XdrDocument;
  /** Stretches in which words keep step, and the row that each begins at. */
  readonly #stretches: (Range & { row: number })[] = [];
  readonly #sketch: Sketch;
  #lastNode: TreeNode | undefined;

  constructor(document: XdrDocument) {
    this.#document = document;
    this.#sketch = new Sketch(document.bytes, document.root?.end ?? document.start);
    const bounds = [...new Set([0, ...document.check.wordStarts, document.bytes.length])].sort(
      (a, b) => a - b,
    );
    let row = 0;
    for (let i = 1; i < bounds.length; i++) {
      const [start, end] = [bounds[i - 1]!, bounds[i]!];
      this.#stretches.push({ start, end, row });
      row += Math.ceil((end - start) / 4);
    }
    this.count = row;
  }

  rowOf(offset: number): number {
    const stretches = this.#stretches;
    const stretch = stretches[lastAtOrBefore(stretches.length, (i) => stretches[i]!.start, offset)];
    return stretch ? Math.min(stretch.row + ((offset - stretch.start) >> 2), this.count - 1) : 0;
  }

  at(row: number): Word {
    const stretches = this.#stretches;
    const stretch = stretches[lastAtOrBefore(stretches.length, (i) => stretches[i]!.row, row)]!;
    const start = stretch.start + 4 * (row - stretch.row);
    const end = Math.min(start + 4, stretch.end);
    const node = (this.#lastNode = this.#document.nodeAt(start, this.#lastNode));
    const isFlag = node?.kind === 'value' && node.shape.kind === 'list';
    return {
      start,
      end,
      node,
      opens: node?.start === start || isFlag,
      ...this.#read(node, start, end - start),
    };
  }

  #read(node: TreeNode | undefined, start: number, size: number): Gloss {
    if (node?.kind === 'value') return valueWord(node, node.source.local(start), size);
    if (node?.kind === 'raw') {
      const { role = 'framing', note = '' } = node.caption;
      return all(role, size, node.start === start ? escapeText(note) : '');
    }
    if (start < this.#document.start) return all('unread', size, start === 0 ? 'skipped' : '');
    return this.#unread(start, size);
  }

  #unread(start: number, size: number): Gloss {
    const { bytes, root } = this.#document;
    const field = this.#sketch.fieldHolding(start);
    const muted = (gloss: Gloss): Gloss => (root ? all('unread', size, gloss.meaning) : gloss);
    if (field) {
      const data = bytes.subarray(field.start + 4, field.start + 4 + field.length);
      if (start > field.start)
        return muted(dataWord(data, start - field.start - 4, size, field.isText));
      const what = field.isText
        ? `the string ${quoteBytes(data, 40)}`
        : `${field.length} opaque bytes`;
      return muted(all('length', size, `likely the length of ${what}`));
    }
    if (size < 4) return all('unread', size, 'less than a word');
    const word = readWord(bytes, start);
    const following = bytes.length - start - 4;
    if (following > 0 && (word & ~LAST_FRAGMENT) === following) {
      return muted(
        all(
          'length',
          size,
          `likely ${word < 0 ? 'a record mark' : 'a length'}: ${plural(following, 'byte')} follow`,
        ),
      );
    }
    const looksNegative = word < 0 && word > -0x1_0000;
    return all('unread', size, String(looksNegative ? word : word >>> 0));
  }
}
