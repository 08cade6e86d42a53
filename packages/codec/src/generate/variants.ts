import { shapeOf, trustedDefault } from '../schema/shape.ts';
import type { UnionArm, UnionType } from '../schema/types.ts';

export type Selector = string | number | boolean;

export interface Variant {
  readonly arm: UnionArm;
  /** The discriminant's values that choose the arm. Undefined stands for any other number. */
  readonly selectors: readonly Selector[] | undefined;
}

/** A union's arms by the values that a program sees. The default arm, if it counts, is apart. */
export function variantsOf(union: UnionType): { cases: Variant[]; otherwise?: Variant } {
  const shape = shapeOf(union.discriminant.type);
  const unused = new Map<number, Selector[]>();
  if (shape.kind === 'bool') unused.set(0, [false]).set(1, [true]);
  for (const { name, value } of shape.kind === 'enum' ? shape.members : []) {
    if (!unused.has(value)) unused.set(value, []);
    unused.get(value)!.push(name);
  }
  const cases = union.arms.map((arm) => ({
    arm,
    selectors: arm.cases.flatMap(({ value }) => {
      const selectors = unused.get(value) ?? [value];
      unused.delete(value);
      return selectors;
    }),
  }));
  const arm = trustedDefault(union);
  if (!arm) return { cases };
  const isInteger = shape.kind === 'int' || shape.kind === 'uint';
  const selectors = isInteger ? undefined : [...unused.values()].flat();
  return { cases, otherwise: { arm, selectors } };
}
