import { XdrError } from '../error.ts';
import { escapeText } from '../text/escape.ts';
import { didYouMean } from '../text/suggest.ts';
import type { Documented, Place, Program, XdrType } from './types.ts';

export interface Constant extends Documented {
  readonly name: string;
  readonly value: bigint | string;
}

/** A name that the spec uses but leaves to a C header. Supply it through `defines`. */
export interface UndefinedName {
  readonly name: string;
  readonly kind: 'type' | 'constant';
  readonly place: Place;
}

/** A name that an `#if` or `#ifdef` tests. Set it through `defines`. */
export interface Flag {
  readonly name: string;
  readonly set: boolean;
}

export interface SchemaContents {
  /** The named types, in the order of the spec. */
  readonly types: readonly XdrType[];
  /** Anonymous structs, unions and enums, each with its `path`. */
  readonly nestedTypes: readonly XdrType[];
  readonly constants: readonly Constant[];
  readonly programs: readonly Program[];
  readonly undefinedNames: readonly UndefinedName[];
  readonly flags: readonly Flag[];
}

/** A compiled spec. */
export interface Schema extends SchemaContents {
  /** A type by its name or, for an anonymous one, its path. Throws an `XdrError` if there is none. */
  type(name: string): XdrType;
  findType(name: string): XdrType | undefined;
}

export function createSchema(contents: SchemaContents, byName: Map<string, XdrType>): Schema {
  return {
    ...contents,
    findType: (name) => byName.get(name),
    type(name) {
      const type = byName.get(name);
      if (type) return type;
      const hint = didYouMean(name, byName.keys());
      throw new XdrError('unknown-type', `the spec has no type "${escapeText(name)}"${hint}`);
    },
  };
}
