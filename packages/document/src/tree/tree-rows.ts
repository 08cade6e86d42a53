import type { Path } from '@xdray/codec';
import { lastAtOrBefore } from '@xdray/codec/layout';
import { samePath } from '@xdray/codec/schema';
import type { TreeNode } from './node.ts';
import type { OpenRows } from './open-rows.ts';

export interface TreeRow {
  readonly node: TreeNode;
  readonly unfolded: boolean;
}

/** Rows in a row that are siblings. Only the last of them can be unfolded. */
interface Run {
  readonly row: number;
  readonly parent: TreeNode;
  readonly first: number;
  readonly count: number;
  readonly unfolded?: TreeNode;
}

/** The visible rows. Its cost follows the unfolded rows, so a million folded items are one run. */
export class TreeRows {
  readonly count: number;
  readonly #root: TreeNode;
  readonly #runs: Run[] = [];

  constructor(root: TreeNode, open: OpenRows) {
    this.#root = root;
    const frameOf = (parent: TreeNode, inside: OpenRows) => ({
      parent,
      next: 0,
      waiting: [...inside]
        .flatMap(([segment, below]) => {
          const node = parent.child(segment);
          return node?.childCount ? [{ node, below }] : [];
        })
        .sort((a, b) => b.node.position - a.node.position),
    });
    let row = 1;
    const stack = [frameOf(root, open)];
    for (let top = stack[0]; top; top = stack.at(-1)) {
      const child = top.waiting.pop();
      const end = child ? child.node.position + 1 : top.parent.childCount;
      const count = end - top.next;
      if (count > 0)
        this.#runs.push({ row, parent: top.parent, first: top.next, count, unfolded: child?.node });
      row += count;
      top.next = end;
      if (child) stack.push(frameOf(child.node, child.below));
      else stack.pop();
    }
    this.count = row;
  }

  at(row: number): TreeRow {
    const runs = this.#runs;
    const run = runs[lastAtOrBefore(runs.length, (i) => runs[i]!.row, row)];
    if (!run) return { node: this.#root, unfolded: this.count > 1 };
    if (run.unfolded && row === run.row + run.count - 1)
      return { node: run.unfolded, unfolded: true };
    return { node: run.parent.childAt(run.first + row - run.row), unfolded: false };
  }

  /** The row of a node or, if it is folded away, of the nearest one above it that shows. */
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
}
