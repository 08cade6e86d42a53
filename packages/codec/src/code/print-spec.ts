import { Identifiers } from '../text/identifiers.ts';
import { comment, indent } from '../generate/syntax.ts';
import { extentLabel, typeLabel } from '../schema/labels.ts';
import { armsOf, reachableTypes, shapeOf } from '../schema/shape.ts';
import type { EnumType, Field, StructType, UnionType, XdrType } from '../schema/types.ts';
import { KEYWORDS } from '../spec/token.ts';
import { checkedPart } from './checks.ts';
import { hasBody } from './types.ts';

const RESERVED_FOR_TYPES = new Set([
  ...KEYWORDS,
  ...['char', 'long', 'short', 'signed', 'namespace', 'program', 'version'],
]);

const note = (text: string | undefined): string => comment(text, '/*');

/** Sees through conversions and lazy references, which a spec has no words for. */
function withoutWrappers(type: XdrType): XdrType {
  while (type.kind === 'alias' && !type.name) type = type.target;
  return type;
}

/** The names as a spec can spell them, each different from the others. */
function spellings(names: readonly string[]): string[] {
  const identifiers = new Identifiers(KEYWORDS, names);
  return names.map((name) => identifiers.claim(name));
}

const memberNames = ({ members }: EnumType): string[] => spellings(members.map((m) => m.name));

class SpecPrinter {
  readonly #types: XdrType[];
  readonly #identifiers: Identifiers;
  /** The types that need a definition. More join while it is worked through. */
  readonly #names = new Map<XdrType, string>();
  /** For the element of a list, the struct that has its fields and the link. */
  readonly #nodes = new Map<XdrType, StructType>();
  readonly #boolLabels: string[];

