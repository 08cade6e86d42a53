import type { TreeNode } from '@xdray/codec/workbench';
import { lazy, Suspense } from 'react';
import './explanation.css';

const LayoutLines = lazy(() => import('./layout-lines.tsx'));

export function Explanation({ node }: { node?: TreeNode }) {
  return (
    // The key scrolls it back to the top for another selection.
    <div key={`${node?.start} ${node?.depth}`} className="explanation" tabIndex={0}>
      <Suspense>
        <LayoutLines node={node} />
      </Suspense>
    </div>
  );
}
