import type { TreeNode } from '@xdray/document';
import { sizeSum } from '@xdray/teach';
import { Pieces } from './statement-line.tsx';

/** The one line of the explanation that a folded strip has room for. */
export default function SizeLine({ node }: { node: TreeNode }) {
  return (
    <span className="size-line">
      <Pieces sentence={sizeSum(node)} />
    </span>
  );
}
