// The field names that a list's items can hold, worked out once from their types.
import type { Schema, XdrType } from '@xdray/codec';
import { armsOf, namesOf, reachableTypes, shapeOf } from '@xdray/codec/schema';
import type { Lens } from '@xdray/document';

interface NamedType {
  readonly name: string;
  readonly type: XdrType;
}

/** `opwrite.offset`, in lower case: the field itself, and its parents from the nearest outwards. */
export interface FieldPath {
  readonly name: string;
  readonly parents: readonly string[];
}

export function fieldsOf(type: XdrType): readonly NamedType[] {
  if (type.kind === 'struct') return type.fields;
  if (type.kind !== 'union') return [];
  return [type.discriminant, ...armsOf(type).flatMap(({ field }) => field ?? [])];
}

function byName(entries: Iterable<NamedType>): Map<string, NamedType[]> {
  const groups = new Map<string, NamedType[]>();
  for (const entry of entries) {
    const key = entry.name.toLowerCase();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(entry);
  }
  return groups;
}

export class FieldCatalog {
  readonly schemas: readonly Schema[];
  /** By their names in lower case. Parts that a lens opens count as fields. */
  readonly fields: ReadonlyMap<string, readonly NamedType[]>;
  readonly #types: ReadonlyMap<string, readonly NamedType[]>;
  /** The names in parts that any item may have beside its own type, such as a header. */
  readonly #inParts: ReadonlySet<string>;
  readonly #below = new Map<XdrType, ReadonlySet<string>>();
  #valueNames: readonly string[] | undefined;

  /** `roots` are the types of the items. */
  constructor(schemas: readonly Schema[], lenses: readonly Lens[], roots: readonly XdrType[]) {
    this.schemas = schemas;
    const parts = lenses.flatMap((lens) => lens.parts?.(schemas) ?? []);
    const partTypes = parts.map(({ type }) => type);
    const types = reachableTypes([...roots, ...partTypes]);
    this.fields = byName([...types.flatMap(fieldsOf), ...parts]);
    this.#types = byName(types.flatMap((type) => namesOf(type).map((name) => ({ name, type }))));
    this.#inParts = new Set(
      byName([...reachableTypes(partTypes).flatMap(fieldsOf), ...parts]).keys(),
    );
  }

  /** Each field's name, as the spec first spells it. */
  get names(): string[] {
    return Array.from(this.fields.values(), ([first]) => first!.name);
  }

  /** The names that a status or an operation may have: enum members, procedures and types. */
  get valueNames(): readonly string[] {
    return (this.#valueNames ??= this.schemas.flatMap(({ types, programs }) => [
      ...programs.flatMap(({ versions }) =>
        versions.flatMap(({ procedures }) => procedures.map(({ name }) => name)),
      ),
      ...reachableTypes(types).flatMap((type) => [
        ...namesOf(type),
        ...(type.kind === 'enum' ? type.members.map(({ name }) => name) : []),
      ]),
    ]));
  }

  /** The types of a parent in a path, which is named by its field or by its type. */
  typesOfParent(name: string): XdrType[] {
    const entries = [...(this.fields.get(name) ?? []), ...(this.#types.get(name) ?? [])];
    return entries.map(({ type }) => type);
  }

  /** False only if no value of the type, with any part that a lens adds, has the field. */
  canHold(type: XdrType, name: string): boolean {
    return this.#inParts.has(name) || this.namesBelow(type).has(name);
  }

  namesBelow(type: XdrType): ReadonlySet<string> {
    if (!this.#below.has(type))
      this.#below.set(type, new Set(byName(reachableTypes([type]).flatMap(fieldsOf)).keys()));
    return this.#below.get(type)!;
  }

  /** The shapes that a comparison with the field meets: arrays give their items, unions their discriminant. */
  shapesOf(name: string) {
    return (this.fields.get(name) ?? []).map(({ type }) => {
      let shape = shapeOf(type);
      for (const seen = new Set(); 'element' in shape && !seen.has(shape);) {
        seen.add(shape);
        shape = shapeOf(shape.element);
      }
      return { shape, selector: shape.kind === 'union' ? shapeOf(shape.discriminant.type) : shape };
    });
  }
}
