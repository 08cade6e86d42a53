import { shapeOf } from '../schema/shape.ts';
import { UNBOUNDED, type Field, type XdrType } from '../schema/types.ts';
import { badSchema, checkedLength, checkedPart, checkedType, orderedEntries } from './checks.ts';

/** The type of an XDR type's values. */
export type Infer<X> = [X] extends [XdrType<infer T>] ? T : never;

/** The value of an optional. One that holds another optional wraps it in an array of one. */
export type Optional<T> = unknown extends T ? T : null extends T ? [T] | null : T | null;

export type Fields = Readonly<Record<string, XdrType>>;

export const int: XdrType<number> = { kind: 'int' };
export const uint: XdrType<number> = { kind: 'uint' };
export const hyper: XdrType<bigint> = { kind: 'hyper' };
export const uhyper: XdrType<bigint> = { kind: 'uhyper' };
export const float: XdrType<number> = { kind: 'float' };
export const double: XdrType<number> = { kind: 'double' };
/** Decimal text, or the bits of an unusual NaN. */
export const quadruple: XdrType<string | { hex: string }> = { kind: 'quadruple' };
export const bool: XdrType<boolean> = { kind: 'bool' };
export const nothing: XdrType<null> = { kind: 'void' };

/** `string<max>`. Bytes that are not UTF-8 stay bytes; `text` refuses them instead. */
export function string(max = UNBOUNDED): XdrType<string | Uint8Array> {
  return { kind: 'string', fixed: false, length: checkedLength(max) };
}

/** `opaque<max>` */
export function opaque(max = UNBOUNDED): XdrType<Uint8Array> {
  return { kind: 'opaque', fixed: false, length: checkedLength(max) };
}

/** `opaque[length]` */
export function fixedOpaque(length: number): XdrType<Uint8Array> {
  return { kind: 'opaque', fixed: true, length: checkedLength(length) };
}

function arrayOf<T>(element: XdrType<T>, fixed: boolean, length: number): XdrType<T[]> {
  checkedPart(element, 'the element of an array');
  return { kind: 'array', element, fixed, length: checkedLength(length) };
}

/** `element<max>` */
export function array<T>(element: XdrType<T>, max = UNBOUNDED): XdrType<T[]> {
  return arrayOf(element, false, max);
}

/** `element[length]` */
export function fixedArray<T>(element: XdrType<T>, length: number): XdrType<T[]> {
  return arrayOf(element, true, length);
}

/** `element *` */
export function optional<T>(element: XdrType<T>): XdrType<Optional<T>> {
  return { kind: 'optional', element: checkedPart(element, 'the element of an optional') };
}

/** A linked list as an array. The node is a struct, given without its link field. */
export function list<T>(node: XdrType<T>): XdrType<T[]> {
  checkedType(node, 'the node of a list');
  return {
    kind: 'list',
    // A lazy node cannot be looked at before the list is used.
    get element() {
      if (shapeOf(node).kind === 'struct') return node;
      throw badSchema('the node of a list must be a struct');
    },
  };
}

export function fieldOf(name: string, type: XdrType): Field {
  return { name, type: checkedPart(type, `the field "${name}"`) };
}

/** The fields lie on the wire in the order given. */
export function struct<F extends Fields>(
  fields: F,
): XdrType<{ -readonly [K in keyof F]: Infer<F[K]> }> {
  return {
    kind: 'struct',
    fields: orderedEntries(fields).map(([name, type]) => fieldOf(name, type)),
  };
}

/** Refers to a type that is defined later, or to the one being defined. */
export function lazy<T>(find: () => XdrType<T>): XdrType<T> {
  let target: XdrType | undefined;
  let finding = false;
  return {
    kind: 'alias',
    get target() {
      if (target) return target;
      if (finding) throw badSchema('a lazy type is defined as nothing but itself');
      finding = true;
      try {
        const found = checkedPart(find(), 'the result of a lazy type');
        // Comes back here if the aliases form a circle.
        shapeOf(found);
        return (target = found);
      } finally {
        finding = false;
      }
    },
  };
}

export const hasBody = ({ kind }: XdrType): boolean =>
  kind === 'struct' || kind === 'union' || kind === 'enum';

/** Gives a type the name, and the comment, that errors and `printSpec` use. */
export function named<T>(name: string, type: XdrType<T>, comment?: string): XdrType<T> {
  checkedPart(type, `the type "${name}"`);
  const label = { name, ...(comment && { comment }) };
  if (hasBody(type) && !type.name) return { ...type, ...label };
  return { kind: 'alias', target: type, ...label };
}

/** Stands for a type whose layout is not known. Reaching it in a value is an error. */
export function missing(name: string): XdrType<never> {
  return { kind: 'undefined', missing: name };
}
