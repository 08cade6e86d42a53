import type { TreeNode } from '@xdray/document';
import type { FlatVisitor, FlowRow } from '@xdray/protocols/messages';

/**
 * One row of a list, as plain data without the payload. Its text is safe to print. What only a
 * capture or a protocol's header can tell is absent from other items.
 */
export interface Item extends Partial<FlowRow> {
  readonly index: number;
  readonly kind: 'call' | 'reply' | 'message';
  readonly summary: string;
  /** Where it stood in a pasted text: `result.events[0].value`. */
  readonly key?: string;
  /** Where it begins in a stream. */
  readonly offset?: number;
}

/** An item with its tree, which is made only if it is asked for. */
export interface OpenItem<Own extends Item = Item> {
  readonly item: Own;
  /** Undefined for bytes that no type was found for. */
  tree(): TreeNode | undefined;
  /** A quicker way through the same values. False if it could not show them all. */
  visitFlat?(visitor: FlatVisitor): boolean;
}
