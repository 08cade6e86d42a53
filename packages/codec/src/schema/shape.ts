import type { EnumMember, EnumType, Shape, UnionArm, UnionType, XdrType } from './types.ts';

// Remembered so that a long chain of typedefs is followed once, not once for each link.
const shapes = new WeakMap<XdrType, Shape>();

/** Sees through typedefs. */
export function shapeOf(type: XdrType): Shape {
  if (type.kind !== 'alias') return type;
  const chain: XdrType[] = [];
  let current: XdrType = type;
  while (current.kind === 'alias') {
    const known = shapes.get(current);
    if (!known) chain.push(current);
    current = known ?? current.target;
  }
  for (const alias of chain) shapes.set(alias, current);
  return current;
}

/** Every name a type goes by, from the outermost typedef inwards. */
export function namesOf(type: XdrType): string[] {
  const names: string[] = [];
  for (let current = type; ; current = current.target) {
    const name = current.name ?? current.path;
    if (name) names.push(name);
    if (current.kind !== 'alias') return names;
  }
}

/** The types that a type refers to directly. */
export function partsOf(type: XdrType): XdrType[] {
  switch (type.kind) {
    case 'alias':
      return [type.target];
    case 'array':
    case 'optional':
    case 'list':
      return [type.element];
    case 'struct':
      return type.fields.map((field) => field.type);
    case 'union': {
      const parts = [type.discriminant.type];
      for (const { field } of armsOf(type)) if (field) parts.push(field.type);
      return parts;
    }
    default:
      return [];
  }
}

/** As `partsOf`, but without the element of an array that can hold none. */
export function partsOnTheWire(type: XdrType): XdrType[] {
  return type.kind === 'array' && type.length === 0 ? [] : partsOf(type);
}

/** All arms, the default last. */
export function armsOf(union: UnionType): readonly UnionArm[] {
  return union.defaultArm ? [...union.arms, union.defaultArm] : union.arms;
}

/** The default arm, unless a label of unknown value might be any of the values that it takes. */
export function trustedDefault(union: UnionType): UnionArm | undefined {
  return union.undefinedLabels?.length ? undefined : union.defaultArm;
}

export function armFor(union: UnionType, value: number): UnionArm | undefined {
  const arm = union.arms.find(({ cases }) => cases.some((label) => label.value === value));
  return arm ?? trustedDefault(union);
}

export function canDiscriminate({ kind }: Shape): boolean {
  return kind === 'int' || kind === 'uint' || kind === 'bool' || kind === 'enum';
}

export function memberFor(type: EnumType, value: number): EnumMember | undefined {
  return type.members.find((member) => member.value === value);
}

/** An optional of an optional, whose inner value needs a level of its own to stay distinct. */
export function isNestedOptional(shape: Shape): boolean {
  return shape.kind === 'optional' && shapeOf(shape.element).kind === 'optional';
}

/** The given types and all they lead to, each once, parts before wholes where there is no cycle. */
export function reachableTypes(roots: readonly XdrType[], follow = partsOf): XdrType[] {
  const order: XdrType[] = [];
  const seen = new Set<XdrType>();
  const stack: { type?: XdrType; waiting: XdrType[] }[] = [{ waiting: roots.toReversed() }];
  for (let top = stack[0]; top; top = stack.at(-1)) {
    const next = top.waiting.pop();
    if (!next) {
      stack.pop();
      if (top.type) order.push(top.type);
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ type: next, waiting: follow(next) });
    }
  }
  return order;
}
