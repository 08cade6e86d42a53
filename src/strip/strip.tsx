import { formatOffset } from '@xdray/codec/text';
import { placeOfRow, rowType, type Range, type TreeNode } from '@xdray/document';
import { selectedNode, selectedRange } from '@xdray/inspector';
import { Fragment } from 'react';
import { inspector, useStore } from '../state/store.ts';
import { showInSpec } from '../state/ui.ts';
import { Explanation } from './explanation.tsx';
import { StepControl } from './step-control.tsx';
import './strip.css';

const MOST_CRUMBS = 24;

function rangeText({ start, end }: Range): string {
  return end > start
    ? `${formatOffset(start)}–${formatOffset(end - 1)}`
    : `no bytes, at ${formatOffset(start)}`;
}

function Crumbs({ node }: { node: TreeNode }) {
  const above: TreeNode[] = [];
  for (let row = node.parent; row && above.length < MOST_CRUMBS; row = row.parent)
    above.unshift(row);
  return (
    <span className="clip from-end">
      <bdi>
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

export function Strip() {
  const range = useStore(selectedRange);
  const node = useStore(
    (state) => selectedNode(state) ?? (state.selection ? undefined : state.document.root),
  );
  const place = node && placeOfRow(node);
  const facts = [
    node && rowType(node, true),
    (node ?? range) && rangeText((node ?? range)!),
  ].filter(Boolean);
  return (
    <section className="strip" aria-label="Selection">
      <div className="whereabouts mono">
        {node ? <Crumbs node={node} /> : range && <strong>not decoded</strong>}
        <span className="muted facts">
          {facts.join(' · ')}
          {place && ' · '}
          {place && (
            <button className="link" onClick={() => showInSpec(place)}>
              {place.file}:{place.line}
            </button>
          )}
        </span>
        <span className="spacer" />
        <StepControl />
      </div>
      <Explanation node={node} />
    </section>
  );
}
