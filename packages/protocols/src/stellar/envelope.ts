import { plural } from '@xdray/codec/text';
import { soleValue, type TreeNode, type ValueNode } from '@xdray/document';
import type { EnvelopeCheck } from './signatures.ts';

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

/** All of an envelope's signatures in one line. */
export function verdictOnSignatures(
  { transactions, network }: EnvelopeCheck,
  isEdited: boolean,
): { tone: 'good' | 'error' | 'muted'; text: string } {
  const statuses = transactions.flatMap(({ signatures }) => signatures.map(({ status }) => status));
  const valid = statuses.filter((status) => status === 'valid').length;
  const invalid = statuses.filter((status) => status === 'invalid').length;
  const all = plural(statuses.length, 'signature');
  if (statuses.length === 0) return { tone: 'muted', text: 'Not signed' };
  if (isEdited && (invalid > 0 || valid === 0))
    return { tone: 'error', text: 'Edited: the signatures no longer hold' };
  if (invalid > 0)
    return {
      tone: 'error',
      text: `${invalid} of ${all} ${invalid === 1 ? 'does' : 'do'} not verify`,
    };
  if (valid === 0) return { tone: 'muted', text: `${all}, by no key that is in the transaction` };
  const share = valid === statuses.length ? all : `${valid} of ${all}`;
  const where = network ? ` on the ${network.name} network` : '';
  return { tone: 'good', text: `${share} ${valid === 1 ? 'verifies' : 'verify'}${where}` };
}
