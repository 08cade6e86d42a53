import type { TreeNode } from '@xdray/codec/workbench';

/** The row that says why a reply failed: its status, or the operation that ended a COMPOUND. */
export function failureIn(reply: TreeNode): TreeNode | undefined {
  const results = (reply.child('signed')?.child('databody_integ') ?? reply).child('results');
  const operations = results?.child('resarray');
  return operations?.childCount
    ? operations.childAt(operations.childCount - 1)
    : (results?.child('status') ?? results);
}
