import { formatOffset } from '@xdray/codec/text';
import { placeOfRow, rowType, type Range, type TreeNode } from '@xdray/document';
import { selectedNode, selectedRange } from '@xdray/inspector';
import { ChevronDown, ChevronUp } from 'lucide-react';
import { Fragment } from 'react';
import { inspector, useStore } from '../state/store.ts';
import { setUi, showInSpec } from '../state/ui.ts';
import { useIsTeaching } from '../tree/tree-style.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { Explanation } from './explanation.tsx';
import { StepControl } from './step-control.tsx';
import './strip.css';

const SizeLine = onDemand(() => import('./size-line.tsx'));

const MOST_CRUMBS = 24;
const CRUMBS_IN_ONE_LINE = 3;

function rangeText({ start, end }: Range): string {
  return end > start
    ? `${formatOffset(start)}–${formatOffset(end - 1)}`
    : `no bytes, at ${formatOffset(start)}`;
}

function Crumbs({ node, most }: { node: TreeNode; most: number }) {
  const above: TreeNode[] = [];
  for (let row = node.parent; row && above.length < most; row = row.parent) above.unshift(row);
  return (
    <span className="clip from-end">
      <bdi>
        {above[0]?.parent && <span className="muted">… › </span>}
        {above.map((row) => (
          <Fragment key={row.depth}>
            <button
              className="link muted"
              tabIndex={-1}
              onClick={() => inspector.selectPath(row.path)}
            >
              {row.label}
            </button>
            <span className="muted"> › </span>
          </Fragment>
        ))}
        <strong>{node.label}</strong>
      </bdi>
    </span>
  );
}

/** Says where the selection is and, while it is open, why its bytes are as they are. */
export function Strip({ isOpen }: { isOpen: boolean }) {
  const range = useStore(selectedRange);
  const node = useStore(
    (state) => selectedNode(state) ?? (state.selection ? undefined : state.document.root),
  );
  const isTeaching = useIsTeaching();
  const place = node && placeOfRow(node);
  const facts = [
    node && rowType(node, true),
    (node ?? range) && rangeText((node ?? range)!),
  ].filter(Boolean);
  return (
    <section className="strip" aria-label="Selection">
      <div className="whereabouts mono">
        {node ? (
          <Crumbs node={node} most={isOpen ? MOST_CRUMBS : CRUMBS_IN_ONE_LINE} />
        ) : (
          range && <strong>not decoded</strong>
        )}
        <span className="muted facts">
          <span className="clip">{facts.join(' · ')}</span>
          {place && ' · '}
          {place && (
            <button className="link place" onClick={() => showInSpec({ ...place, column: 1 })}>
              {place.file}:{place.line}
            </button>
          )}
        </span>
        {!isOpen && node?.kind === 'value' && node.whole && node.data && <SizeLine node={node} />}
        {isOpen && <span className="spacer" />}
        {isOpen && <StepControl />}
        {!isTeaching && (
          <button
            className="button small muted"
            aria-expanded={isOpen}
            title="Why these bytes are as they are"
            onClick={() => setUi({ isStripOpen: !isOpen })}
          >
            Why?
            {isOpen ? <ChevronDown /> : <ChevronUp />}
          </button>
        )}
      </div>
      {isOpen && <Explanation node={node} />}
    </section>
  );
}
