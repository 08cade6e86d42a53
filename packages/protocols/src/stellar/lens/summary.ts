import type { ValueNode } from '@xdray/document';
import { isAny } from '../nodes.ts';
import { CONTRACT_PHRASES } from './contract-phrases.ts';
import { LEDGER_PHRASES } from './ledger-phrases.ts';
import { BRIEF, ROOMY, Speaker, type Rename } from './phrase.ts';
import { RESULT_PHRASES } from './results.ts';
import { byName } from './rules.ts';
import { TRANSACTION_PHRASES } from './transaction-phrases.ts';

const PHRASES = byName([
  ...TRANSACTION_PHRASES,
  ...RESULT_PHRASES,
  ...CONTRACT_PHRASES,
  ...LEDGER_PHRASES,
]);

const EVENTS = ['ContractEvent', 'DiagnosticEvent', 'TransactionEvent'];

/** One line for a row, if its type has a phrase. */
export function summaryOf(node: ValueNode, rename?: Rename): string | undefined {
  return new Speaker(PHRASES, isAny(node, EVENTS) ? ROOMY : BRIEF, rename).phrase(node);
}

/** Any value in words. */
export function describe(node: ValueNode, limits = BRIEF, rename?: Rename): string {
  return new Speaker(PHRASES, limits, rename).say(node) ?? 'none';
}
