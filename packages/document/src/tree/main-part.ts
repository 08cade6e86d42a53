import { ask } from './lens.ts';
import type { TreeNode } from './node.ts';

/** The row that a reader most likely came for, if a lens knows one. */
export const mainPartOf = (root: TreeNode): TreeNode | undefined =>
  ask(root.shared.lenses, (lens) => lens.mainPart?.(root));

export const reportsFailure = (node: TreeNode): boolean =>
  node.shared.lenses.some((lens) => lens.reportsFailure?.(node));

/** The row that says why a value as a whole reports failure; undefined if it does not. */
export function failureOf(root: TreeNode): TreeNode | undefined {
  return [mainPartOf(root), root].find((node) => node && reportsFailure(node));
}
