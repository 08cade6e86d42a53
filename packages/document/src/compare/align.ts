import { sameBytes } from '@xdray/input';
import { diffArrays } from 'diff';

/** An index on each side; one is missing for an item that was removed or added. */
export type Pairing = readonly [before: number | undefined, after: number | undefined];

// Past these the two arrays have little in common, and are compared item by item.
const LONGEST_EDIT = 2000;
const LARGEST_TABLE = 2500;
const MOST_BYTES_WEIGHED = 4096;

/** The share of bytes that agree, counted from the start or from the end, whichever is better. */
function likeness(a: Uint8Array, b: Uint8Array): number {
  const shorter = Math.min(a.length, b.length, MOST_BYTES_WEIGHED);
  let [fromStart, fromEnd] = [0, 0];
  for (let i = 0; i < shorter; i++) {
    if (a[i] === b[i]) fromStart++;
    if (a[a.length - 1 - i] === b[b.length - 1 - i]) fromEnd++;
  }
  return (
    Math.max(fromStart, fromEnd) / Math.min(Math.max(a.length, b.length, 1), MOST_BYTES_WEIGHED)
  );
}

/** Pairs every item of the shorter run with one of the longer, in order, so that the pairs are most alike. */
function pairRuns(before: readonly Uint8Array[], after: readonly Uint8Array[]): Pairing[] {
  if (before.length === after.length || before.length * after.length > LARGEST_TABLE) {
    return Array.from({ length: Math.max(before.length, after.length) }, (_, i) => [
      i < before.length ? i : undefined,
      i < after.length ? i : undefined,
    ]);
  }
  if (before.length > after.length) return pairRuns(after, before).map(([a, b]) => [b, a]);

  // best[i][j]: the most likeness when items from i on are paired with items from j on.
  const best = Array.from({ length: before.length + 1 }, (_, i) =>
    new Float64Array(after.length + 1).fill(i < before.length ? -Infinity : 0),
  );
  for (let i = before.length - 1; i >= 0; i--) {
    for (let j = after.length - 1; j >= 0; j--) {
      best[i]![j] = Math.max(
        best[i]![j + 1]!,
        likeness(before[i]!, after[j]!) + best[i + 1]![j + 1]!,
      );
    }
  }
  let i = 0;
  return after.map((item, j) => {
    const isPaired =
      i < before.length && likeness(before[i]!, item) + best[i + 1]![j + 1]! >= best[i]![j + 1]!;
    return [isPaired ? i++ : undefined, j];
  });
}

/** The items that differ between two arrays, so that one inserted item is one difference. */
export function alignItems(before: Uint8Array[], after: Uint8Array[]): Pairing[] {
  const runs = diffArrays(before, after, { comparator: sameBytes, maxEditLength: LONGEST_EDIT });
  if (!runs) return pairRuns(before, after);

  const pairings: Pairing[] = [];
  let [i, j, removed, added] = [0, 0, 0, 0];
  for (const run of [...runs, { count: 0, removed: false, added: false }]) {
    if (run.removed) removed += run.count;
    else if (run.added) added += run.count;
    else {
      for (const [a, b] of pairRuns(before.slice(i, i + removed), after.slice(j, j + added))) {
        pairings.push([a === undefined ? a : i + a, b === undefined ? b : j + b]);
      }
      [i, j, removed, added] = [i + removed + run.count, j + added + run.count, 0, 0];
    }
  }
  return pairings;
}
