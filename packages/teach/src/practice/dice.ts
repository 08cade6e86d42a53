/** Choices that follow from a seed. */
export interface Dice {
  /** From 0 up to, but not including, 1. */
  readonly fraction: () => number;
  readonly below: (count: number) => number;
  readonly pick: <Item>(items: readonly Item[]) => Item;
  readonly shuffled: <Item>(items: readonly Item[]) => Item[];
}

/** A counter, scrambled by rounds of multiplying and shifting. */
export function diceFor(seed: number, stream: number): Dice {
  const scramble = (word: number): number => {
    for (let round = 0; round < 3; round++) word = Math.imul(word ^ (word >>> 15), 0x2c1b3c6d);
    return (word ^ (word >>> 16)) >>> 0;
  };
  let counter = scramble(scramble(seed) + stream);
  const fraction = (): number => scramble((counter = (counter + 0x9e3779b9) | 0)) / 2 ** 32;
  const below = (count: number): number => Math.floor(fraction() * count);
  return {
    fraction,
    below,
    pick: (items) => items[below(items.length)]!,
    shuffled: (items) =>
      items
        .map((item) => ({ item, rank: fraction() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}
