// Finds the hints in a schema's comments and looks up the names in them.
import type { Place, Schema, XdrType } from '@xdray/codec';
import {
  armsOf,
  reachableTypes,
  shapeOf,
  typeLabel,
  typeName,
  type Documented,
  type EnumType,
  type Field,
  type UnionType,
} from '@xdray/codec/schema';
import { closestName, listChoices } from '@xdray/codec/text';
import { formApplies, FORMS, type Form } from './forms.ts';
import { HINTS, hintsIn, isHintName, type HintName, type WrittenHint } from './syntax.ts';

/** The arm of a union that a field selects. */
export interface ArmChoice {
  readonly union: UnionType;
  /** The way to the field from the struct that it is in. */
  readonly by: readonly string[];
}

/** A field, or a type that has a name. */
export type Site = Field | XdrType;

export interface HintFault {
  readonly message: string;
  readonly advice?: string;
}

export interface Hints {
  readonly lengths: Map<Site, 'whole' | 'rest'>;
  readonly holds: Map<Site, XdrType | ArmChoice>;
  readonly bodies: Map<XdrType, ArmChoice>;
  readonly shows: Map<Site, { readonly form: Form; readonly flags?: EnumType }>;
  /** Each hint that was met, with the place of what it is on. A faulty one has no effect. */
  readonly written: { hint: WrittenHint; place: Place; fault?: HintFault }[];
}

interface Context {
  readonly schema: Schema;
  readonly hints: Hints;
  readonly site: Site;
  /** The site's type, and for a field the struct or union that has it. */
  readonly type: XdrType;
  readonly owner?: XdrType;
  readonly words: readonly string[];
}

class Refusal extends Error {
  readonly advice: string | undefined;

  constructor(message: string, advice?: string) {
    super(message);
    this.advice = advice;
  }
}

// Each suggestion reads every name.
const MOST_SUGGESTIONS = 50;

export function fieldsOf(type: XdrType): readonly Field[] {
  if (type.kind === 'struct') return type.fields;
  if (type.kind !== 'union') return [];
  return [type.discriminant, ...armsOf(type).flatMap(({ field }) => field ?? [])];
}

function suggestion(word: string, names: Iterable<string>): string | undefined {
  const closest = closestName(word, names);
  return closest && `did you mean "${closest}"?`;
}

const incomplete = (name: HintName): Refusal =>
  new Refusal(`this @${name} is incomplete`, `write ${HINTS[name].usage}`);

const misplaced = (hint: string, needs: string, type: XdrType): Refusal =>
  new Refusal(`${hint} is for ${needs}, not ${typeLabel(type)}`);

function typeNamed({ schema, hints }: Context, name: string): XdrType {
  const type = schema.findType(name);
  if (type) return type;
  const names = hints.written.length < MOST_SUGGESTIONS ? schema.types.map(typeName) : [];
  throw new Refusal(`the spec has no type "${name}"`, suggestion(name, names));
}

function armChoice(context: Context, hint: HintName, struct: XdrType): ArmChoice {
  const [name, keyword, field] = context.words;
  if (!name || keyword?.toLowerCase() !== 'by' || !field) throw incomplete(hint);
  const union = shapeOf(typeNamed(context, name));
  if (union.kind !== 'union') throw new Refusal(`${name} is no union, so it has no arm to select`);
  const by = field.split('.');
  const selector = by.reduce((outer, step) => {
    const fields = fieldsOf(shapeOf(outer));
    const found = fields.find((one) => one.name === step);
    if (found) return found.type;
    const names = fields.map((one) => one.name);
    throw new Refusal(`${typeLabel(outer)} has no field "${step}"`, suggestion(step, names));
  }, struct);
  if (!['int', 'uint', 'enum', 'bool'].includes(shapeOf(selector).kind))
    throw new Refusal(`${field} cannot select an arm`, 'name a 32-bit integer, an enum or a bool');
  return { union, by };
}

/** Sees through an optional too. */
function presentShape(type: XdrType): XdrType {
  const shape = shapeOf(type);
  return shape.kind === 'optional' ? shapeOf(shape.element) : shape;
}

