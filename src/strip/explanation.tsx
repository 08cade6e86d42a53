import type { TreeNode } from '@xdray/document';
import { useEffect, useRef } from 'react';
import { onDemand } from '../ui/on-demand.tsx';
import { useIsStepping } from './stepping.ts';
import './explanation.css';

const LayoutLines = onDemand(() => import('./layout-lines.tsx'));
const StepLines = onDemand(() => import('./step-lines.tsx'));

export function Explanation({ node }: { node?: TreeNode }) {
  const isStepping = useIsStepping();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current!.scrollTop = 0;
  }, [node]);
  return (
    <div ref={box} className="explanation" tabIndex={0}>
      {isStepping ? <StepLines /> : <LayoutLines node={node} />}
    </div>
  );
}
