import type { TreeNode, ValueNode } from '@xdray/document';
import { caseOf, type Phrase, type Speaker } from './phrase.ts';
import { meaningOf } from './result-codes.ts';
import { follow } from './rules.ts';

function explained(union: ValueNode): string | undefined {
  const meaning = meaningOf(union);
  return meaning ? `${union.selector}: ${meaning}` : union.selector;
}

/** The union that has an operation's code: its own result if it ran, else the `OperationResult`. */
export const outcomeOf = (result: ValueNode): ValueNode => result.get('tr')?.arm ?? result;

export const hasFailed = (result: ValueNode): boolean => (outcomeOf(result).word ?? 0) < 0;

const isResultCode = (node: TreeNode | undefined): boolean =>
  node?.kind === 'value' && node.typeNames.some((name) => name.endsWith('ResultCode'));

/** Whether a row is a failed result code, a result that has one, or a contract error. */
export function reportsFailure(node: TreeNode): boolean {
  if (node.kind !== 'value') return false;
  if (node.is('SCError') || (node.is('SCVal') && node.selector === 'SCV_ERROR')) return true;
  if (node.is('OperationResult')) return hasFailed(node);
  if (node.is('OperationResult.tr')) return (node.arm?.word ?? 0) < 0;
  const code = node.shape.kind === 'union' && node.childCount > 0 ? node.childAt(0) : node;
  if (isResultCode(code)) return (node.word ?? 0) < 0;
  // A struct around a transaction's result: the result itself, its pair or its meta.
  const inner = node.shape.kind === 'struct' ? node.get('result') : undefined;
  return (
    inner !== undefined &&
    /Result(Pair|Meta|MetaV1)?$/.test(node.typeNames[0] ?? '') &&
    reportsFailure(inner)
  );
}

function outcome(union: ValueNode, speaker: Speaker): string | undefined {
  if (union.word !== 0) return explained(union);
  const detail = speaker.say(union.arm);
  return detail ? `succeeded: ${detail}` : 'succeeded';
}

// A transaction has at most 100 operations, though the spec puts no bound on their results.
const MOST_RESULTS = 100;

function operationResults(results: ValueNode): string | undefined {
  const count = Math.min(results.childCount, MOST_RESULTS);
  const failed = Array.from({ length: count }, (_, i) => results.get(i)).filter(
    (result): result is ValueNode => result !== undefined && hasFailed(result),
  );
  const [first] = failed;
  if (!first) return undefined;
  const operation = first.get('tr');
  const kind = operation ? ` (${caseOf(operation)})` : '';
  const others = failed.length > 1 ? `; ${failed.length - 1} more failed` : '';
  const place = `${first.position + 1} of ${results.childCount}`;
  return `Operation ${place}${kind} failed with ${explained(outcomeOf(first))}${others}`;
}

const transactionOutcome: Phrase = (union, speaker) => {
  const inner = follow(union, 'innerResultPair.result.result');
  if (inner) return speaker.fill('Fee bump · {innerResultPair.result.result}', union);
  if (union.word === 0) return speaker.fill('Succeeded<< · {results}>>', union);
  const failure = union.arm && operationResults(union.arm);
  return failure ?? (union.selector && `Failed with ${explained(union)}`);
};

export const RESULT_PHRASES: [string, Phrase][] = [
  ['TransactionResult InnerTransactionResult', '{result} · fee {feeCharged}'],
  ['TransactionResult.result InnerTransactionResult.result', transactionOutcome],
  ['TransactionResultPair InnerTransactionResultPair', '{transactionHash} {result}'],
  ['TransactionResultMeta TransactionResultMetaV1', '{result}'],
  [
    'OperationResult',
    (result, speaker) => (result.arm ? speaker.say(result.arm) : explained(result)),
  ],
  [
    'OperationResult.tr',
    (union, speaker) => {
      const { arm } = union;
      const text = arm && outcome(arm, speaker);
      return text && `${caseOf(union)} ${arm.word === 0 ? '' : 'failed with '}${text}`;
    },
  ],
  [
    'PathPaymentStrictReceiveResult.success PathPaymentStrictSendResult.success',
    '{last}<< through {offers#trade}>>',
  ],
  ['SimplePaymentResult InflationPayout', '{amount} to {destination}'],
  [
    'ManageOfferSuccessResult',
    'offer {offer:case}<< as {offer.offer.offerID}>><<, {offersClaimed#trade}>>',
  ],
  ['ClaimAtom', '{:arm}'],
  ['ClaimOfferAtom ClaimOfferAtomV0', 'Offer {offerID} sold {amountSold} for {amountBought}'],
  ['ClaimLiquidityAtom', 'Pool {liquidityPoolID} sold {amountSold} for {amountBought}'],
];
