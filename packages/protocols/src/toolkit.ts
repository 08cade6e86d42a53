import {
  didYouMean,
  escapeText,
  typeName,
  XdrError,
  type Schema,
  type XdrType,
} from '@xdray/codec/workbench';
import type { JsonDialect, MessageReader } from './protocol.ts';
import { loadProtocol, PROTOCOLS, type LoadedProtocol } from './protocols.ts';

/** A spec and the protocols whose rules apply to it. */
export interface Toolkit {
  readonly schema: Schema;
  readonly protocols: readonly LoadedProtocol[];
  /** Set when the spec is a built-in one. */
  readonly builtIn?: LoadedProtocol;
}

export function builtInToolkit(protocol: LoadedProtocol): Toolkit {
  return { schema: protocol.builtIn(), protocols: [protocol], builtIn: protocol };
}

/** For a user's spec: loads the protocols that it describes, or that the inputs announce. */
export async function toolkitFor(schema: Schema, inputs: readonly Uint8Array[]): Promise<Toolkit> {
  const wanted = PROTOCOLS.filter(
    (protocol) => protocol.describes(schema) || inputs.some((bytes) => protocol.announces?.(bytes)),
  );
  return { schema, protocols: await Promise.all(wanted.map(({ id }) => loadProtocol(id))) };
}

/** The protocol's own JSON form, if the spec has one. */
export const dialectIn = ({ protocols }: Toolkit): JsonDialect | undefined =>
  protocols.find(({ dialect }) => dialect)?.dialect;

const candidates = new WeakMap<Schema, readonly XdrType[]>();

/** Every type that can be chosen. The array is kept, since the guesser keeps its work by it. */
export function choosableTypes(schema: Schema): readonly XdrType[] {
  if (!candidates.has(schema)) candidates.set(schema, [...schema.types, ...schema.nestedTypes]);
  return candidates.get(schema)!;
}

/** A type by its name in the spec, or by another that a protocol knows. */
export function findType({ schema, protocols }: Toolkit, name: string): XdrType | undefined {
  return protocols.reduce(
    (found, protocol) => found ?? protocol.findType?.(schema, name),
    schema.findType(name),
  );
}

export function requireType(toolkit: Toolkit, name: string): XdrType {
  const type = findType(toolkit, name);
  if (type) return type;
  const hint = didYouMean(name, choosableTypes(toolkit.schema).map(typeName));
  throw new XdrError('unknown-type', `the spec has no type "${escapeText(name)}"${hint}`);
}

const searchOrders = new WeakMap<Schema, Schema[]>();

/** The reader of RPC messages, if one is loaded, and the specs in which it looks for a procedure. */
export function messagesOf({
  schema,
  protocols,
}: Toolkit): { reader: MessageReader; schemas: readonly Schema[] } | undefined {
  const protocol = protocols.find(({ messages }) => messages);
  if (!protocol) return undefined;
  // Readers keep their work by this array.
  if (!searchOrders.has(schema))
    searchOrders.set(schema, [...new Set([schema, protocol.builtIn()])]);
  return { reader: protocol.messages!, schemas: searchOrders.get(schema)! };
}
