import type { TreeNode } from '@xdray/codec/workbench';
import { lazy, Suspense } from 'react';
import { useHasCapture } from '../state/capture.ts';

const SameHandleItem = lazy(() => import('./same-handle-item.tsx'));

/** What a row's menu gains while a capture is open. */
export function HandleItems({ node }: { node: TreeNode }) {
  return <Suspense>{useHasCapture() && <SameHandleItem node={node} />}</Suspense>;
}