  constructor(roots: Readonly<Record<string, XdrType>>) {
    const entries = Object.entries(roots);
    this.#types = reachableTypes(entries.map(([key, type]) => checkedPart(type, `"${key}"`)));
    const missing = this.#types.flatMap((type) => (type.kind === 'undefined' ? type.missing : []));
    const reserved = new Set([...RESERVED_FOR_TYPES, ...missing]);
    this.#identifiers = new Identifiers(reserved, Object.keys(roots));
    for (const [key, root] of entries) {
      const type = withoutWrappers(root);
      const takesKey = !this.#names.has(type) && (type.name ?? key) === key;
      const named: XdrType = takesKey ? type : { kind: 'alias', name: key, target: type };
      this.#names.set(named, this.#identifiers.claim(key));
    }
    const hidesTruth = this.#types.some(
      (type) => type.kind === 'enum' && type.members.some((m) => /^(TRUE|FALSE)$/.test(m.name)),
    );
    this.#boolLabels = hidesTruth ? [] : ['FALSE', 'TRUE'];
  }

  print(): string {
    const texts = new Map<XdrType, string>();
    for (const [type, name] of this.#names) {
      texts.set(type, `${note(type.comment)}${this.#definition(type, name)};\n`);
    }
    // Parts come before wholes, as C needs them. A list's struct stands where its element would.
    const order = new Set(this.#types.flatMap((type) => [type, this.#nodes.get(type) ?? type]));
    for (const type of texts.keys()) order.add(type);
    return [...order].flatMap((type) => texts.get(type) ?? []).join('\n');
  }

  #definition(type: XdrType, name: string): string {
    switch (type.kind) {
      case 'enum':
        return `enum ${name} {\n${this.#members(type)}\n}`;
      case 'struct':
        return `struct ${name} {\n${this.#fields(type, name)}}`;
      case 'union':
        return `union ${name} switch ${this.#arms(type, name)}`;
      case 'alias':
        return `typedef ${this.#declaration(type.target, name, `${name}_value`)}`;
      default:
        return `typedef ${this.#spelledOut(type, name, `${name}_item`)}`;
    }
  }

  #members(type: EnumType): string {
    const names = memberNames(type);
    const lines = type.members.map((m, i) => indent(`${note(m.comment)}${names[i]} = ${m.value}`));
    return lines.join(',\n');
  }

  #fields(type: StructType, owner: string): string {
    const fields = [...type.fields];
    const last = fields.at(-1);
    const link = last && shapeOf(last.type);
    if (last && link?.kind === 'optional' && shapeOf(link.element) === type) {
      const twin: StructType = {
        kind: 'struct',
        name: `${owner}_next`,
        comment: `The same as ${owner}. Two names keep it nested instead of shown as a list.`,
        fields: type.fields,
      };
      fields[fields.length - 1] = { ...last, type: { kind: 'optional', element: twin } };
    }
    const names = spellings(fields.map(({ name }) => name));
    return fields.map((field, i) => `${indent(this.#field(field, names[i]!, owner))}\n`).join('');
  }

  #arms(union: UnionType, owner: string): string {
    const { discriminant } = union;
    const arms = armsOf(union);
    const keys = [
      ...new Set([discriminant, ...arms.flatMap((arm) => arm.field ?? [])].map((f) => f.name)),
    ];
    const spelled = spellings(keys);
    const names = new Map(keys.map((key, i) => [key, spelled[i]!]));
    const labels = this.#labels(shapeOf(discriminant.type));
    const lines = arms.map(({ cases, field }) => {
      const heads = cases.map(({ value }) => `case ${labels.get(value) ?? value}:`);
      const body = field ? this.#field(field, names.get(field.name)!, owner) : 'void;';
      return `${heads.join('\n') || 'default:'}\n${indent(body)}\n`;
    });
    const unknown = (union.undefinedLabels ?? []).map((label) => `case ${label}:\n  void;\n`);
    const head = this.#declaration(discriminant.type, spelled[0]!, `${owner}_${spelled[0]}`);
    return `(${head}) {\n${unknown.concat(lines).join('')}}`;
  }

  #labels(selector: XdrType): Map<number, string> {
    if (selector.kind !== 'enum') {
      return new Map(selector.kind === 'bool' ? this.#boolLabels.entries() : []);
    }
    const names = memberNames(selector);
    return new Map(selector.members.map(({ value }, i) => [value, names[i]!] as const).reverse());
  }

  #field(field: Field, name: string, owner: string): string {
    return `${note(field.comment)}${this.#declaration(field.type, name, `${owner}_${name}`)};`;
  }

  /** `hint` names the type if it needs a definition and has no name of its own. */
  #declaration(wrapped: XdrType, name: string, hint: string): string {
    const type = withoutWrappers(wrapped);
    const byName = type.name || hasBody(type) || this.#names.has(type);
    return byName ? `${this.#specifier(type, hint)} ${name}` : this.#spelledOut(type, name, hint);
  }

  #spelledOut(type: XdrType, name: string, hint: string): string {
    switch (type.kind) {
      case 'opaque':
      case 'string':
        return `${type.kind} ${name}${extentLabel(type)}`;
      case 'array':
        return `${this.#specifier(type.element, hint)} ${name}${extentLabel(type)}`;
      case 'optional':
        return `${this.#specifier(type.element, hint)} *${name}`;
      case 'list':
        return `${this.#specifier(this.#nodeFor(type.element), hint)} *${name}`;
      case 'undefined':
        return `${new Identifiers(KEYWORDS).claim(type.missing)} ${name}`;
      default:
        return `${typeLabel({ kind: type.kind } as XdrType)} ${name}`;
    }
  }

  /** One word or two that refer to the type, which gets a definition if it needs one. */
  #specifier(wrapped: XdrType, hint: string): string {
    const type = withoutWrappers(wrapped);
    const isBuiltIn = !type.name && !hasBody(type) && !('element' in type || 'length' in type);
    if (isBuiltIn) return this.#spelledOut(type, '', hint).trimEnd();
    if (!this.#names.has(type)) this.#names.set(type, this.#identifiers.claim(type.name ?? hint));
    return this.#names.get(type)!;
  }

  #nodeFor(element: XdrType): StructType {
    const shape = shapeOf(element) as StructType;
    let node = this.#nodes.get(shape);
    if (!node) {
      const link: Field = { name: 'next', type: { kind: 'list', element: shape } };
      node = { ...shape, fields: [...shape.fields, link] };
      this.#nodes.set(shape, node);
    }
    return node;
  }
}

/**
 * The `.x` text of some types, each under its key, and of all they use. It has the same wire
 * layout and JSON form, except that a name a spec cannot spell is changed.
 */
export function printSpec(types: Readonly<Record<string, XdrType>>): string {
  return new SpecPrinter(types).print();
}
