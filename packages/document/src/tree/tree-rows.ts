import type { Path } from '@xdray/codec';
import { lastAtOrBefore } from '@xdray/codec/layout';
import { samePath } from '@xdray/codec/schema';
import { compactChain, exactChain, labelsOf, type Chain } from './compact.ts';
import type { TreeNode } from './node.ts';
import { NONE_OPEN, type OpenRows } from './open-rows.ts';

export interface TreeRow extends Pick<Chain, 'head' | 'node'> {
  /** The names that it shows, outermost first. */
  readonly labels: readonly string[];
  /** How many rows it lies within. */
  readonly depth: number;
  readonly foldable: boolean;
  readonly unfolded: boolean;
}

/** Rows in a row that are siblings. Only the last of them can be unfolded. */
interface Run {
  readonly row: number;
  readonly depth: number;
  readonly parent: TreeNode;
  readonly first: number;
  readonly count: number;
  readonly unfolded?: Chain;
}

const isFoldable = ({ holder, firstChild }: Chain): boolean => holder.childCount > firstChild;

/** What is unfolded below `inner`, given what is below `outer`. Undefined if `inner` is folded. */
function openWithin(open: OpenRows, outer: TreeNode, inner: TreeNode): OpenRows | undefined {
  if (inner.depth === outer.depth) return open;
  return openWithin(open, outer, inner.parent!)?.get(inner.segment);
}

/**
 * The visible rows of the exact or the compact tree. Its cost follows the unfolded rows, so a
 * million folded items are one run.
 */
export class TreeRows {
  readonly count: number;
  readonly isCompact: boolean;
  readonly #root: Chain;
  readonly #runs: Run[] = [];

  constructor(root: TreeNode, open: OpenRows, isCompact = false) {
    this.isCompact = isCompact;
    this.#root = this.#chainOf(root);
    const frameOf = ({ node, holder, firstChild }: Chain, inside: OpenRows) => ({
      parent: holder,
      next: firstChild,
      waiting: [...(openWithin(inside, node, holder) ?? NONE_OPEN)]
        .flatMap(([segment, belowHead]) => {
          const head = holder.child(segment);
          const chain = head && this.#chainOf(head);
          const below = chain && isFoldable(chain) && openWithin(belowHead, head, chain.node);
          return below ? [{ chain, below }] : [];
        })
        .sort((a, b) => b.chain.head.position - a.chain.head.position),
    });
    let row = 1;
    const stack = [frameOf(this.#root, open)];
    for (let top = stack[0]; top; top = stack.at(-1)) {
      const { parent, next: first } = top;
      const child = top.waiting.pop();
      const end = child ? child.chain.head.position + 1 : parent.childCount;
      const count = end - first;
      if (count > 0)
        this.#runs.push({ row, depth: stack.length, parent, first, count, unfolded: child?.chain });
      row += count;
      top.next = end;
      if (child) stack.push(frameOf(child.chain, child.below));
      else stack.pop();
    }
    this.count = row;
  }

  at(row: number): TreeRow {
    const runs = this.#runs;
    const run = runs[lastAtOrBefore(runs.length, (i) => runs[i]!.row, row)];
    if (!run) return this.#rowFrom(this.#root, 0, this.count > 1);
    if (run.unfolded && row === run.row + run.count - 1)
      return this.#rowFrom(run.unfolded, run.depth, true);
    const head = run.parent.childAt(run.first + row - run.row);
    return this.#rowFrom(this.#chainOf(head), run.depth, false);
  }

  /** The row of a node or, if it is folded away or has none of its own, of the nearest one above it. */
  rowOf(node: TreeNode): number {
    for (let current = node; current.parent; current = current.parent) {
      const { parent, position } = current;
      let path: Path | undefined;
      const run = this.#runs.find(
        (candidate) =>
          candidate.parent.depth === parent.depth &&
          candidate.parent.start === parent.start &&
          position >= candidate.first &&
          position < candidate.first + candidate.count &&
          samePath(candidate.parent.path, (path ??= parent.path)),
      );
      if (run) return run.row + position - run.first;
    }
    return 0;
  }

  /** The last of the rows that are unfolded below a row, or that row if there are none. */
  lastRowWithin(row: number): number {
    const { depth, unfolded } = this.at(row);
    if (!unfolded) return row;
    const after = this.#runs.find((run) => run.row > row && run.depth <= depth);
    return (after?.row ?? this.count) - 1;
  }

  #chainOf(head: TreeNode): Chain {
    return this.isCompact ? compactChain(head) : exactChain(head);
  }

  #rowFrom(chain: Chain, depth: number, unfolded: boolean): TreeRow {
    const { head, node } = chain;
    const labels = this.isCompact ? labelsOf(chain) : [node.label];
    return { head, node, labels, depth, foldable: isFoldable(chain), unfolded };
  }
}
