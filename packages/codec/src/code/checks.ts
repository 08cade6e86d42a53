import { XdrError } from '../error.ts';
import { UNBOUNDED, type XdrType } from '../schema/types.ts';
import { escapeText } from '../text/escape.ts';

export function badSchema(reason: string): XdrError {
  return new XdrError('bad-schema', escapeText(reason));
}

export function checkedLength(length: number): number {
  if (length >>> 0 === length) return length;
  throw badSchema(`expected a length from 0 to ${UNBOUNDED}, found ${length}`);
}

export function checkedType(type: XdrType, role: string): XdrType {
  if (typeof (type as XdrType | undefined)?.kind === 'string') return type;
  throw badSchema(`${role} is not an XDR type; use xdr.lazy for one that is defined later`);
}

/** A field or an element, which as in a spec cannot be void. */
export function checkedPart(type: XdrType, role: string): XdrType {
  if (checkedType(type, role).kind !== 'void') return type;
  throw badSchema(`${role} cannot be void`);
}

/** The entries of an object whose order matters. JavaScript moves keys like `1` to the front. */
export function orderedEntries<T>(object: Readonly<Record<string, T>>): [string, T][] {
  const entries = Object.entries(object);
  const moved = entries.find(([name]) => /^\d+$/.test(name));
  if (moved) throw badSchema(`the name "${moved[0]}" is a number, so its position is lost`);
  return entries;
}
