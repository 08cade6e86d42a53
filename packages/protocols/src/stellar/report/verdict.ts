import { plural, shorten } from '@xdray/codec/text';
import type { Report } from '../../report.ts';
import { hasFailed, outcomeOf } from '../lens/results.ts';
import { describe } from '../lens/summary.ts';
import { follow, textOf } from '../nodes.ts';
import { challengeOf } from './challenge.ts';
import type { DraftFinding } from './draft.ts';
import { operationTitle } from './failures.ts';
import { invocationOf, type Transaction } from './transaction.ts';

type Verdict = Pick<Report, 'verdict' | 'summary'>;

const CONTRACT_FAILURES = new Map([
  ['INVOKE_HOST_FUNCTION_TRAPPED', 'trapped'],
  ['INVOKE_HOST_FUNCTION_RESOURCE_LIMIT_EXCEEDED', 'passed a resource limit'],
  ['INVOKE_HOST_FUNCTION_ENTRY_ARCHIVED', 'needs an archived entry'],
  ['INVOKE_HOST_FUNCTION_INSUFFICIENT_REFUNDABLE_FEE', 'used up its resource fee'],
]);

const BY_STATUS = new Map([
  ['PENDING', 'Pending: it was accepted for a ledger, and getTransaction will give the outcome.'],
  ['DUPLICATE', 'It was sent before, and getTransaction will give the outcome.'],
  [
    'TRY_AGAIN_LATER',
    'Not accepted for now: the queue is full, has a transaction of this account, or dropped this one a short while ago.',
  ],
  [
    'NOT_FOUND',
    "Not found: it is not in a ledger yet, never got into one, or is older than the server's history.",
  ],
]);

const failed = (summary: string): Verdict => ({ verdict: 'failed', summary });
const unknown = (summary: string): Verdict => ({ verdict: 'unknown', summary });

function failure(tx: Transaction): string {
  const lead = tx.isApplied === false ? 'Rejected' : 'Failed';
  const [first, ...others] = tx.results.filter(hasFailed);
  if (!first)
    return tx.code ? `${lead} with ${tx.code.selector}.` : `${lead}: no operation was applied.`;
  const name = outcomeOf(first).selector ?? '';
  const more = others.length > 0 ? `, and ${others.length} more failed` : '';
  const how = CONTRACT_FAILURES.get(name);
  if (!how) return `${lead}: ${operationTitle(tx, first)} gave ${name}${more}.`;
  const isCall = !tx.envelope || follow(invocationOf(tx), 'hostFunction.invokeContract');
  return `${lead}: the ${isCall ? 'contract call' : 'host function'} ${how}.`;
}

function success(tx: Transaction): string {
  const { operations, results, meta } = tx;
  const call = follow(invocationOf(tx), 'hostFunction.invokeContract');
  const contract = call?.get('contractAddress');
  if (call && contract)
    return `Succeeded: ${textOf(call.get('functionName'))} on ${describe(contract)}.`;
  const only = operations.length === 1 ? operations[0]!.get('body') : undefined;
  const count = operations.length || results.length || meta?.operations.length;
  const what = only ? shorten(describe(only), 120) : count && plural(count, 'operation');
  return what ? `Succeeded: ${what}.` : 'Succeeded.';
}

export function verdictOf(tx: Transaction, findings: readonly DraftFinding[]): Verdict {
  if (tx.succeeded !== undefined)
    return tx.succeeded ? { verdict: 'ok', summary: success(tx) } : failed(failure(tx));
  const { response } = tx;
  const problems = findings.filter(({ code }) => code !== 'malformed');
  const has = (severity: string): boolean =>
    problems.some((finding) => finding.severity === severity);
  if (response.isSimulation) {
    if (has('error')) return failed('The simulation failed.');
    const isBlocked = response.has('restorePreamble');
    return isBlocked
      ? unknown('The simulation succeeded, but only with archived entries restored.')
      : { verdict: 'ok', summary: 'The simulation succeeded.' };
  }
  if (tx.damaged.length > 0)
    return unknown('The outcome is not known, since a value is cut short or damaged.');
  if (tx.strayResult)
    return unknown('The outcome is not known, since the result is not for this envelope.');
  const challenge = challengeOf(tx);
  if (challenge)
    return unknown(
      `A SEP-10 challenge for ${challenge.domain}: it is signed to log in, and never sent to the network.`,
    );
  const errors = problems.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  if (errors.includes('contract-error')) return failed('Failed: the events end in an error.');
  if (errors.some((code) => code !== 'bad-auth-entry'))
    return failed('It will fail if it is sent as it is.');
  if (errors.length > 0) return failed('A call that needs this authorization will fail.');
  const status = BY_STATUS.get(response.status ?? '');
  if (status) return unknown(status);
  if (!tx.envelope)
    return unknown(
      tx.authEntries.length > 0
        ? 'An authorization, without its transaction.'
        : 'This does not show how the transaction ended.',
    );
  return unknown(
    has('warning')
      ? 'It may be rejected if it is sent as it is.'
      : 'No fault shows offline; the outcome depends on the ledger.',
  );
}

export const hasKnownStatus = ({ response }: Transaction): boolean =>
  BY_STATUS.has(response.status ?? '') && (response.has('latestLedger') || response.has('hash'));
