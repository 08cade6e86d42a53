// Puts an error event into words: what it is, which call raised it, and what usually mends it.
import { formatCount, plural, shorten } from '@xdray/codec/text';
import type { ValueNode } from '@xdray/document';
import { errorOf } from '../contracts/naming.ts';
import { roleOf } from '../contracts/roles.ts';
import { ACCOUNT_AUTH_MESSAGE, errorParts } from '../events.ts';
import { describe } from '../lens/summary.ts';
import { elements, follow, hexOf, integerOf, type MaybeNode } from '../nodes.ts';
import type { Call, Occurrence, Trace } from './calls.ts';
import type { DraftFinding, Line } from './draft.ts';
import { address, capitalized, code, joined, line, link, value, WHOLE } from './text.ts';
import type { Transaction } from './transaction.ts';

const SIMULATE_AGAIN =
  'The state may have changed since it was simulated. Simulate again, and send soon after.';
const OVER_LIMIT =
  /^operation (.+?)(?: resources)? exceeds (amount specified|network config limit)/;
const OUTSIDE_FOOTPRINT = /outside of the footprint/;
const WRONG_ARGUMENTS = /MismatchingParameterLen|number of (input )?arguments/;

/** By the messages of the host and of stellar-core. */
const KNOWN: readonly (readonly [message: RegExp, title: string, advice?: string])[] = [
  [OUTSIDE_FOOTPRINT, 'An entry is outside the footprint', SIMULATE_AGAIN],
  [
    /\barchived\b/,
    'An entry is archived',
    'Restore the entry, or simulate again and use the transaction data that it gives.',
  ],
  [
    /refundable/,
    'The resource fee is too low for rent and events',
    'Simulate again, or raise the resource fee. What is not used is refunded.',
  ],
  [
    /lower than the actual Soroban resource fee/,
    'The resource fee is too low for the resources declared',
    'Simulate again, and use the resource fee that it gives.',
  ],
  [/exceeds? (the )?network config/, "It passes one of the network's limits"],
  [
    ACCOUNT_AUTH_MESSAGE,
    "An account's authorization was not accepted",
    "The entry must be signed by the account's own signers, in the order of their keys, up to its medium threshold.",
  ],
  [/failed account authentication|failed ED25519 verification/, 'A signature was not accepted'],
  [WRONG_ARGUMENTS, 'The function got the wrong number of arguments'],
  [/non-existent contract function/, 'The contract has no such function'],
  [
    /non-existing value for contract instance/,
    'The contract does not exist',
    'Check the address and the network. Test networks are reset from time to time.',
  ],
  [
    /UnreachableCodeReached/,
    'The contract panicked',
    'Common causes are an unwrap of nothing, an overflow, and an argument of the wrong type.',
  ],
  [
    /signature has expired/,
    'An authorization has expired',
    'Sign the authorization entry again with a later expiration ledger.',
  ],
  [
    /nonce already exists/,
    'An authorization was used before',
    'Simulate again for a new nonce, and sign that entry.',
  ],
  [
    /Unauthorized function call/,
    'A call was not authorized',
    'No authorization entry covers this call with these arguments. Simulate again, and sign the entries that it gives.',
  ],
];

const CHECK_AUTH_ADVICE =
  'Simulate again with the signed authorization entry, so that the footprint covers what its check reads.';

const callName = (call: Call): Line =>
  line`${code(call.name, call.node)} of ${address(call.contract, call.node)}`;

/** "Which resource ran out", from stellar-core's event with the amounts needed and allowed. */
function overLimit({ event }: Occurrence): { title: string; detail: Line } | undefined {
  const { message = '', values } = errorParts(event);
  const [, resource, limit] = OVER_LIMIT.exec(message) ?? [];
  const [needed, allowed] = values.map((each) => integerOf(each.arm));
  if (!resource || needed === undefined || allowed === undefined) return undefined;
  const name = resource
    .replace('byte-read', 'bytes to read')
    .replace('byte-write', 'bytes to write');
  const whose = limit === 'amount specified' ? 'the transaction declared' : 'the network allows';
  return {
    title: `It ran out of ${name}`,
    detail: line`${capitalized(name)}: it needed at least ${link(formatCount(needed), values[0])}, and ${whose} ${link(formatCount(allowed), values[1])}.`,
  };
}

/** The footprint's key for the contract and storage key that an error gives. */
function footprintKey(
  tx: Transaction,
  [contract, key]: readonly ValueNode[],
  part: string,
): MaybeNode {
  if (!contract?.get('address') || !key) return undefined;
  return elements(follow(tx.sorobanData, `resources.footprint.${part}`)).find(
    (each) =>
      hexOf(follow(each, 'contractData.contract')) === hexOf(contract.get('address')) &&
      hexOf(follow(each, 'contractData.key')) === hexOf(key),
  );
}

