import type { TreeNode } from '@xdray/document';
import { useStore } from '../state/store.ts';
import { onDemand } from '../ui/on-demand.tsx';

const SameHandleItem = onDemand(() => import('./same-handle-item.tsx'));

/** What a row's menu gains while a capture is open. */
export function HandleItems({ node }: { node: TreeNode }) {
  return useStore((state) => !!state.capture) && <SameHandleItem node={node} />;
}
