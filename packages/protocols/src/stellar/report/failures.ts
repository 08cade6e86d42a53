// The findings that the result, or a simulation's error, gives.
import type { ValueNode } from '@xdray/document';
import { caseOf } from '../lens/phrase.ts';
import { meaningOf } from '../lens/result-codes.ts';
import { hasFailed, outcomeOf } from '../lens/results.ts';
import { integerOf, type MaybeNode } from '../nodes.ts';
import type { Trace } from './calls.ts';
import { boundsOf } from './checks/preconditions.ts';
import { causeOf } from './contract-errors.ts';
import type { DraftFinding, Line } from './draft.ts';
import { reviewSigners } from './signers.ts';
import { simulationError } from './simulation.ts';
import { capitalized, code, joined, line, link, lumens, value, words } from './text.ts';
import { hasInnerResult, isSoroban, sourceOf, type Transaction } from './transaction.ts';

const MOST_FINDINGS = 10;

const NO_DIAGNOSTICS =
  "The cause is in the diagnostic events. Paste RPC's whole getTransaction response, or simulate the transaction again.";

// What is rejected never reaches a ledger, so getTransaction does not know it.
const NO_REJECTION_EVENTS =
  "RPC's sendTransaction response may give the exact cause in its diagnostic events. Paste it whole.";

const UNMARKED_FAILURE =
  "stellar-core gives no failing code to an operation that uploads Wasm above the network's size limit, or deploys a contract for an asset that is not valid.";

const TITLES = new Map(
  Object.entries({
    txFAILED: 'An operation failed',
    txTOO_EARLY: 'It is not valid yet',
    txTOO_LATE: 'It has expired',
    txMISSING_OPERATION: 'It is empty',
    txBAD_SEQ: 'The sequence number is wrong',
    txBAD_AUTH: 'The signatures were not accepted',
    txBAD_AUTH_EXTRA: 'It has a signature too many',
    txINSUFFICIENT_BALANCE: 'The fee cannot be paid',
    txINSUFFICIENT_FEE: 'The fee is too low',
    txNO_ACCOUNT: 'An account does not exist',
    txINTERNAL_ERROR: 'The network had an internal error',
    txNOT_SUPPORTED: 'It is not supported',
    txBAD_SPONSORSHIP: 'A sponsorship is left open',
    txBAD_MIN_SEQ_AGE_OR_GAP: 'It comes too soon after the last',
    txMALFORMED: 'It is malformed',
    txSOROBAN_INVALID: 'Its Soroban data is not valid',
    txFROZEN_KEY_ACCESSED: 'An entry is frozen',
  }),
);

/** The fields of an operation that a code is about, by the end of its name. The first that it has is taken. */
const FIELDS: readonly (readonly [RegExp, ...fields: string[]])[] = [
  [/OVER_SENDMAX$/, 'sendMax'],
  [/UNDER_DESTMIN$/, 'destMin'],
  [/TOO_FEW_OFFERS$/, 'path'],
  [/(SRC|SELL)_NO/, 'sendAsset', 'selling'],
  [/BUY_NO/, 'buying'],
  [
    /UNDERFUNDED$|CREATE_ACCOUNT_LOW/,
    'amount',
    'sendAmount',
    'sendMax',
    'startingBalance',
    'buyAmount',
  ],
  [/NOT_FOUND$/, 'offerID', 'dataName'],
  [/INVALID_LIMIT$/, 'limit'],
  [
    /NO_DESTINATION|ALREADY_EXIST|NO_TRUST|NOT_AUTHORIZED|LINE_FULL/,
    'destination',
    'trustor',
    'from',
    'asset',
  ],
];

function fieldAtFault(operation: MaybeNode, codeName: string): MaybeNode {
  const [, ...fields] = FIELDS.find(([pattern]) => pattern.test(codeName)) ?? [];
  const values = operation?.get('body')?.arm;
  return fields.map((field) => values?.get(field)).find(Boolean) ?? operation;
}

const meaning = (union: ValueNode): Line =>
  line`${code(union.selector ?? '', union)}: ${meaningOf(union) ?? 'a code that this version does not know'}.`;

/** "Operation 2 of 3 (payment)". */
export function operationTitle(tx: Transaction, result: ValueNode): string {
  const kind = result.get('tr') ?? tx.operations[result.position]?.get('body');
  const place =
    tx.results.length > 1
      ? `operation ${result.position + 1} of ${tx.results.length}`
      : 'the operation';
  return `${place}${kind ? ` (${caseOf(kind)})` : ''}`;
}

function failedOperation(tx: Transaction, result: ValueNode): DraftFinding {
  const [outcome, operation] = [outcomeOf(result), tx.operations[result.position]];
  const name = outcome.selector ?? '';
  const deed =
    operation &&
    line`${words(operation.get('body'), undefined, tx.rename)}, as ${value(sourceOf(tx, operation))}. `;
  return {
    code: 'failed-operation',
    severity: 'error',
    title: `${capitalized(operationTitle(tx, result))}: ${caseOf(outcome)?.replace(/^op /, '')}`,
    detail: line`${deed}${meaning(outcome)}`,
    advice: adviceFor(tx, name),
    at: [outcome, fieldAtFault(operation, name)],
  };
}

