// How likely each type is before any byte is read, in bits.
import { compileTogether } from '../layout/table.ts';
import { partsOf, reachableTypes } from '../schema/shape.ts';
import type { XdrType } from '../schema/types.ts';

/** How much more often than others a type is pasted, in bits. */
export type Preference = (type: XdrType) => number;

const NAMELESS = -3;
// A type is as large as it has parts, which may double with each level.
const LARGEST = 1e9;
const TYPEDEF_SIZE = -0.01;

/** How far below a type that no other uses each one lies. */
function depthsOf(all: readonly XdrType[]): Map<XdrType, number> {
  const used = new Set<XdrType>();
  for (const type of all) for (const part of partsOf(type)) used.add(part);
  const depths = new Map(all.filter((type) => !used.has(type)).map((type) => [type, 0]));
  for (const [type, depth] of depths)
    for (const part of partsOf(type)) if (!depths.has(part)) depths.set(part, depth + 1);
  return depths;
}

/** People have whole messages more often than their parts. Ties go to the larger, then away from typedefs. */
function weightsOf(types: readonly XdrType[]): number[] {
  const all = reachableTypes(types);
  const depths = depthsOf(all);
  const sizes = new Map<XdrType, number>();
  for (const type of all) {
    const own = type.kind === 'alias' ? TYPEDEF_SIZE : 1;
    const size = partsOf(type).reduce((sum, part) => sum + (sizes.get(part) ?? 1), own);
    sizes.set(type, Math.min(size, LARGEST));
  }
  return types.map(
    (type) =>
      (type.name ? 0 : NAMELESS) -
      Math.log2(1 + (depths.get(type) ?? 0)) +
      Math.log2(2 + sizes.get(type)!) / 100,
  );
}

const known = new WeakMap<readonly XdrType[], { preference?: Preference; priors: number[] }>();

/** The more types are tried, the more fit by chance, so together they weigh as much as one. */
export function priorsOf(types: readonly XdrType[], preference: Preference | undefined): number[] {
  if (types.length === 1) return [0];
  const last = known.get(types);
  if (last && last.preference === preference) return last.priors;
  compileTogether(types);
  const weights = weightsOf(types).map((weight, i) => weight + (preference?.(types[i]!) ?? 0));
  const total = Math.log2(weights.reduce((sum, weight) => sum + 2 ** weight, 0));
  const priors = weights.map((weight) => weight - total);
  known.set(types, { preference, priors });
  return priors;
}
