import type { XdrType } from '@xdray/codec';
import { selectorLabel, shapeOf, type UnionType } from '@xdray/codec/schema';
import { armSelectors } from '@xdray/codec/values';
import type { ValueNode } from '../tree/value-node.ts';

/** One entry of the menu of an enum, a bool or a union. */
export interface Option {
  readonly value: number;
  readonly label: string;
  /** Its number, or for a union the arm it leads to. */
  readonly detail: string;
}

function namedValues(type: XdrType): { name: string; value: number }[] | undefined {
  const shape = shapeOf(type);
  if (shape.kind === 'enum') return [...shape.members];
  return shape.kind === 'bool'
    ? [
        { name: 'false', value: 0 },
        { name: 'true', value: 1 },
      ]
    : undefined;
}

function unionOptions({ layout, entry }: ValueNode, union: UnionType): Option[] {
  const { type } = union.discriminant;
  const cases = union.arms.flatMap((arm) =>
    arm.cases.map(({ value, label }) => ({ name: label, value })),
  );
  const others = armSelectors(union)
    .slice(union.arms.length)
    .map((value) => ({ name: selectorLabel(type, value), value }));
  return (namedValues(type) ?? [...cases, ...others]).flatMap(({ name, value }) => {
    const arm = layout.table.arm(entry, value | 0);
    return arm === undefined ? [] : [{ value, label: name, detail: arm?.key ?? 'void' }];
  });
}

/** What can be chosen for a node from a menu. Empty for a node that has no menu. */
export function optionsOf(node: ValueNode): Option[] {
  const chooser = node.isDiscriminant ? node.owner! : node;
  const { shape } = chooser;
  if (shape.kind === 'union') return unionOptions(chooser, shape);
  return (namedValues(shape) ?? []).map(({ name, value }) => ({
    value,
    label: name,
    detail: String(value),
  }));
}
