// What other XDR data looks like. A check proves something only as far as such data would fail it.

/** The share of words that have 0, 1, 2... significant bits. Half are zero, and most others small. */
const SHARES = [0.5, 0.12, 0.08, 0.05, 0.03, 0.02, 0.015, 0.01, 0.01];
const SHARE_OF_A_WIDER_SIZE = 0.007;
const NEGATIVE = 1 / 16;
// Protocols share their rare numbers, so none is as rare as its size makes it.
const RAREST = 2 ** -12;

/** How often a word of other data has this value. */
export function chanceOf(word: number): number {
  const size = 32 - Math.clz32(Math.abs(word));
  const share = (SHARES[size] ?? SHARE_OF_A_WIDER_SIZE) * (word < 0 ? NEGATIVE : 1);
  return Math.max(share / 2 ** Math.max(size - 1, 0), RAREST);
}

/** The least that a check gives when it passes: what a zero is usually worth. */
export const LEAST_BITS = 0.25;

/** The values that a word may have: an enum's members, or a union's cases. */
export class Choices {
  readonly #count: number;
  readonly #chance: number;
  readonly #bits = new Map<number, number>();

  constructor(values: readonly number[]) {
    const distinct = [...new Set(values.map((value) => value | 0))];
    this.#count = distinct.length;
    this.#chance = Math.min(
      distinct.reduce((sum, value) => sum + chanceOf(value), 0),
      1,
    );
    for (const value of distinct) this.#bits.set(value, this.#weigh(value));
  }

  /** How much likelier the word is here than in other data, in bits; 0 if it is no choice. */
  bitsFor(word: number): number {
    return this.#bits.get(word) ?? 0;
  }

  /** Half the time real values favour small numbers as all data does; else any is as likely. */
  #weigh(value: number): number {
    const ratio = 0.5 / this.#chance + 0.5 / (this.#count * chanceOf(value));
    return Math.max(Math.log2(ratio), LEAST_BITS);
  }
}

/** What it proves that a value ends just where the bytes do. Short values often do so by chance. */
export function bitsForEnd(length: number): number {
  return length === 0 ? 0 : 1.5 + Math.log2(length / 4);
}
