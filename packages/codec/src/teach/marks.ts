import type { TreeNode } from '../document/node.ts';
import { LAST_FRAGMENT } from '../document/record-marks.ts';
import { readWord } from '../layout/nodes.ts';

export const isMark = (node: TreeNode): boolean =>
  node.kind === 'raw' && node.caption.typeLabel === 'record mark';

export function markFields({ bytes }: TreeNode): { last: boolean; length: number } {
  const word = readWord(bytes, 0);
  return { last: word < 0, length: word & ~LAST_FRAGMENT };
}
