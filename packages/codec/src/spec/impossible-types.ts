import { LIMITS, LIMIT_TEXT } from '../limits.ts';
import { typeName } from '../schema/labels.ts';
import { partsOf, partsOnTheWire, reachableTypes, shapeOf } from '../schema/shape.ts';
import { leastSizes } from '../schema/sizes.ts';
import type { XdrType } from '../schema/types.ts';
import { markBroken } from './build-types.ts';
import { quote, type Diagnostics } from './diagnostics.ts';

type Sizes = ReadonlyMap<XdrType, number>;

/** Breaks every circle of types that no optional, array or other arm leads out of. */
function refuseEndlessTypes(
  roots: readonly XdrType[],
  sizes: Sizes,
  diagnostics: Diagnostics,
): void {
  const isEndless = (type: XdrType): boolean => sizes.get(type) === Infinity;
  const endlessParts = (type: XdrType): XdrType[] => partsOf(type).filter(isEndless);
  // Parts come before their wholes, except for the one that closes a circle.
  const done = new Set<XdrType>();
  const culprits = new Set<XdrType>();
  for (const type of reachableTypes(roots.filter(isEndless), endlessParts)) {
    for (const part of endlessParts(type)) if (!done.has(part)) culprits.add(part);
    done.add(type);
  }
  for (const type of culprits) {
    const name = typeName(type);
    const message = `${quote(name)} contains itself, so no value of it ends`;
    if (type.place) diagnostics.error(type.place, message, 'make the inner one optional with "*"');
    markBroken(shapeOf(type), name);
  }
}

/** Empty structs that double at each step would have any input, however small, fill the memory. */
function refuseHugeEmptyTypes(
  types: readonly XdrType[],
  sizes: Sizes,
  diagnostics: Diagnostics,
): void {
  const counts = new Map<XdrType, number>();
  const empty = types.filter((type) => sizes.get(type) === 0);
  for (const type of reachableTypes(empty, partsOnTheWire)) {
    const own = type.kind === 'alias' ? 0 : 1;
    const count = partsOnTheWire(type).reduce((sum, part) => sum + counts.get(part)!, own);
    counts.set(type, count);
    if (count <= LIMITS.nodes || type.kind !== 'struct') continue;
    const message = `${quote(typeName(type))} takes no bytes, yet goes past ${LIMIT_TEXT.nodes}`;
    // Only the smallest such type is news.
    const isSmallest = partsOf(type).every((part) => counts.get(part)! <= LIMITS.nodes);
    if (type.place && isSmallest) diagnostics.error(type.place, message, 'delete its empty parts');
    markBroken(type);
  }
}

/** Reports the types of which no value can be read, and marks them as broken. */
export function refuseImpossibleTypes(roots: readonly XdrType[], diagnostics: Diagnostics): void {
  const types = reachableTypes(roots);
  const sizes = leastSizes(types);
  refuseHugeEmptyTypes(types, sizes, diagnostics);
  refuseEndlessTypes(roots, sizes, diagnostics);
}
