import { reachableTypes, trustedDefault } from '../schema/shape.ts';
import { leastSizes, padded, PRIMITIVE_SIZES } from '../schema/sizes.ts';
import type { EnumType, Field, UnionArm, UnionType, XdrType } from '../schema/types.ts';
import { appendChoices, choose, fallbackOf } from './choices.ts';
import { Entry, type ArmEntry } from './entry.ts';
import { Op, OP_BITS } from './ops.ts';

/** Each type has this many numbers in `Table.rows`; their meaning depends on its op. */
export const ROW = 4;

/** Steps that every table begins with. */
export const FINISH_STEP = 0;
export const CLOSE_STEP = 1;

const INT32_MAX = 0x7fff_ffff;
/** The engine's own copy of a name, which emitted code can compare by identity. */
const interned = (name: string): string => Object.keys({ __proto__: null, [name]: 0 })[0]!;
const stepOf = (entry: Entry): number => (entry.id << OP_BITS) | entry.op;

/**
 * Types compiled for the walker.
 *
 * | op | row |
 * | --- | --- |
 * | numbers, void | size |
 * | fixed opaque | size with padding, length |
 * | opaque, string | bound |
 * | enum | choices, giving a member's index |
 * | struct, optional, list | first step |
 * | union | choices, giving an arm's first step; the discriminant's step |
 * | arrays | first step, length or bound, least size of an element |
 */
export class Table {
  readonly entries: readonly Entry[];
  readonly rows: Int32Array;
  readonly steps: Int32Array;
  readonly choices: Int32Array;
  /** Whether a program's own code runs while its values are decoded or encoded. */
  readonly hasConversions: boolean;
  /** Whether the elements of some array can take no bytes. */
  readonly hasEmptyElements: boolean;
  /** Whether some field is named `__proto__`, which an assignment would not make. */
  hasProtoKey = false;
  readonly #armsByStep: (ArmEntry | undefined)[] = [];
  readonly #byType = new Map<XdrType, Entry>();
  readonly #steps: number[] = [Op.finish, Op.close];
  readonly #choices: number[] = [];

