import { encodeJson } from '@xdray/codec';
import {
  activateSpec,
  builtInSpec,
  headedEncoder,
  messageEncoder,
  messageTypes,
  type MessageEncoder,
} from '@xdray/inspector';
import { loadProtocol, MESSAGE_PROTOCOL } from '@xdray/protocols';
import { UsageError } from './failure.ts';
import { lookUpProcedure, messageSchemas } from './procedures.ts';
import { dialectOf, lookUpType, ownSchema, protocolOf, type TypeOptions } from './types.ts';

export const needsType = (...details: string[]): UsageError =>
  new UsageError("required option '--type <name>' not specified", {
    details: ['only a message as "xdray decode --format json" prints it needs none', ...details],
  });

/** A message with no body is printed as its header alone. */
function hasRpcHeader(json: unknown): boolean {
  const header = (json as { header?: unknown } | null)?.header ?? json;
  return typeof header === 'object' && header !== null && 'xid' in header && 'body' in header;
}

/** What turns each JSON value into bytes: the type, or with none the header of a message. */
export async function encoderFor(
  options: TypeOptions & { readonly type?: string; readonly procedure?: string },
): Promise<MessageEncoder> {
  const own = await ownSchema(options);
  const dialect = await dialectOf(options);
  if (options.type !== undefined) {
    const { activeSpec, type } = await lookUpType(options.type, own, protocolOf(options));
    if (dialect) return (json) => ({ bytes: dialect.encode(type, json) });
    return messageEncoder(activeSpec, type) ?? ((json) => ({ bytes: encodeJson(type, json) }));
  }
  if (dialect) throw needsType();

  const rpc = await loadProtocol(MESSAGE_PROTOCOL.id);
  const activeSpec = own ? await activateSpec(own, []) : builtInSpec(rpc);
  const call =
    options.procedure === undefined
      ? undefined
      : lookUpProcedure(options.procedure, await messageSchemas(own));
  const encodeRpc = headedEncoder({ ...activeSpec, protocols: [rpc] }, call);
  const [only, second] = messageTypes(activeSpec);
  const encodeOwn = only && !second ? messageEncoder(activeSpec, only) : undefined;
  return (json) => {
    if (hasRpcHeader(json)) return encodeRpc(json);
    if (!encodeOwn) throw needsType();
    return encodeOwn(json);
  };
}