const READERS: Record<HintName, (context: Context) => void> = {
  length({ hints, site, type, words }) {
    if (!['uint', 'int', 'uhyper'].includes(shapeOf(type).kind))
      throw misplaced('@length', 'an unsigned field', type);
    const isRest = words[0]?.toLowerCase() === 'rest';
    // Several words are prose, but one alone is more likely a slip.
    if (words.length === 1 && !isRest)
      throw new Refusal(`@length does not take "${words[0]}"`, `write ${HINTS.length.usage}`);
    hints.lengths.set(site, isRest ? 'rest' : 'whole');
  },
  holds(context) {
    const { hints, site, type, owner, words } = context;
    if (!['opaque', 'string'].includes(presentShape(type).kind))
      throw misplaced('@holds', 'an opaque', type);
    if (!words[0]) throw incomplete('holds');
    if (words[1]?.toLowerCase() !== 'by')
      return void hints.holds.set(site, typeNamed(context, words[0]));
    if (!owner) throw new Refusal('a typedef has no field beside it', 'put the hint on a field');
    hints.holds.set(site, armChoice(context, 'holds', owner));
  },
  body(context) {
    const { hints, type, owner } = context;
    if (owner) throw new Refusal('@body is for a struct, not a field', 'put it above the struct');
    if (shapeOf(type).kind !== 'struct') throw misplaced('@body', 'a struct', type);
    hints.bodies.set(type, armChoice(context, 'body', type));
  },
  show(context) {
    const { hints, site, type, words } = context;
    const name = words[0]?.toLowerCase() ?? '';
    const form = FORMS.get(name);
    if (!form) {
      const advice = suggestion(name, FORMS.keys()) ?? `write ${listChoices([...FORMS.keys()], 9)}`;
      throw new Refusal(name ? `@show has no form "${name}"` : 'this @show is incomplete', advice);
    }
    if (!formApplies(form, type)) throw misplaced(`@show ${name}`, form.needs, type);
    if (name !== 'flags') return void hints.shows.set(site, { form });
    const flags = words[1] === undefined ? undefined : shapeOf(typeNamed(context, words[1]));
    if (flags?.kind !== 'enum')
      throw new Refusal('@show flags needs the enum that names them', 'write @show flags ENUM');
    hints.shows.set(site, { form, flags });
  },
};

function faultOf(name: string, context: Context): HintFault | undefined {
  if (!isHintName(name)) {
    // Comments have other tools' words too, such as @param.
    const meant = name.length > 3 && closestName(name, Object.keys(HINTS));
    const isSlip = meant && Math.abs(meant.length - name.length) <= 1;
    return isSlip
      ? { message: `@${name} is no hint`, advice: `did you mean "@${meant}"?` }
      : undefined;
  }
  try {
    // The compiler has told of a type that is not known.
    if (shapeOf(context.type).kind !== 'undefined') READERS[name](context);
    return undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { message: error.message, advice: error.advice };
  }
}

function readHints(schema: Schema): Hints {
  const hints: Hints = {
    lengths: new Map(),
    holds: new Map(),
    bodies: new Map(),
    shows: new Map(),
    written: [],
  };
  const read = (site: Site & Documented, type: XdrType, owner?: XdrType): void => {
    for (const hint of hintsIn(site.comment)) {
      const fault = faultOf(hint.name, { schema, hints, site, type, owner, words: hint.words });
      if (site.place && (fault || isHintName(hint.name)))
        hints.written.push({ hint, place: site.place, fault });
    }
  };
  for (const type of reachableTypes(schema.types)) {
    read(type, type);
    for (const field of fieldsOf(type)) read(field, field.type, type);
  }
  return hints;
}

const known = new WeakMap<Schema, Hints>();

export function hintsOf(schema: Schema): Hints {
  if (!known.has(schema)) known.set(schema, readHints(schema));
  return known.get(schema)!;
}

export const hasHints = (schema: Schema): boolean => hintsOf(schema).written.length > 0;
