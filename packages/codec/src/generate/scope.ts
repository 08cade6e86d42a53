import { XdrError } from '../error.ts';
import { typeName } from '../schema/labels.ts';
import type { Constant, Schema } from '../schema/schema.ts';
import { reachableTypes } from '../schema/shape.ts';
import { UNBOUNDED, type Extent, type Program, type XdrType } from '../schema/types.ts';
import { escapeText } from '../text/escape.ts';
import { didYouMean } from '../text/suggest.ts';
import { Identifiers } from '../text/identifiers.ts';
import { RESERVED } from './syntax.ts';

/** What everything is called in a generated module. */
export class Scope {
  /** The types that get a declaration, each after those it uses unless they form a circle. */
  readonly types: readonly XdrType[];
  /** The identifier of each undefined type that is imported. */
  readonly imports = new Map<string, string>();
  /** The types whose constant has been written, so that it can be used without `lazy`. */
  readonly written = new Set<XdrType>();
  readonly #names = new Map<XdrType | Constant | Program, string>();
  readonly #constants: Map<string, Constant>;

  constructor(schema: Schema, imported: readonly string[]) {
    const { types, constants, programs, undefinedNames } = schema;
    const procedures = programs.flatMap(({ versions }) => versions.flatMap((v) => v.procedures));
    const used = procedures.flatMap(({ argument, result }) => [argument, result]);
    const reachable = reachableTypes([...types, ...used]);
    const nested = new Set(schema.nestedTypes);
    this.types = reachable.filter((type) => type.name ?? nested.has(type));
    this.#constants = new Map(constants.map((constant) => [constant.name, constant]));

    const own = [...types, ...constants, ...programs];
    const identifiers = new Identifiers(RESERVED, [...own.map(({ name }) => name!), ...imported]);
    for (const thing of own) this.#names.set(thing, identifiers.claim(thing.name!));

    const undefinedTypes = undefinedNames.filter(({ kind }) => kind === 'type').map((u) => u.name);
    for (const name of imported) {
      if (!undefinedTypes.includes(name)) {
        const reason = `"${escapeText(name)}" is not a type that the spec leaves undefined`;
        throw new XdrError('unknown-type', reason + didYouMean(name, undefinedTypes));
      }
      this.imports.set(name, identifiers.claim(name));
    }

    // The rest are anonymous types, C's types, and the nodes of linked lists without their link.
    const nodes = new Set(reachable.flatMap((type) => (type.kind === 'list' ? type.element : [])));
    for (const type of this.types.filter((type) => !this.#names.has(type))) {
      this.#names.set(type, identifiers.claim(typeName(type) + (nodes.has(type) ? '_item' : '')));
    }
  }

  nameOf(thing: XdrType | Constant | Program): string | undefined {
    return this.#names.get(thing);
  }

  /** The identifier that supplies a type, unless the undefined name is only a part of it. */
  importFor(type: XdrType): string | undefined {
    const isReference = type.kind === 'undefined' && !type.name && !type.path && !type.hasError;
    return isReference ? this.imports.get(type.missing) : undefined;
  }

  /** A length as an expression, by name where the spec has one. Undefined for no bound. */
  lengthOf({ fixed, length, lengthName }: Extent): string | undefined {
    if (!fixed && length === UNBOUNDED) return undefined;
    const constant = this.#constants.get(lengthName ?? '');
    return constant?.value === BigInt(length) ? this.nameOf(constant) : String(length);
  }
}
