import type { ValueNode } from '@xdray/document';
import {
  addressOf,
  elements,
  follow,
  KEY_SIZE,
  symbolOf,
  textOf,
  type MaybeNode,
} from './nodes.ts';
import { encodeStrkey } from './strkey.ts';

/** How many of one transaction's diagnostic events are read. */
export const MOST_EVENTS = 10_000;

export interface ContractEvent {
  readonly node: ValueNode;
  /** The contract that was running. For `fn_call` that is the caller. */
  readonly contract?: string;
  /** For the host's own events, their first topic: `fn_call`, `fn_return`, `error`, `core_metrics`. */
  readonly diagnostic?: string;
  readonly topics: readonly ValueNode[];
  readonly data?: ValueNode;
  /** Whether a `DiagnosticEvent` around it says that it was not in a successful call. */
  readonly isUndone: boolean;
}

/** `node` is a `ContractEvent`, or the `DiagnosticEvent` or `TransactionEvent` around one. */
export function readEvent(node: ValueNode): ContractEvent {
  const event = node.get('event') ?? node;
  const topics = elements(follow(event, 'body.v0.topics'));
  const isDiagnostic = event.get('type')?.selector === 'DIAGNOSTIC';
  return {
    node,
    contract: addressOf(event.get('contractID')),
    diagnostic: isDiagnostic ? (symbolOf(topics[0]) ?? 'other') : undefined,
    topics,
    data: follow(event, 'body.v0.data'),
    isUndone: node.get('inSuccessfulContractCall')?.word === 0,
  };
}

/** What an `fn_call` event calls. */
export function calleeOf(event: ContractEvent): { contract: string; name: string } | undefined {
  if (event.diagnostic !== 'fn_call') return undefined;
  const [id, name] = [event.topics[1]?.get('bytes')?.data, symbolOf(event.topics[2])];
  if (id?.length !== KEY_SIZE || name === undefined) return undefined;
  return { contract: encodeStrkey('C', id), name };
}

/** The host gives an error as a message alone, or as a vector of the message and its values. */
export function errorParts({ data }: ContractEvent): { message?: string; values: ValueNode[] } {
  const parts = data?.get('vec') ? elements(data.get('vec')) : data?.arm ? [data] : [];
  const message = textOf(parts[0]?.get('str'));
  return { message, values: message === undefined ? parts : parts.slice(1) };
}

/** The host checks an account's signatures itself, but raises a contract error in the running contract's name. */
export const ACCOUNT_AUTH_MESSAGE =
  /^(signer does not belong to account|signature weight is lower than threshold|public keys are not ordered|no account signatures found|too many account signers)/;

/** The diagnostic events of a `TransactionMetaV3` or `V4`. */
export const diagnosticsIn = (meta: MaybeNode): MaybeNode =>
  meta?.get('diagnosticEvents') ?? follow(meta, 'sorobanMeta.diagnosticEvents');
