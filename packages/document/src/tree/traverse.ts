import { openedIn } from './contents.ts';
import type { Members, TreeNode } from './node.ts';
import type { ValueNode } from './value-node.ts';

export interface Visitor {
  /** The root of a layout. */
  readonly onLayout: (root: ValueNode) => void;
  /** The members of a group or of an opened opaque, before any of them is visited. */
  readonly onMembers?: (members: Members, owner: TreeNode) => void;
  /** Asked before each member; false ends the traversal. */
  readonly goesOn: (next: TreeNode) => boolean;
}

/** Visits all in and below a group or a layout's root, outer things first, with no row for each node. */
export function traverse(top: TreeNode, { onLayout, onMembers, goesOn }: Visitor): void {
  const open: { members: Members; next: number }[] = [];
  const enter = (owner: TreeNode): void => {
    const members = owner.members!;
    onMembers?.(members, owner);
    open.push({ members, next: 0 });
  };
  const visit = (node: TreeNode): void => {
    if (node.kind === 'group') enter(node);
    if (node.kind !== 'value') return;
    onLayout(node);
    for (const opaque of openedIn(node).reverse()) enter(opaque);
  };
  visit(top);
  for (let last = open.at(-1); last; last = open.at(-1)) {
    if (last.next === last.members.count) {
      open.pop();
      continue;
    }
    const next = last.members.at(last.next++);
    if (!goesOn(next)) return;
    visit(next);
  }
}
