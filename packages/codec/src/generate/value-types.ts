import { isNestedOptional, shapeOf } from '../schema/shape.ts';
import type { Field, OptionalType, UnionType, XdrType } from '../schema/types.ts';
import type { Scope } from './scope.ts';
import { block, braces, comment, fitsLine, indent, quoted, typeKey } from './syntax.ts';
import { variantsOf, type Selector } from './variants.ts';

const LEAVES = {
  int: ['number'],
  uint: ['number'],
  float: ['number'],
  double: ['number'],
  hyper: ['bigint'],
  uhyper: ['bigint'],
  quadruple: ['string', '{ hex: string }'],
  bool: ['boolean'],
  void: ['null'],
  opaque: ['Uint8Array'],
  string: ['string', 'Uint8Array'],
};

/** One member of a TypeScript union, and the comment above it. */
interface Choice {
  readonly text: string;
  readonly note?: string;
}

const plain = (...texts: string[]): Choice[] => texts.map((text) => ({ text }));

const literal = (selector: Selector): Choice => ({
  text: typeof selector === 'string' ? quoted(selector) : String(selector),
});

/** With the space or line break that goes before it. */
function joined(choices: readonly Choice[]): string {
  const line = choices.map(({ text }) => text).join(' | ') || 'never';
  const isSimple = choices.length < 2 || fitsLine(line);
  if (isSimple && !choices.some(({ note }) => note)) return ` ${line}`;
  const lines = choices.map(({ text, note }) => `${comment(note)}| ${indent(text).trimStart()}`);
  return `\n${indent(lines.join('\n'))}`;
}

const member = (name: string, choices: readonly Choice[], note?: string): string =>
  `${comment(note)}${typeKey(name)}:${joined(choices)}`;

const fieldMember = (field: Field, scope: Scope, note = field.comment): string =>
  member(field.name, reference(field.type, scope), note);

function unionChoices(union: UnionType, scope: Scope): Choice[] {
  const { cases, otherwise } = variantsOf(union);
  return [...cases, ...(otherwise ? [otherwise] : [])].flatMap(({ arm, selectors }) => {
    if (selectors?.length === 0) return [];
    const chosenBy = member(union.discriminant.name, selectors?.map(literal) ?? plain('number'));
    if (!arm.field) return { text: braces([chosenBy], ';'), note: arm.comment };
    const notes = new Set([arm.comment, arm.field.comment].filter(Boolean));
    return { text: braces([chosenBy, fieldMember(arm.field, scope, [...notes].join('\n'))], ';') };
  });
}

function optionalChoices(type: OptionalType, scope: Scope): Choice[] {
  const inner = reference(type.element, scope);
  // An imported type may itself be an optional.
  if (scope.importFor(shapeOf(type.element))) return plain(`xdr.Optional<${inner[0]!.text}>`);
  const present = isNestedOptional(type) ? plain(`[${joined(inner).trimStart()}]`) : inner;
  return [...present, ...plain('null')];
}

function definition(type: XdrType, scope: Scope): Choice[] {
  switch (type.kind) {
    case 'alias':
      return reference(type.target, scope);
    case 'enum':
      return type.members.map(({ name, comment: note }) => ({ ...literal(name), note }));
    case 'struct':
      return plain(
        block(
          type.fields.map((field) => fieldMember(field, scope)),
          ';',
        ),
      );
    case 'union':
      return unionChoices(type, scope);
    case 'optional':
      return optionalChoices(type, scope);
    case 'array':
    case 'list': {
      const choices = reference(type.element, scope);
      const text = joined(choices);
      if (text.startsWith('\n')) return plain(`(${text}\n)[]`);
      return plain(choices.length > 1 ? `(${text.trimStart()})[]` : `${text.trimStart()}[]`);
    }
    case 'undefined':
      return plain(scope.importFor(type) ?? 'never');
    default:
      return plain(...LEAVES[type.kind]);
  }
}

function reference(type: XdrType, scope: Scope): Choice[] {
  const name = scope.nameOf(type);
  return name ? plain(name) : definition(type, scope);
}

/** The `interface` or `type` that describes the values of a named type. */
export function typeDeclaration(type: XdrType, scope: Scope): string {
  const name = scope.nameOf(type)!;
  const text = joined(definition(type, scope));
  return type.kind === 'struct'
    ? `export interface ${name}${text}`
    : `export type ${name} =${text};`;
}
