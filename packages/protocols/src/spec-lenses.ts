import type { Schema, XdrType } from '@xdray/codec';
import { hintLens, type Lens } from '@xdray/document';
import { libvirt } from './libvirt/protocol.ts';
import type { OwnSpecProtocol } from './protocol.ts';

/** The protocols that have no built-in spec. A new one is a folder and an entry here. */
const OWN_SPEC_PROTOCOLS: readonly OwnSpecProtocol[] = [libvirt];

const lenses = new WeakMap<Schema, readonly Lens[]>();

/** The lenses that follow from a spec alone: its hints, then the protocols that it is the spec of. */
export function specLenses(schema: Schema): readonly Lens[] {
  if (!lenses.has(schema))
    lenses.set(schema, [
      hintLens(schema),
      ...OWN_SPEC_PROTOCOLS.flatMap((one) => one.lensFor(schema) ?? []),
    ]);
  return lenses.get(schema)!;
}

const headsOf = (schema: Schema): XdrType[] =>
  specLenses(schema).flatMap(({ messages }) => [...(messages?.keys() ?? [])]);

const candidates = new WeakMap<Schema, readonly XdrType[]>();

/** Every type that can be chosen. The array is kept, since the guesser keeps its work by it. */
export function choosableTypes(schema: Schema): readonly XdrType[] {
  if (!candidates.has(schema)) {
    candidates.set(schema, [
      ...new Set([...schema.types, ...schema.nestedTypes, ...headsOf(schema)]),
    ]);
  }
  return candidates.get(schema)!;
}

/** A type of the spec, or a message that a protocol makes of the spec's types. */
export function findSpecType(schema: Schema, name: string): XdrType | undefined {
  return schema.findType(name) ?? headsOf(schema).find((head) => head.name === name);
}
