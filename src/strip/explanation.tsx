import type { TreeNode } from '@xdray/codec/workbench';
import { lazy, Suspense, useEffect, useRef } from 'react';
import { useIsStepping } from './stepping.ts';
import './explanation.css';

const LayoutLines = lazy(() => import('./layout-lines.tsx'));
const StepLines = lazy(() => import('./step-lines.tsx'));

export function Explanation({ node }: { node?: TreeNode }) {
  const isStepping = useIsStepping();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current!.scrollTop = 0;
  }, [node]);
  return (
    <div ref={box} className="explanation" tabIndex={0}>
      <Suspense>{isStepping ? <StepLines /> : <LayoutLines node={node} />}</Suspense>
    </div>
  );
}
