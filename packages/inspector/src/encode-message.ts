// The way back from the JSON that is printed for a message.
import { XdrError, type Schema, type XdrType } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import { bytesToHex } from '@xdray/codec/text';
import { badValue } from '@xdray/codec/values';
import { encodeParts, ruleFor, type EncodedParts } from '@xdray/document';
import { MESSAGE_PROTOCOL, type MessageContext, type ProcedureId } from '@xdray/protocols';
import { identifyMessage } from '@xdray/protocols/messages';
import { lensesOf, messagesOf, type ActiveSpec } from './active-spec.ts';
import { openView, type View } from './view.ts';

export type MessageEncoder = (json: unknown) => EncodedParts;

/** No program has this number, so that nothing is guessed. */
const UNKNOWN: ProcedureId = { program: -1, version: 0, procedure: 0 };

const encodeAs = (activeSpec: ActiveSpec, view: View, json: unknown): EncodedParts =>
  encodeParts(json, (bytes) => openView(activeSpec, bytes, view).root!);

/** For a type that hints or a protocol make a message of; undefined for any other. */
export function messageEncoder(activeSpec: ActiveSpec, type: XdrType): MessageEncoder | undefined {
  if (!ruleFor(lensesOf(activeSpec), type)) return undefined;
  return (json) =>
    encodeAs(activeSpec, { framing: 'single', type: typeName(type), start: 0 }, json);
}

/** The types that the spec's hints, or its protocol, make messages of. */
export const messageTypes = (activeSpec: ActiveSpec): XdrType[] =>
  lensesOf(activeSpec).flatMap(({ messages }) => [...(messages?.keys() ?? [])]);

const proceduresOf = ({ programs }: Schema): ProcedureId[] =>
  programs.flatMap(({ number: program = -1, versions }) =>
    versions.flatMap(({ number: version = -1, procedures }) =>
      procedures.map(({ number: procedure = -1 }) => ({ program, version, procedure })),
    ),
  );

/**
 * For messages whose header gives the type of the body. A reply goes by `call`, or by its call if
 * that was encoded before it, or else by the procedures that accept it, if they agree on the bytes.
 */
export function headedEncoder(
  activeSpec: ActiveSpec,
  call: ProcedureId | undefined,
): MessageEncoder {
  const calls = new Map<unknown, MessageContext>();
  const encode = (json: unknown, message: MessageContext): EncodedParts =>
    encodeAs(
      activeSpec,
      { framing: MESSAGE_PROTOCOL.messageFormat.framing, start: 0, message },
      json,
    );

  function encodeByAny(json: unknown): EncodedParts {
    for (const schema of messagesOf(activeSpec)!.schemas) {
      const ways = new Map<string, EncodedParts>();
      for (const id of proceduresOf(schema)) {
        try {
          const encoded = encode(json, { call: id });
          ways.set(bytesToHex(encoded.bytes), encoded);
        } catch (error) {
          if (!(error instanceof XdrError)) throw error;
        }
      }
      if (ways.size > 1)
        throw badValue('these results fit several procedures; give the call first, or --procedure');
      for (const only of ways.values()) return only;
    }
    // Results that no spec describes are printed as hex.
    try {
      return encode(json, { call: UNKNOWN });
    } catch (error) {
      if (!(error instanceof XdrError) || error.segments[0] !== 'results') throw error;
      throw badValue('these results fit no procedure; name one with --procedure to see why');
    }
  }

  return (json) => {
    const { header, results } = (json ?? {}) as { header?: { xid?: unknown }; results?: unknown };
    const known = calls.get(header?.xid ?? (json as { xid?: unknown } | null)?.xid);
    const context = call ? { ...known, call } : known;
    if (!context && results !== undefined) return encodeByAny(json);
    const encoded = encode(json, context ?? { call: UNKNOWN });
    const identity = identifyMessage(encoded.bytes);
    if (identity?.kind === 'call') calls.set(identity.xid, identity.context);
    return encoded;
  };
}
