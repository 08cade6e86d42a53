import { NODE, TYPE } from './nodes.ts';
import type { Walk } from './walk.ts';

// Fewer nodes are quicker to search again.
const REMEMBERED_FROM = 1024;

const known = new WeakMap<Walk, WeakMap<readonly boolean[], readonly number[]>>();

/** Remembered for a large walk, since the layouts after each edit ask again. */
export function nodesOfTypesIn(walk: Walk, isWanted: readonly boolean[]): readonly number[] {
  const { nodes, base, count } = walk;
  const remembered = count >= REMEMBERED_FROM ? known.get(walk)?.get(isWanted) : undefined;
  if (remembered) return remembered;
  const found: number[] = [];
  for (let node = 0; node < count; node++)
    if (isWanted[nodes[base + node * NODE + TYPE]!]) found.push(node);
  if (count >= REMEMBERED_FROM)
    known.set(walk, (known.get(walk) ?? new WeakMap()).set(isWanted, found));
  return found;
}
