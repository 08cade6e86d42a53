import type { TreeNode } from '@xdray/document';
import { useHasCapture } from '../state/capture.ts';
import { onDemand } from '../ui/on-demand.tsx';

const SameHandleItem = onDemand(() => import('./same-handle-item.tsx'));

/** What a row's menu gains while a capture is open. */
export function HandleItems({ node }: { node: TreeNode }) {
  return useHasCapture() && <SameHandleItem node={node} />;
}
