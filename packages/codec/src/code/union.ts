import { readWord } from '../layout/nodes.ts';
import { typeLabel } from '../schema/labels.ts';
import { canDiscriminate, shapeOf } from '../schema/shape.ts';
import type { Field, UnionArm, XdrType } from '../schema/types.ts';
import { encode } from '../values/encode.ts';
import { badSchema, checkedType } from './checks.ts';
import { fieldOf, type Fields, type Infer } from './types.ts';

/** `xdr.void`, or an object with one field. */
type Arm = XdrType<null> | Fields;

type Selector = string | number | boolean;

/** The keys that name a case. A number always can, as in a spec. */
type Label<D extends Selector> = `${D}` | number | `${number}`;

/** The value of the discriminant that a key stands for. */
type Selected<D, Key> = Key extends D
  ? Key
  : Key extends `${infer Literal extends number | boolean}`
    ? Literal
    : Key;

type Flat<T> = { [K in keyof T]: T[K] } & {};

type Variant<Name extends string, Value, A> = [Value] extends [never]
  ? never
  : Flat<
      Record<Name, Value> &
        ([A] extends [{ kind: string }]
          ? unknown
          : { -readonly [K in keyof A as K extends Name ? `${K}_` : K]: Infer<A[K]> })
    >;

type UnionValue<Name extends string, D, Cases, Default> =
  | { [Key in keyof Cases]: Variant<Name, Selected<D, Key>, Cases[Key]> }[keyof Cases]
  | ([Default] extends [never]
      ? never
      : Variant<Name, Exclude<D, Selected<D, keyof Cases>>, Default>);

function fieldOfArm(arm: Arm, label: string, discriminantName: string): Field | undefined {
  if (arm?.kind === 'void') return undefined;
  const [entry, ...others] = Object.entries((arm as Fields | undefined) ?? {});
  if (!entry || others.length > 0 || typeof arm.kind === 'string') {
    throw badSchema(`the arm for ${label} must be xdr.void or one field, as { name: type }`);
  }
  const [name, type] = entry;
  return fieldOf(name === discriminantName ? `${name}_` : name, type);
}

/** Keys are always text, so the discriminant's own values are tried before a plain number. */
function caseValue(discriminant: XdrType, label: string): number {
  const { kind } = shapeOf(discriminant);
  const isTruth = kind === 'bool' && (label === 'true' || label === 'false');
  let word = Number(label);
  try {
    word = readWord(encode(discriminant, isTruth ? label === 'true' : label), 0);
  } catch {
    if (String(word | 0) !== label && String(word >>> 0) !== label) {
      throw badSchema(`the case ${label} is not a value of ${typeLabel(discriminant)}`);
    }
  }
  return kind === 'uint' ? word >>> 0 : word | 0;
}

/**
 * `union switch (discriminant name)`. `cases` has an arm for each member name, number, `true` or
 * `false`. An arm is `xdr.void` or one field, and `defaultArm` takes every other value.
 */
export function union<
  Name extends string,
  D extends Selector,
  Cases extends Readonly<Record<string, Arm>>,
  Default extends Arm = never,
>(
  name: Name,
  discriminant: XdrType<D>,
  cases: Cases & NoInfer<Record<Exclude<keyof Cases, Label<D>>, never>>,
  defaultArm?: Default,
): XdrType<NoInfer<UnionValue<Name, D, Cases, Default>>> {
  if (!canDiscriminate(shapeOf(checkedType(discriminant, 'the discriminant')))) {
    throw badSchema(`the discriminant "${name}" must be an int, unsigned int, bool or enum`);
  }
  const arms = new Map<number, UnionArm>();
  for (const [label, arm] of Object.entries<Arm>(cases)) {
    const value = caseValue(discriminant, label);
    const field = fieldOfArm(arm, label, name);
    const earlier = arms.get(value);
    if (!earlier) arms.set(value, { cases: [{ value, label }], field });
    else if (earlier.field?.name !== field?.name) {
      throw badSchema(`${label} is the same case as ${earlier.cases[0]!.label}, with another arm`);
    }
  }
  return {
    kind: 'union',
    discriminant: { name, type: discriminant },
    arms: [...arms.values()],
    defaultArm: defaultArm && { cases: [], field: fieldOfArm(defaultArm, 'the default', name) },
  };
}