  constructor(roots: readonly XdrType[]) {
    const types = reachableTypes(roots);
    const sizes = leastSizes(types);
    this.entries = types.map((type, id) => new Entry(id, type, sizes.get(type)!));
    for (const entry of this.entries) this.#byType.set(entry.type, entry);
    this.rows = new Int32Array(types.length * ROW);
    for (const entry of this.entries) {
      if (entry.type.kind === 'alias') continue;
      const row = this.#compile(entry).map((number) => Math.min(number, INT32_MAX));
      this.rows.set(row, entry.id * ROW);
    }
    this.#copyIntoAliases();
    this.hasConversions = this.entries.some(({ conversions }) => conversions);
    this.hasEmptyElements = this.entries.some(
      ({ shape, parts }) => shape.kind === 'array' && parts[0]!.leastSize === 0,
    );
    this.steps = Int32Array.from(this.#steps);
    this.choices = Int32Array.from(this.#choices);
  }

  entryOf(type: XdrType): Entry {
    return this.#byType.get(type)!;
  }

  /** The index of the member that has `value`, or -1. */
  memberIndex(entry: Entry, value: number): number {
    return choose(this.choices, this.rows[entry.id * ROW]!, value);
  }

  /** Whether a case of the union names `value`, as opposed to its default taking it. */
  hasCase(entry: Entry, value: number): boolean {
    return this.memberIndex(entry, value) >= 0;
  }

  /** Null for a void arm, undefined when the union has no arm for `value`. */
  arm(entry: Entry, value: number): ArmEntry | null | undefined {
    const address = this.rows[entry.id * ROW]!;
    let step = choose(this.choices, address, value);
    if (step < 0) step = fallbackOf(this.choices, address);
    return step < 0 ? undefined : (this.#armsByStep[step] ?? null);
  }

  #compile(entry: Entry): number[] {
    const { shape } = entry;
    switch (shape.kind) {
      case 'enum':
        return [this.#compileEnum(entry, shape)];
      case 'opaque':
      case 'string':
        return entry.op === Op.fixedOpaque ? [padded(shape.length), shape.length] : [shape.length];
      case 'struct':
        this.#setFields(entry, shape.fields);
        return [this.#appendSteps([...entry.parts.map(stepOf), Op.close])];
      case 'union':
        this.#setFields(entry, [shape.discriminant]);
        return [this.#compileArms(entry, shape), stepOf(entry.parts[0]!)];
      case 'optional':
      case 'list':
      case 'array': {
        const element = this.entryOf(shape.element);
        entry.parts = [element];
        if (shape.kind === 'optional') return [this.#appendSteps([stepOf(element), Op.close])];
        // The loop is entered at its last step, which goes back for each element.
        const again = shape.kind === 'list' ? Op.nextEntry : Op.nextElement;
        return [this.#appendSteps([stepOf(element), again]) + 1, entry.length, element.leastSize];
      }
      case 'undefined':
        return [];
      default:
        return [PRIMITIVE_SIZES[shape.kind]];
    }
  }

  #setFields(entry: Entry, fields: readonly Field[]): void {
    entry.fields = fields;
    entry.keys = fields.map((field) => field.name);
    entry.parts = fields.map((field) => this.entryOf(field.type));
    this.hasProtoKey ||= entry.keys.includes('__proto__');
  }

  #compileEnum(entry: Entry, { members }: EnumType): number {
    entry.keys = members.map((member) => interned(member.name));
    entry.values = new Map(members.map((member, i) => [entry.keys[i]!, member.value]));
    // Reversed, so that the first of two names for one value wins.
    const indexes = new Map(members.map((member, i) => [member.value, i] as const).reverse());
    return appendChoices(this.#choices, indexes, -1);
  }

  #compileArms(entry: Entry, union: UnionType): number {
    const firstStep = ({ field }: UnionArm): number => {
      if (!field) return CLOSE_STEP;
      const key = field.name;
      const arm = { field, key, entry: this.entryOf(field.type), PlainObject: undefined };
      const step = this.#appendSteps([stepOf(arm.entry), Op.close]);
      this.#armsByStep[step] = arm;
      this.hasProtoKey ||= arm.key === '__proto__';
      return step;
    };
    const steps = new Map<number, number>();
    for (const arm of union.arms) {
      const step = firstStep(arm);
      for (const { value } of arm.cases) steps.set(value | 0, step);
    }
    const fallback = trustedDefault(union);
    return appendChoices(this.#choices, steps, fallback ? firstStep(fallback) : -1);
  }

  #appendSteps(steps: readonly number[]): number {
    const first = this.#steps.length;
    for (const step of steps) this.#steps.push(step);
    this.#armsByStep.length = this.#steps.length;
    return first;
  }

  #copyIntoAliases(): void {
    const copied = new Set<Entry>();
    for (const start of this.entries) {
      const chain: Entry[] = [];
      let target = start;
      for (
        ;
        target.type.kind === 'alias' && !copied.has(target);
        target = this.entryOf(target.type.target)
      ) {
        chain.push(target);
      }
      for (const alias of chain.reverse()) {
        const { fields, keys, parts, values, conversions: inner } = target;
        const own = alias.type.kind === 'alias' ? alias.type.conversion : undefined;
        const conversions = own ? [own, ...(inner ?? [])] : inner;
        Object.assign(alias, { fields, keys, parts, values, conversions });
        this.rows.copyWithin(alias.id * ROW, target.id * ROW, (target.id + 1) * ROW);
        copied.add(alias);
        target = alias;
      }
    }
  }
}

export interface Compiled {
  readonly table: Table;
  readonly entry: Entry;
}

const compiledTypes = new WeakMap<XdrType, Compiled>();

/** Compiles many types into one table, which is far less work than a table for each. */
export function compileTogether(types: readonly XdrType[]): void {
  const fresh = types.filter((type) => !compiledTypes.has(type));
  if (fresh.length === 0) return;
  const table = new Table(fresh);
  for (const entry of table.entries) {
    if (!compiledTypes.has(entry.type)) compiledTypes.set(entry.type, { table, entry });
  }
}

export function compiled(type: XdrType): Compiled {
  const known = compiledTypes.get(type);
  if (known) return known;
  compileTogether([type]);
  return compiledTypes.get(type)!;
}
