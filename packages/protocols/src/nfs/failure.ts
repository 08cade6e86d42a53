import type { TreeNode } from '@xdray/document';
import { bodyRowOf } from '../rpc/list/body-row.ts';

/** The row that says why a reply failed: its status, or the operation that ended a COMPOUND. */
export function failureIn(reply: TreeNode): TreeNode | undefined {
  const results = bodyRowOf(reply, 'results');
  const operations = results?.child('resarray');
  return operations?.childCount
    ? operations.childAt(operations.childCount - 1)
    : (results?.child('status') ?? results);
}
