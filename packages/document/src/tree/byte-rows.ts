import { lastAtOrBefore } from '@xdray/codec/layout';
import { escapeText, plural } from '@xdray/codec/text';
import { shortCase } from './compact.ts';
import { friendlyForm, looksLikeText, plainText, quoteBytes } from './describe.ts';
import type { TreeNode } from './node.ts';
import type { Range } from './source.ts';
import type { WideValue } from './wide-values.ts';
import { dataWord, type Word, type Words } from './words.ts';

/** A row of the annotated bytes. Its range includes the bytes that are folded away. */
export interface ByteRow extends Range {
  /** The one or two words that are shown. */
  readonly words: readonly Word[];
  /** The node to name on this row, if any. */
  readonly named: TreeNode | undefined;
  readonly meaning: string;
  /** The long value that it is the first row of. */
  readonly long?: Range & { readonly isFolded: boolean };
  /** Where the long value begins that it is a later row of. */
  readonly within?: number;
}

/** The rows of one wide value. */
interface Block {
  readonly value: WideValue;
  readonly isFolded: boolean;
  readonly firstWord: number;
  readonly wordCount: number;
  readonly firstRow: number;
  readonly rowCount: number;
}

const WORDS_IN_ROW = 2;
const SHOWN_OF_FOLDED = 40;

function foldedMeaning(node: TreeNode): string {
  const data = node.kind === 'value' ? node.data! : node.bytes;
  const isText = node.kind === 'value' && (node.shape.kind === 'string' || looksLikeText(data));
  return plural(data.length, 'byte') + (isText ? ` ${quoteBytes(data, SHOWN_OF_FOLDED)}` : '');
}

function wideMeaning(first: Word, size: number): string {
  const { node } = first;
  if (node?.kind !== 'value') return first.meaning;
  const local = node.source.local(first.start);
  const { data } = node;
  if (!data)
    return local > node.valueFrom
      ? ''
      : escapeText(friendlyForm(node)?.text ?? plainText(node).text);
  const isText = node.shape.kind === 'string' || looksLikeText(data);
  return dataWord(data, local - node.dataFrom, size, isText).meaning;
}

/** The annotated bytes, compact: two words to a row where they are one value, and long values folded. */
export class ByteRows {
  readonly count: number;
  readonly #words: Words;
  readonly #isCompact: boolean;
  readonly #blocks: Block[] = [];

  /**
   * Without `values` each word has a row, as in the exact tree. A long value is unfolded if it
   * holds one of the `shown` offsets.
   */
  constructor(words: Words, values?: readonly WideValue[], shown: readonly number[] = []) {
    this.#words = words;
    this.#isCompact = !!values;
    const all = values ?? [];
    const unfolded = new Set(
      shown.flatMap((offset) => {
        const value = all[lastAtOrBefore(all.length, (i) => all[i]!.start, offset)];
        return value && offset < value.end ? [value] : [];
      }),
    );
    let saved = 0;
    for (const value of all) {
      const firstWord = words.rowOf(value.start);
      const wordCount = words.rowOf(value.end - 1) + 1 - firstWord;
      const isFolded = value.isLong && !unfolded.has(value);
      const rowCount = isFolded ? 1 : Math.ceil(wordCount / WORDS_IN_ROW);
      this.#blocks.push({
        value,
        isFolded,
        firstWord,
        wordCount,
        firstRow: firstWord - saved,
        rowCount,
      });
      saved += wordCount - rowCount;
    }
    this.count = words.count - saved;
  }

  rowOf(offset: number): number {
    const word = this.#words.rowOf(offset);
    const block = this.#lastBlock('firstWord', word);
    if (!block) return word;
    const { firstWord, wordCount, firstRow, rowCount } = block;
    const into = word - firstWord;
    if (into >= wordCount) return firstRow + rowCount + into - wordCount;
    return firstRow + Math.min(Math.floor(into / WORDS_IN_ROW), rowCount - 1);
  }

  at(row: number): ByteRow {
    const block = this.#lastBlock('firstRow', row);
    if (!block) return this.#wordRow(row);
    const into = row - block.firstRow;
    if (into < block.rowCount) return this.#wideRow(block, into);
    return this.#wordRow(block.firstWord + block.wordCount + into - block.rowCount);
  }

  #lastBlock(key: 'firstWord' | 'firstRow', position: number): Block | undefined {
    const blocks = this.#blocks;
    return blocks[lastAtOrBefore(blocks.length, (i) => blocks[i]![key], position)];
  }

  #wordRow(index: number): ByteRow {
    const word = this.#words.at(index);
    const { start, end, node, opens, meaning } = word;
    const row = { start, end, words: [word], named: opens ? node : undefined, meaning };
    if (!this.#isCompact || !opens || node?.kind !== 'value' || !node.whole) return row;
    // As in the compact tree, a union stands for its discriminant, and a member goes by its name.
    const union = node.isDiscriminant ? node.owner : undefined;
    if (union && (union.whole || union.arm))
      return { ...row, named: union, meaning: shortCase(union) };
    const isMember = !union && node.shape.kind === 'enum' && node.present === undefined;
    return isMember ? { ...row, meaning: node.selector! } : row;
  }

  #wideRow({ value, isFolded, firstWord, wordCount }: Block, into: number): ByteRow {
    const from = into * WORDS_IN_ROW;
    const length = Math.min(WORDS_IN_ROW, wordCount - from);
    const words = Array.from({ length }, (_, i) => this.#words.at(firstWord + from + i));
    const first = words[0]!;
    const { start, node } = first;
    const end = isFolded ? value.end : words.at(-1)!.end;
    return {
      start,
      end,
      words,
      named: first.opens ? node : undefined,
      meaning: isFolded && node ? foldedMeaning(node) : wideMeaning(first, end - start),
      long:
        value.isLong && into === 0 ? { start: value.start, end: value.end, isFolded } : undefined,
      within: value.isLong && into > 0 ? value.start : undefined,
    };
  }
}