/** What the rest of the input adds to an error's own message. */
function context(tx: Transaction, { event, call }: Occurrence): Line | undefined {
  const { message = '', values } = errorParts(event);
  const readOnly = OUTSIDE_FOOTPRINT.test(message)
    ? footprintKey(tx, values, 'readOnly')
    : undefined;
  if (readOnly) return line` The footprint has this key, but ${link('only to read', readOnly)}.`;
  if (!call || !WRONG_ARGUMENTS.test(message)) return undefined;
  const inputs = tx.contracts.specOf(call.contract)?.spec.functions.get(call.name)?.inputs;
  const declared =
    inputs && `, and the spec has ${call.name}(${inputs.map(({ name }) => name).join(', ')})`;
  return line` It was given ${link(plural(call.args.length, 'argument'), call.node)}${declared}.`;
}

function explain(
  tx: Transaction,
  occurrence: Occurrence,
): Pick<DraftFinding, 'title' | 'detail' | 'advice'> {
  const { event, call } = occurrence;
  const { message, values } = errorParts(event);
  const error = event.topics[1];
  const role = error && roleOf(error, tx.contracts);
  const own = error && errorOf(error, role);
  const isAccountAuth = ACCOUNT_AUTH_MESSAGE.test(message ?? '');
  const number = isAccountAuth ? undefined : follow(error, 'error.contractCode')?.word;
  // A contract chooses its own messages, so only the host's are interpreted.
  const known =
    number === undefined ? KNOWN.find(([pattern]) => pattern.test(message ?? '')) : undefined;
  const [, knownTitle, advice] = known ?? [];
  const assumed = own && role?.match.certainty !== 'proven' ? ', going by the supplied spec' : '';
  const plainTitle =
    number === undefined
      ? capitalized(shorten(message ?? (error ? describe(error) : 'an error'), 100))
      : `Contract error ${number}${own ? `: ${own.name}${assumed}` : ''}`;

  const given = values.slice(0, 20).map((each) => value(each, WHOLE, tx.rename));
  const said = message === undefined ? undefined : line`: ${link(message, event.data)}`;
  const raised = line`${call ? callName(call) : 'The host'} raised ${value(error, WHOLE, tx.rename)}`;
  const doc = own?.doc ? ` ${own.doc}` : undefined;
  const isCheckAuth = call?.name === '__check_auth' && OUTSIDE_FOOTPRINT.test(message ?? '');
  const nameless =
    number !== undefined && !role
      ? "The number is the contract's own. Its .wasm or its source names it."
      : undefined;
  const next = isCheckAuth ? CHECK_AUTH_ADVICE : (advice ?? nameless);
  return {
    title: knownTitle ?? plainTitle,
    detail: line`${raised}${said}${given.length > 0 ? line` (${joined(given)})` : undefined}.${doc}${context(tx, occurrence)}`,
    advice: next ? [next] : undefined,
  };
}

/** The first error that nothing caught, if the diagnostic events have one. */
export function causeOf(
  tx: Transaction,
  { fatal, justCaught }: Trace,
): Omit<DraftFinding, 'code' | 'severity'> | undefined {
  const [first] = fatal;
  if (!first) return undefined;
  const cause = explain(tx, first);
  const at = [first.event.data, first.call?.node];
  const exceeded = fatal.find((each) => overLimit(each));
  if (exceeded) {
    const { title, detail } = overLimit(exceeded)!;
    const isDeclared = errorParts(exceeded.event).message?.includes('amount specified');
    const advice = isDeclared ? [`${SIMULATE_AGAIN} Leave a margin on this resource.`] : undefined;
    return {
      title,
      detail: line`${cause.detail} ${detail}`,
      advice,
      at: [...at, exceeded.event.data],
    };
  }
  const last = fatal.at(-1)!.event.topics[1];
  const ending =
    hexOf(last) === hexOf(first.event.topics[1])
      ? undefined
      : line` It ended as ${value(last, WHOLE, tx.rename)}.`;
  return {
    ...cause,
    detail: line`${cause.detail}${ending}${justCaught && line` Just before, it caught an error: ${explain(tx, justCaught).detail}`}`,
    at,
  };
}

/** Errors that a caller caught are routine, and are not the cause of a later failure. */
export function caughtErrors(tx: Transaction, trace: Trace): DraftFinding[] {
  const caught = trace.caught.filter(
    (each) => trace.fatal.length === 0 || each !== trace.justCaught,
  );
  const [first] = caught;
  if (!first) return [];
  return [
    {
      code: 'contract-error',
      severity: 'note',
      title: `${plural(caught.length, 'call')} failed, and the caller went on`,
      detail: explain(tx, first).detail,
      count: caught.length,
      at: caught.slice(0, 20).map(({ event }) => event.data),
    },
  ];
}
