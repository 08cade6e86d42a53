import type { TreeNode, ValueNode } from '@xdray/document';
import { hasFailed, outcomeOf } from './results.ts';
import { byName, follow, ruleFor } from './rules.ts';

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
  ['InvokeContractArgs.args', whenShort],
  ['Operation', (node) => (node.parent?.childCount ?? 0) <= FEW_OPERATIONS],
  ['OperationResult', (node) => hasFailed(node) && (node.parent?.childCount ?? 0) <= FEW_ROWS],
  [
    `InvokeHostFunctionOp.auth SorobanAuthorizationEntry DecoratedSignature Preconditions TimeBounds
     Transaction.ext SCMapEntry TransactionV0Envelope.signatures TransactionV1Envelope.signatures
     FeeBumpTransactionEnvelope.signatures`,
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

// A transaction has at most 100 operations, though the spec puts no bound on their results.
const MOST_OPERATIONS = 100;

/** The code that says why a transaction failed: that of an operation, or else its own. */
function causeOfFailure(result: ValueNode): ValueNode | undefined {
  const outer = result.get('result');
  const outcome = follow(outer, 'innerResultPair.result.result') ?? outer;
  if ((outcome?.word ?? 0) >= 0) return undefined;
  const results = outcome!.get('results');
  for (let i = 0; i < Math.min(results?.childCount ?? 0, MOST_OPERATIONS); i++)
    if (hasFailed(results!.get(i)!)) return outcomeOf(results!.get(i)!);
  return outcome;
}

/** The arguments of a transaction's contract call, or the cause in a failed result. */
export function mainPart(root: TreeNode): TreeNode | undefined {
  if (root.kind !== 'value') return undefined;
  if (root.is('TransactionResult')) return causeOfFailure(root);
  if (root.is('TransactionResultPair'))
    return root.get('result') && causeOfFailure(root.get('result')!);
  if (!root.is('TransactionEnvelope')) return undefined;
  const transaction = follow(root, 'feeBump.tx.innerTx.v1.tx') ?? follow(root, 'v1.tx');
  const body = transaction?.get('operations', 0, 'body');
  return follow(body, 'invokeHostFunctionOp.hostFunction.invokeContract.args');
}
