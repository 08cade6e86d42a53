import type { ValueNode } from '@xdray/document';
import type { MaybeNode } from './nodes.ts';

// A generalized set nests 8 deep at most. The bound is for a user's own, recursive, definitions.
const DEEPEST = 12;

/** The envelopes in a transaction set of any version, or in a history entry. */
export function* envelopesIn(node: MaybeNode, depth = 0): Generator<ValueNode, void, void> {
  if (!node || depth > DEEPEST) return;
  if (node.is('TransactionEnvelope')) return yield node;
  for (const child of node.children()) {
    if (child.kind === 'value') yield* envelopesIn(child, depth + 1);
  }
}