/** For a code that no diagnostic event explains. */
function adviceFor(tx: Transaction, name: string): Line | undefined {
  if (name.endsWith('BAD_AUTH')) return authAdvice(tx);
  if (name === 'txSOROBAN_INVALID') return [NO_REJECTION_EVENTS];
  if (name === 'txFAILED')
    return tx.results[0]?.get('tr')?.selector === 'INVOKE_HOST_FUNCTION'
      ? [UNMARKED_FAILURE]
      : undefined;
  if (!/^(INVOKE_HOST_FUNCTION|EXTEND_FOOTPRINT_TTL|RESTORE_FOOTPRINT)_/.test(name))
    return undefined;
  return [name.endsWith('MALFORMED') ? NO_REJECTION_EVENTS : NO_DIAGNOSTICS];
}

/** Wrong and missing signatures have findings of their own, which say more. */
function authAdvice(tx: Transaction): Line | undefined {
  if (!tx.envelope || reviewSigners(tx).findings.length > 0) return undefined;
  return [
    "Each required account has signed, and validly. Check that key's weight against the account's thresholds (a master key can have weight 0), and that it was sent to the network that it was signed for.",
  ];
}

/** The values in the envelope that a transaction's code is about. */
function valuesAtFault(tx: Transaction, name: string): { facts: Line; at: MaybeNode } | undefined {
  const { body, feeBump, source } = tx;
  if (!body) return undefined;
  const about = (label: string, at: MaybeNode): { facts: Line; at: MaybeNode } | undefined =>
    at && { facts: line` ${label} ${value(at)}.`, at };
  switch (name) {
    case 'txTOO_EARLY':
    case 'txTOO_LATE':
      return about('It is valid', boundsOf(body).ledgers ? body.get('cond') : boundsOf(body).time);
    case 'txBAD_MIN_SEQ_AGE_OR_GAP':
      return about('It requires', body.get('cond'));
    case 'txBAD_SEQ':
      return {
        facts: line` It has ${value(body.get('seqNum'))}, for ${value(source)}.`,
        at: body.get('seqNum'),
      };
    case 'txINSUFFICIENT_FEE':
      return about('It offers', (feeBump ?? body).get('fee'));
    case 'txBAD_AUTH':
    case 'txNO_ACCOUNT':
      return feeBump && !hasInnerResult(tx)
        ? about('The fee source is', feeBump.get('feeSource'))
        : about('The source is', source);
    case 'txINSUFFICIENT_BALANCE':
      return about('The fee is paid by', feeBump?.get('feeSource') ?? source);
  }
  return undefined;
}

function rejection(tx: Transaction, union: ValueNode, trace: Trace): DraftFinding {
  const name = union.selector ?? '';
  const [values, cause] = [valuesAtFault(tx, name), causeOf(tx, trace)];
  const isLowFee = name === 'txINSUFFICIENT_FEE';
  const fee = tx.result?.get('feeCharged');
  const [asked, offered] = [
    integerOf(fee) ?? 0n,
    integerOf((tx.feeBump ?? tx.body)?.get('fee')) ?? 0n,
  ];
  // For this code, stellar-core puts the fee that it wants in place of the fee charged.
  const wanted =
    isLowFee && asked > offered && tx.body
      ? line` The result asks for ${lumens(asked, fee)}.`
      : undefined;
  return {
    code: isLowFee ? 'low-fee' : 'failed',
    severity: 'error',
    title: cause?.title ?? TITLES.get(name) ?? `The result is ${name}`,
    detail: cause
      ? line`${code(name, union)}. ${cause.detail}`
      : line`${meaning(union)}${values?.facts}${wanted}`,
    advice: cause ? cause.advice : adviceFor(tx, name),
    at: [...(cause?.at ?? []), union, values?.at],
  };
}

export function failuresOf(tx: Transaction, trace: Trace): DraftFinding[] {
  if (tx.succeeded) return [];
  const failed = tx.results.filter(hasFailed);
  if (tx.code && failed.length === 0) return [rejection(tx, tx.code, trace)];
  const cause = failed.length <= 1 ? causeOf(tx, trace) : undefined;
  if (cause)
    return [
      {
        ...cause,
        code: 'contract-error',
        severity: 'error',
        at: [...cause.at, ...failed.map(outcomeOf)],
      },
    ];
  if (failed.length > 0)
    return withRestCounted(failed.map((result) => failedOperation(tx, result)));
  if (tx.succeeded === undefined) return simulationError(tx);
  const at = tx.meta?.node ?? tx.response.place('status');
  const shown = tx.meta
    ? 'The meta has no operations, as for a failed transaction'
    : `The status is ${tx.response.status}`;
  const advice = [tx.operations.some(isSoroban) ? NO_DIAGNOSTICS : 'The result has the reason.'];
  return [
    {
      code: 'failed',
      severity: 'error',
      title: 'Nothing here gives the cause',
      detail: line`${link(shown, at)}.`,
      advice,
      at: [at],
    },
  ];
}

function withRestCounted(findings: DraftFinding[]): DraftFinding[] {
  const rest = findings.splice(MOST_FINDINGS);
  if (rest.length <= 1) return [...findings, ...rest];
  const detail = joined(
    rest.map(({ title, at }) => link(title, at[0])),
    '. ',
  );
  const title = `${rest.length} more operations failed`;
  return [
    ...findings,
    {
      code: 'failed-operation',
      severity: 'error',
      title,
      detail,
      count: rest.length,
      at: rest.map(({ at }) => at[0]),
    },
  ];
}
