import { memberFor, shapeOf } from '@xdray/codec/schema';
import type { ValueNode } from '@xdray/document';
import { caseOf, type Phrase, type Speaker } from './phrase.ts';
import { follow } from './rules.ts';

/** By the end of a code's name, for the codes that the spec does not explain. */
const MEANINGS = Object.entries({
  MALFORMED: "the operation's input is not valid",
  LOW_RESERVE: 'the account would fall below its minimum balance',
  UNDERFUNDED: 'the account holds too little of the asset',
  NO_TRUST: 'the account has no trust line for the asset',
  NO_TRUST_LINE: 'the trustor has no trust line for the asset',
  TRUST_NOT_REQUIRED: 'the issuer does not require authorization',
  NOT_AUTHORIZED: 'the issuer has not authorized the account for the asset',
  LINE_FULL: "the trust line's limit would be passed",
  TRUSTLINE_FROZEN: 'the trust line is frozen',
  DOES_NOT_EXIST: 'the ledger has no such entry',
  CANNOT_CLAIM: 'the account is no claimant, or its predicate does not hold',
  ALREADY_SPONSORED: 'the account is being sponsored already',
  RECURSIVE: 'a sponsored account cannot sponsor, nor a sponsor be sponsored',
  NOT_SPONSORED: 'no sponsorship of the account was begun',
  NOT_SPONSOR: 'the source account neither sponsors nor owns the entry',
  ONLY_TRANSFERABLE: 'this entry must have a sponsor, so its sponsorship can only be passed on',
  NOT_CLAWBACK_ENABLED: 'clawback is not enabled for it',
  NOT_ISSUER: "the source account is not the asset's issuer",
  CANT_REVOKE: 'the issuer lacks AUTH_REVOCABLE',
  INVALID_STATE: 'the flags would both fully and partly authorize the trust line',
  NOT_TIME: 'inflation is not due yet',
  TRAPPED: 'the contract stopped with an error, which the diagnostic events give',
  RESOURCE_LIMIT_EXCEEDED: 'it used more resources than the transaction declared',
  ENTRY_ARCHIVED: 'an entry in the footprint is archived and must be restored',
  INSUFFICIENT_REFUNDABLE_FEE: 'the resource fee does not cover rent and events',
});

// The comment after this code runs on into that of the next.
const MISLEADING_COMMENT = 'ALLOW_TRUST_NO_TRUST_LINE';

function meaningOf({ shape, word }: ValueNode): string | undefined {
  const codes = shape.kind === 'union' ? shapeOf(shape.discriminant.type) : undefined;
  const member = codes?.kind === 'enum' && word !== undefined ? memberFor(codes, word) : undefined;
  if (!member) return undefined;
  const lines = member.name === MISLEADING_COMMENT ? [] : (member.comment?.split('\n') ?? []);
  // Headings above a group of codes are part of its first one's comment.
  const comment = lines.filter((line) => !/^codes considered|^update errors$/.test(line)).join(' ');
  return comment.replace(/,$/, '') || MEANINGS.find(([end]) => member.name.endsWith(end))?.[1];
}

function explained(union: ValueNode): string | undefined {
  const meaning = meaningOf(union);
  return meaning ? `${union.selector}: ${meaning}` : union.selector;
}

/** The union that has an operation's code: its own result if it ran, else the `OperationResult`. */
const outcomeOf = (result: ValueNode): ValueNode => result.get('tr')?.arm ?? result;

export const hasFailed = (result: ValueNode): boolean => (outcomeOf(result).word ?? 0) < 0;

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
