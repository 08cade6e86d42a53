import { soleValue, type TreeNode, type ValueNode } from '@xdray/document';

const ENVELOPES = ['TransactionV0Envelope', 'TransactionV1Envelope', 'FeeBumpTransactionEnvelope'];

const isEnvelope = (node: ValueNode | undefined): node is ValueNode =>
  ENVELOPES.some((name) => node?.is(name)) && node!.get('tx')?.whole === true;

/**
 * The struct of a transaction and its signatures, at or above a node. For the transaction inside a
 * fee bump it is the fee bump. Undefined if there is none, or its transaction is cut short.
 */
export function findEnvelope(node: TreeNode): ValueNode | undefined {
  let found: ValueNode | undefined;
  for (let row: TreeNode | undefined = node; row; row = row.parent) {
    const value = row === node || row.kind === 'value' ? soleValue(row) : undefined;
    const candidate = value?.is('TransactionEnvelope') ? value.arm : value;
    if (isEnvelope(candidate)) found = candidate;
  }
  return found;
}
