import type { Mark, TreeNode } from '@xdray/document';

/** What a record mark says; undefined for any other node. */
export const markOf = (node: TreeNode): Mark | undefined =>
  node.kind === 'raw' ? node.caption.mark : undefined;

export const isRecord = (node: TreeNode): boolean =>
  node.kind === 'group' && node.childCount > 0 && markOf(node.childAt(0)) !== undefined;
