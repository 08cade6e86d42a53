import { typeLabel } from '../schema/labels.ts';
import { shapeOf } from '../schema/shape.ts';
import type { EnumMember, XdrType } from '../schema/types.ts';
import { badSchema, orderedEntries } from './checks.ts';

/**
 * An enum, whose values are its members' names. A list of names counts from 0.
 * In an object, `null` continues from the member before, as leaving the value out does in C.
 */
export function enumOf<const Name extends string = never>(
  members: readonly Name[] | Readonly<Record<Name, number | null>>,
): XdrType<NoInfer<Name>> {
  const entries = Array.isArray(members)
    ? members.map((name: string) => [name, null] as const)
    : orderedEntries(members as Record<string, number | null>);
  const byName = new Map<string, EnumMember>();
  let next = 0;
  for (const [name, given] of entries) {
    const value = given ?? next;
    if ((value | 0) !== value && value >>> 0 !== value) {
      throw badSchema(`expected a 32-bit integer for the member "${name}", found ${value}`);
    }
    if (byName.has(name)) throw badSchema(`the member "${name}" is given twice`);
    byName.set(name, { name, value: value | 0 });
    next = value + 1;
  }
  return { kind: 'enum', members: [...byName.values()] };
}

/** The number of each member of an enum. */
export function enumValues<T>(
  type: XdrType<T>,
): Record<unknown extends T ? string : T & string, number> {
  const shape = shapeOf(type);
  if (shape.kind !== 'enum') throw badSchema(`${typeLabel(type)} is not an enum`);
  const values = Object.fromEntries(shape.members.map(({ name, value }) => [name, value]));
  return values as ReturnType<typeof enumValues<T>>;
}
