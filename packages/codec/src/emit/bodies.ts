// The statements of a type's two functions. In them `r` is a CodeInput and `w` a CodeOutput.
// Nothing of a type reaches them but through `literal`, or as a kind that a switch has matched.
import { quoted } from '../generate/syntax.ts';
import { isNestedOptional, shapeOf, trustedDefault } from '../schema/shape.ts';
import {
  UNBOUNDED,
  type ArrayType,
  type EnumType,
  type Field,
  type ListType,
  type OptionalType,
  type Shape,
  type StructType,
  type UnionType,
  type XdrType,
} from '../schema/types.ts';

export interface Bodies {
  readonly read: readonly string[];
  readonly write: readonly string[];
}

/** How a body reaches what lies outside it. */
export interface Links {
  /** An expression that reads a value of the type. */
  read(type: XdrType): string;
  /** A statement that writes the expression `value`. */
  write(type: XdrType, value: string): string;
  /** The name of a constant that holds these keys. */
  keys(keys: readonly string[]): string;
  /** The name of a constructor that takes a value for each of these keys. */
  maker(keys: readonly string[]): string;
}

export function literal(value: string | number | boolean): string {
  if (typeof value === 'string') return quoted(value);
  return String(typeof value === 'boolean' ? value : Number(value));
}

const member = ({ name }: Field): string => `object[${quoted(name)}]`;

const nested = (opening: string, lines: readonly string[], closing = '}'): string[] => [
  opening,
  ...lines.map((line) => `  ${line}`),
  closing,
];

/** An expression for an object with these fields, whose values are the expressions. */
function objectOf(fields: readonly Field[], values: readonly string[], links: Links): string {
  const keys = fields.map(({ name }) => name);
  if (!keys.includes('__proto__')) return `new ${links.maker(keys)}(${values.join(', ')})`;
  // To assign that key would set the prototype.
  return `{ ${keys.map((key, i) => `[${quoted(key)}]: ${values[i]}`).join(', ')} }`;
}

export function structBodies({ fields }: StructType, links: Links): Bodies {
  const keys = links.keys(fields.map(({ name }) => name));
  const values = fields.map(({ type }) => links.read(type));
  return {
    read: [`r.enter(depth, ${fields.length});`, `return ${objectOf(fields, values, links)};`],
    write: [
      `const object = w.object(depth, value, ${fields.length});`,
      `w.keys(object, ${keys});`,
      ...fields.map((field) => links.write(field.type, member(field))),
    ],
  };
}

/** The names of each of an enum's words. The first is the one that is decoded. */
function namesByWord({ members }: EnumType): Map<number, string[]> {
  const names = new Map<number, string[]>();
  for (const { name, value } of members) names.set(value, [...(names.get(value) ?? []), name]);
  return names;
}

const labels = (values: readonly (string | number | boolean)[]): string =>
  values.map((value) => `case ${literal(value)}:`).join(' ');

export function enumBodies(type: EnumType): Bodies {
  const words = [...namesByWord(type)];
  const reads = words.map(([word, names]) => `${labels([word])} return ${literal(names[0]!)};`);
  const writes = words.map(([word, names]) => `${labels(names)} return w.word(${literal(word)});`);
  return {
    read: nested('switch (r.int()) {', [...reads, 'default: return r.giveUp();']),
    write: nested('switch (value) {', [...writes, 'default: return w.giveUp();']),
  };
}

/** The values of a discriminant that stand for a word: none, if its type lacks that word. */
function valuesOfWords(selector: Shape): (word: number) => (string | number | boolean)[] {
  if (selector.kind === 'bool') return (word) => (word >>> 1 === 0 ? [word === 1] : []);
  if (selector.kind !== 'enum') return (word) => [selector.kind === 'uint' ? word >>> 0 : word];
  const names = namesByWord(selector);
  return (word) => names.get(word) ?? [];
}

export function unionBodies(union: UnionType, links: Links): Bodies {
  const { discriminant } = union;
  const valuesOf = valuesOfWords(shapeOf(discriminant.type));
  const readArm = (chosen: string, field: Field | undefined): string => {
    if (!field) return `return ${objectOf([discriminant], [chosen], links)};`;
    return `return ${objectOf([discriminant, field], [chosen, links.read(field.type)], links)};`;
  };
  const writeArm = (writeChosen: string, field: Field | undefined): string => {
    const names = [discriminant, field ?? []].flat().map(({ name }) => quoted(name));
    const arm = field ? ` ${links.write(field.type, member(field))}` : '';
    return `w.unionKeys(object, ${names.join(', ')}); ${writeChosen}${arm} return;`;
  };

  const reads: string[] = [];
  const writes: string[] = [];
  const fieldsByWord = new Map(
    union.arms.flatMap(({ cases, field }) => cases.map(({ value }) => [value | 0, field] as const)),
  );
  for (const [word, field] of fieldsByWord) {
    const values = valuesOf(word);
    // Left to the default, where the discriminant's own code gives up.
    if (values.length === 0) continue;
    reads.push(`${labels([word])} ${readArm(literal(values[0]!), field)}`);
    writes.push(`${labels(values)} ${writeArm(`w.word(${literal(word)});`, field)}`);
  }
  const fallback = trustedDefault(union);
  if (fallback) {
    const { type } = discriminant;
    reads.push(`default: r.at -= 4; ${readArm(links.read(type), fallback.field)}`);
    writes.push(`default: ${writeArm(links.write(type, member(discriminant)), fallback.field)}`);
  } else {
    reads.push('default: return r.giveUp();');
    writes.push('default: return w.giveUp();');
  }
  return {
    read: ['r.enter(depth, 2);', ...nested('switch (r.int()) {', reads)],
    write: [
      'const object = w.object(depth, value, 2);',
      ...nested(`switch (${member(discriminant)}) {`, writes),
    ],
  };
}

export function optionalBodies(type: OptionalType, links: Links): Bodies {
  const wraps = isNestedOptional(type);
  const inner = links.read(type.element);
  return {
    read: ['r.enter(depth, 1);', `return r.bool() ? ${wraps ? `[${inner}]` : inner} : null;`],
    write: [
      'w.enter(depth, 1);',
      'if (value === null) return w.word(0);',
      'w.word(1);',
      links.write(type.element, wraps ? 'w.array(depth, value, 1, 1)[0]' : 'value'),
    ],
  };
}

const EACH_ITEM = 'for (let i = 0; i < items.length; i++)';

export function arrayBodies({ element, fixed, length }: ArrayType, links: Links): Bodies {
  const most = literal(length);
  return {
    read: [
      `const items = r.array(depth, ${fixed ? most : `r.count(${most})`});`,
      `${EACH_ITEM} items[i] = ${links.read(element)};`,
      'return items;',
    ],
    write: [
      `const items = w.array(depth, value, ${fixed ? most : 0}, ${most});`,
      ...(fixed ? [] : ['w.word(items.length);']),
      `${EACH_ITEM} ${links.write(element, 'items[i]')}`,
    ],
  };
}

export function listBodies({ element }: ListType, links: Links): Bodies {
  return {
    read: [
      'const items = r.array(depth, 0);',
      `while (r.bool()) items.push(${links.read(element)});`,
      'return items;',
    ],
    write: [
      `const items = w.array(depth, value, 0, ${UNBOUNDED});`,
      `${EACH_ITEM} { w.word(1); ${links.write(element, 'items[i]')} }`,
      'w.word(0);',
    ],
  };
}
