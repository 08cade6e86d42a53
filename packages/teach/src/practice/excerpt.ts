// The part of a spec that one value needs, so that a task on a large spec still fits the screen.
import type { XdrType } from '@xdray/codec';
import {
  armFor,
  armsOf,
  reachableTypes,
  shapeOf,
  typeLabel,
  type Field,
  type Shape,
  type UnionType,
} from '@xdray/codec/schema';
import type { ValueNode } from '@xdray/document';
import { nodesOf } from './task.ts';

/** A spec of no more definitions is shown whole. So is an enum or union of no more members. */
const FEW = 8;
const LEFT_OUT = '/* … */';

const indented = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

/** A label whose value may not be on show, such as a constant's, gives way to its number. */
function caseLine(
  { discriminant }: UnionType,
  { label, value }: { label: string; value: number },
): string {
  const shape = shapeOf(discriminant.type);
  const isShown =
    shape.kind === 'enum'
      ? shape.members.length <= FEW && shape.members.some(({ name }) => name === label)
      : /^(-?\d\w*|TRUE|FALSE)$/.test(label);
  return isShown ? `case ${label}:` : `case ${value}: /* ${label} */`;
}

class Printer {
  readonly #nodes: readonly ValueNode[];
  /** The structs that have lost their link to become the entries of a list. */
  readonly #entries: ReadonlySet<XdrType>;

  constructor(nodes: readonly ValueNode[], types: readonly XdrType[]) {
    this.#nodes = nodes;
    this.#entries = new Set(types.flatMap((type) => (type.kind === 'list' ? type.element : [])));
  }

  definition(type: XdrType, name: string): string {
    if (type.kind === 'struct' || type.kind === 'union' || type.kind === 'enum')
      return `${this.#body(type, ` ${name}`)};`;
    const target = type.kind === 'alias' ? type.target : { ...type, name: undefined };
    return `typedef ${this.#declaration({ name, type: target })};`;
  }

  #declaration({ name, type }: Field): string {
    if (type.name) return `${type.name} ${name}`;
    // The label is the element's and then the extent, and the name goes between them.
    const extent = 'length' in type ? /[<[]\d*[>\]]$/.exec(typeLabel(type))![0] : '';
    if (type.kind === 'array')
      return this.#declaration({ name: name + extent, type: type.element });
    if ('element' in type) return this.#declaration({ name: `*${name}`, type: type.element });
    if (type.kind === 'alias') return this.#declaration({ name, type: type.target });
    return `${extent ? type.kind : this.#body(type, '')} ${name}${extent}`;
  }

  /** Of many, the first few, and those that the value uses among neighbours that hide the answer. */
  #few<Item>(items: readonly Item[], shape: Shape, select: (word: number) => Item | undefined) {
    const used = this.#nodes
      .filter((node) => node.shape === shape)
      .map(({ word }) => select(word!));
    const blockOf = (index: number): number => Math.floor(index / (FEW / 2));
    const blocks = [0, ...used.map((item) => blockOf(items.indexOf(item!)))];
    const kept = items.filter((_, i) => items.length <= FEW || blocks.includes(blockOf(i)));
    return { kept, more: kept.length < items.length ? [LEFT_OUT] : [] };
  }

  #body(shape: Shape, name: string): string {
    const field = (one: Field | undefined): string[] =>
      `${one ? this.#declaration(one) : 'void'};`.split('\n');
    if (shape.kind === 'struct') {
      const link = this.#entries.has(shape) ? [`${shape.name} *next;`] : [];
      return [`struct${name} {`, ...indented([...shape.fields.flatMap(field), ...link]), '}'].join(
        '\n',
      );
    }
    if (shape.kind === 'enum') {
      const { members } = shape;
      const { kept, more } = this.#few(members, shape, (word) =>
        members.find((m) => m.value === word),
      );
      const lines = kept.map((m, i) => `${m.name} = ${m.value}${i < kept.length - 1 ? ',' : ''}`);
      return [`enum${name} {`, ...indented([...lines, ...more]), '}'].join('\n');
    }
    if (shape.kind === 'union') {
      const { kept, more } = this.#few(armsOf(shape), shape, (word) => armFor(shape, word));
      const lines = kept.flatMap((arm) => [
        ...(arm.cases[0] ? arm.cases.map((one) => caseLine(shape, one)) : ['default:']),
        ...indented(field(arm.field)),
      ]);
      const head = `union${name} switch (${this.#declaration(shape.discriminant)}) {`;
      return [head, ...lines, ...more, '}'].join('\n');
    }
    if ('cName' in shape) return `${shape.kind === 'uint' ? 'unsigned ' : ''}${shape.cName}`;
    return typeLabel(shape);
  }
}

/** The type itself, each typedef on the way to its shape, and the struct that makes it a list. */
const chainOf = (type: XdrType): XdrType[] =>
  type.kind === 'alias'
    ? [type, ...chainOf(type.target)]
    : type.kind === 'list'
      ? [type, type.element]
      : [type];

/** The value's own type comes first. Bounds are shown as numbers, and comments are left out. */
export function specExcerpt(root: ValueNode): string {
  const nodes = nodesOf(root);
  const reachable = reachableTypes([root.type]);
  const used = nodes.flatMap(({ type, entry }) => [...chainOf(type), ...chainOf(entry.type)]);
  const isSmall = reachable.filter(({ name }) => name).length <= FEW;
  const printer = new Printer(nodes, reachable);
  const texts = new Map<string, string>();
  for (const type of isSmall ? [...used, ...reachable] : used) {
    const name = type.name ?? (type === root.type ? root.label : undefined);
    if (name && !texts.has(name) && type.kind !== 'undefined')
      texts.set(name, printer.definition(type, name));
  }
  return [...texts.values()].join('\n\n');
}
