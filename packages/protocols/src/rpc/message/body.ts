import type { XdrType } from '@xdray/codec';
import { shapeOf } from '@xdray/codec/schema';
import type { MessageContext, ProcedureId } from '../../protocol.ts';
import { firstType, type RpcSpecs } from '../specs.ts';
import { afterOpaque, RPCSEC_GSS, unsignedAt, type Envelope, type Gss } from './envelope.ts';
import { fallbackLabels, findProcedure, type Labels } from './procedures.ts';

export type Protection = 'plain' | 'context' | 'integrity' | 'privacy';

/** What follows a header. */
export interface Body {
  readonly name: 'arguments' | 'results';
  readonly id: ProcedureId | undefined;
  readonly labels: Labels | undefined;
  readonly protection: Protection;
  /** Of the arguments or results, inside any protection; undefined when it is not known. */
  readonly type: XdrType | undefined;
  /** What stands in their place on the wire, when they are signed or encrypted. */
  readonly wrapper: XdrType | undefined;
  /** The arguments or results, as far as they are there; empty if refused or encrypted. */
  readonly content: Uint8Array;
}

const NOTHING = new Uint8Array(0);
const SERVICES: Readonly<Record<number, Protection>> = { 2: 'integrity', 3: 'privacy' };
const WRAPPERS: Partial<Record<Protection, string>> = {
  integrity: 'rpc_gss_integ_data',
  privacy: 'rpc_gss_priv_data',
};
const [GSS_INIT, GSS_CONTINUE_INIT] = [1, 2];
const SHORTEST_TOKEN = 16;

function statedProtection({ procedure, service }: Gss, rest: Uint8Array): Protection {
  if (procedure === GSS_INIT || procedure === GSS_CONTINUE_INIT) return 'context';
  // Peers differ on whether the empty body of a ping or of a context's end is wrapped.
  return rest.length === 0 ? 'plain' : (SERVICES[service] ?? 'plain');
}

/** A reply does not say how it is protected, but the lengths of the wrappers give it away. */
function apparentProtection(rest: Uint8Array): Protection {
  const length = unsignedAt(rest, 0);
  const second = afterOpaque(rest, 0);
  if (length < 4) return 'plain';
  if (second === rest.length) return length >= SHORTEST_TOKEN ? 'privacy' : 'plain';
  if (afterOpaque(rest, second) === rest.length && unsignedAt(rest, second) >= SHORTEST_TOKEN)
    return 'integrity';
  return afterOpaque(rest, second + 12) === rest.length ? 'context' : 'plain';
}

function contentOf(rest: Uint8Array, protection: Protection): Uint8Array {
  if (protection === 'privacy') return NOTHING;
  return protection === 'integrity' ? rest.subarray(8, 4 + unsignedAt(rest, 0)) : rest;
}

export function bodyOf(
  bytes: Uint8Array,
  envelope: Envelope,
  specs: RpcSpecs,
  context: MessageContext,
): Body {
  const isCall = envelope.kind === 'call';
  const { call: id, gss } = isCall ? envelope : context;
  const known = id && findProcedure(specs, id);
  const hasBody = envelope.end !== undefined && !envelope.refusal;
  const rest = hasBody ? bytes.subarray(envelope.end) : NOTHING;

  let protection: Protection = 'plain';
  if (hasBody && gss) protection = statedProtection(gss, rest);
  else if (!isCall && envelope.flavor === RPCSEC_GSS) protection = apparentProtection(rest);

  let type = isCall ? known?.definition.argument : known?.definition.result;
  if (protection === 'context')
    type = firstType(
      specs.schemas,
      specs.family.builtIn,
      isCall ? 'rpc_gss_init_arg' : 'rpc_gss_init_res',
    );
  const wrapper = protection !== 'plain' && WRAPPERS[protection];
  return {
    name: isCall ? 'arguments' : 'results',
    id,
    labels: known ?? (id && fallbackLabels(specs, id)),
    protection,
    type: hasBody && protection !== 'privacy' ? type : undefined,
    wrapper: wrapper ? firstType(specs.schemas, specs.family.builtIn, wrapper) : undefined,
    content: contentOf(rest, protection),
  };
}

export const isVoid = (type: XdrType): boolean => shapeOf(type).kind === 'void';
