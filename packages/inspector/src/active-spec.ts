import { XdrError, type Schema, type XdrType } from '@xdray/codec';
import { typeName, UNBOUNDED } from '@xdray/codec/schema';
import { didYouMean, escapeText } from '@xdray/codec/text';
import type { JsonDialect, Lens } from '@xdray/document';
import {
  choosableTypes,
  findSpecType,
  specLenses,
  loadProtocol,
  PROTOCOLS,
  type LoadedProtocol,
  type MessageReader,
} from '@xdray/protocols';

/** A spec and the protocols whose rules apply to it. */
export interface ActiveSpec {
  readonly schema: Schema;
  readonly protocols: readonly LoadedProtocol[];
  /** Set when the spec is a built-in one. */
  readonly builtIn?: LoadedProtocol;
}

export function builtInSpec(protocol: LoadedProtocol): ActiveSpec {
  return { schema: protocol.builtIn(), protocols: [protocol], builtIn: protocol };
}

/** For a user's spec: loads the protocols that it describes, or that the inputs announce. */
export async function activateSpec(
  schema: Schema,
  inputs: readonly Uint8Array[],
): Promise<ActiveSpec> {
  const wanted = PROTOCOLS.filter(
    (protocol) =>
      protocol.describes(schema) || inputs.some((bytes) => protocol.messageFormat?.matches(bytes)),
  );
  return { schema, protocols: await Promise.all(wanted.map(({ id }) => loadProtocol(id))) };
}

/** The protocol's own JSON form, if the spec has one. */
export const dialectIn = ({ protocols }: ActiveSpec): JsonDialect | undefined =>
  protocols.find(({ dialect }) => dialect)?.dialect;

export { choosableTypes };

/** The user's hints come before any protocol's rules. */
export const lensesOf = ({ schema, protocols, builtIn }: ActiveSpec): Lens[] => [
  ...(builtIn ? [] : specLenses(schema)),
  ...protocols.map(({ lens }) => lens),
];

const arrays = new WeakMap<XdrType, XdrType>();

/** The counted array of a type, named `T<>`. */
export function arrayOf(element: XdrType): XdrType {
  if (!arrays.has(element)) {
    const name = `${typeName(element)}<>`;
    arrays.set(element, { kind: 'array', name, element, fixed: false, length: UNBOUNDED });
  }
  return arrays.get(element)!;
}

/** A type by its name in the spec or by another that a protocol knows; `T<>` is an array of one. */
export function findType(activeSpec: ActiveSpec, name: string): XdrType | undefined {
  const elementName = /^([^<]+)<>$/.exec(name)?.[1];
  if (elementName) {
    const element = findType(activeSpec, elementName);
    return element && arrayOf(element);
  }
  const { schema, protocols } = activeSpec;
  return protocols.reduce(
    (found, protocol) => found ?? protocol.findType?.(schema, name),
    findSpecType(schema, name),
  );
}

export function requireType(activeSpec: ActiveSpec, name: string): XdrType {
  const type = findType(activeSpec, name);
  if (type) return type;
  const hint = didYouMean(name, choosableTypes(activeSpec.schema).map(typeName));
  throw new XdrError('unknown-type', `the spec has no type "${escapeText(name)}"${hint}`);
}

const searchOrders = new WeakMap<Schema, Schema[]>();

/** The reader of RPC messages, if one is loaded, and the specs in which it looks for a procedure. */
export function messagesOf({
  schema,
  protocols,
}: ActiveSpec): { reader: MessageReader; schemas: readonly Schema[] } | undefined {
  const protocol = protocols.find(({ messages }) => messages);
  if (!protocol) return undefined;
  // Readers keep their work by this array.
  if (!searchOrders.has(schema))
    searchOrders.set(schema, [...new Set([schema, protocol.builtIn()])]);
  return { reader: protocol.messages!, schemas: searchOrders.get(schema)! };
}

/** The same spec, with lenses that also know what the attachments tell. */
export function withAttachments(spec: ActiveSpec, attachments: readonly Uint8Array[]): ActiveSpec {
  if (attachments.length === 0) return spec;
  const protocols = spec.protocols.map((protocol) => ({
    ...protocol,
    lens: protocol.lensWith?.(attachments) ?? protocol.lens,
  }));
  return { ...spec, protocols };
}
