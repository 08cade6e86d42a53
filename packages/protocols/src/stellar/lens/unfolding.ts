import type { ValueNode } from '@xdray/document';
import { hasFailed } from './results.ts';
import { byName, ruleFor } from './rules.ts';

type Wish = (node: ValueNode) => boolean | undefined;

// With more operations than this, their summaries are easier to read than their fields.
const FEW_OPERATIONS = 3;
const FEW_ROWS = 12;

const isOnlyChild = (node: ValueNode): boolean => (node.parent?.childCount ?? 1) === 1;
const isItem = (node: ValueNode): boolean => typeof node.segment === 'number';
const whenShort: Wish = (node) => node.childCount <= FEW_ROWS;

/** Rows that only lead on to the fields of a transaction, an operation or a result. */
const PASSAGES = byName([
  [
    `TransactionV0Envelope TransactionV1Envelope FeeBumpTransactionEnvelope TransactionV0 Transaction
     FeeBumpTransaction FeeBumpTransaction.innerTx Transaction.operations TransactionV0.operations
     Operation.body HostFunction InvokeContractArgs TransactionResult.result InnerTransactionResultPair
     InnerTransactionResult InnerTransactionResult.result TransactionResult.result.results
     InnerTransactionResult.result.results OperationResult.tr LedgerEntry.data`,
    true,
  ],
]);

/** Such a row starts open, and its summary would only repeat that of a row above. */
export function isPassage(node: ValueNode): boolean {
  if (!node.field) return false;
  return (
    ruleFor(PASSAGES, node) ?? (node.shape.kind === 'struct' && node.owner!.is('Operation.body'))
  );
}

const WISHES = byName<Wish>([
  ['InvokeContractArgs.args InvokeHostFunctionOp.auth', whenShort],
  ['Operation', (node) => (node.parent?.childCount ?? 0) <= FEW_OPERATIONS],
  ['OperationResult', (node) => hasFailed(node) && (node.parent?.childCount ?? 0) <= FEW_ROWS],
  [
    'SorobanAuthorizationEntry DecoratedSignature Preconditions TimeBounds Transaction.ext SCMapEntry',
    () => false,
  ],
]);

/** `hasSummary` tells whether the row says enough while it is folded. */
export function startsOpen(node: ValueNode, hasSummary: () => boolean): boolean | undefined {
  if (node.shape.kind === 'union' && !node.arm) return false;
  if (isPassage(node)) return true;
  const wish = ruleFor(WISHES, node)?.(node);
  if (wish !== undefined) return wish;
  return isItem(node) && !isOnlyChild(node) && hasSummary() ? false : undefined;
}
