import { Op, readWord, type FlatLayout } from '@xdray/codec/layout';

/** Far more than any protocol numbers; a longer bitmap is left as plain words. */
export const MOST_BITMAP_WORDS = 64;

/** The numbers of the bits that are set, lowest first; undefined unless the node is a bitmap. */
export function bitsOf(layout: FlatLayout, node: number): number[] | undefined {
  const { op, parts } = layout.entryOf(node);
  if (op !== Op.array || parts[0]!.op !== Op.uint || !layout.isWhole(node)) return undefined;
  const count = layout.wordOf(node);
  if (count > MOST_BITMAP_WORDS) return undefined;
  const bits: number[] = [];
  for (let i = 0, at = layout.startOf(node) + 4; i < count; i++, at += 4) {
    for (let word = readWord(layout.bytes, at); word; word &= word - 1)
      bits.push(32 * i + 31 - Math.clz32(word & -word));
  }
  return bits;
}

export function wordsOf(bits: readonly number[], leastWords: number): number[] {
  const length = bits.reduce((most, bit) => Math.max(most, (bit >> 5) + 1), leastWords);
  const words = new Uint32Array(length);
  for (const bit of bits) words[bit >> 5]! |= 1 << bit;
  return [...words];
}
