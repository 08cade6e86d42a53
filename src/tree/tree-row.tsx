import type { Problem } from '@xdray/codec';
import { formatCount, formatOffset } from '@xdray/codec/text';
import { rowType, type TreeRow as Row } from '@xdray/document';
import { ChevronDown, ChevronRight, CircleAlert, Ellipsis } from 'lucide-react';
import type { CSSProperties } from 'react';
import { inspector } from '../state/store.ts';
import { editAction } from './row-actions.ts';
import { focusTree, openRowMenu, rowId } from './tree-ui.ts';
import { ValueCell } from './value-cell.tsx';
import { ValueEditor } from './value-editor.tsx';

interface TreeRowProps {
  index: number;
  row: Row;
  isCompact: boolean;
  selected: boolean;
  editing: boolean;
  /** The first problem of this row or, when it is folded, inside it. */
  problem: Problem | undefined;
}

/** Enter and a double click: edits the value, or folds a row that has none of its own. */
export function activateRow({ node, foldable, unfolded }: Row): void {
  const action = editAction(node);
  if (action) action.run();
  else if (foldable && node.parent) inspector.setFolded(node, unfolded);
}

export function TreeRow({ index, row, isCompact, selected, editing, problem }: TreeRowProps) {
  const { node, labels, depth, foldable, unfolded } = row;
  const type = isCompact ? '' : rowType(node);
  const select = (): void => void (selected || inspector.selectPath(node.path, 'tree'));
  return (
    <div
      id={rowId(index)}
      className={`row mono ${selected ? 'current' : ''} ${editing ? 'editing' : ''}`}
      role="row"
      tabIndex={-1}
      aria-rowindex={index + 2}
      aria-level={depth + 1}
      aria-expanded={foldable ? unfolded : undefined}
      aria-selected={selected}
      style={{ '--depth': depth } as CSSProperties}
      // Rows come and go as they scroll, so the tree itself keeps the keyboard.
      onFocus={({ target }) => {
        if (editing) return;
        select();
        if (!target.closest('.value-editor')) focusTree();
      }}
      onMouseDown={select}
      onDoubleClick={() => activateRow(row)}
      onContextMenu={(event) => {
        event.preventDefault();
        openRowMenu('actions', node.path, { x: event.clientX, y: event.clientY });
      }}
    >
      <div role="gridcell" className="field">
        <span
          className="fold"
          aria-hidden
          onClick={() => foldable && node.parent && inspector.setFolded(node, unfolded)}
          onDoubleClick={(event) => event.stopPropagation()}
        >
          {foldable && (unfolded ? <ChevronDown /> : <ChevronRight />)}
        </span>
        {labels.slice(0, -1).map((label, i) => (
          <span key={i} className="leading muted">
            <span>{label}</span>
            {' › '}
          </span>
        ))}
        <span className={`clip ${problem?.severity ?? ''}`}>{labels.at(-1)}</span>
        {problem && (
          <CircleAlert
            className={problem.severity}
            role="img"
            aria-hidden={false}
            aria-label={problem.severity}
          />
        )}
      </div>
      <div role="presentation" className="middle">
        <div role="gridcell" className="value">
          {editing && node.kind === 'value' ? (
            <ValueEditor node={node} />
          ) : (
            <ValueCell {...{ node, unfolded, isCompact }} />
          )}
          {!editing && (
            <button
              className="inline on-demand more"
              tabIndex={-1}
              aria-label={`Actions for ${node.label}`}
              onDoubleClick={(event) => event.stopPropagation()}
              onClick={({ currentTarget }) => {
                const { left, bottom } = currentTarget.getBoundingClientRect();
                openRowMenu('actions', node.path, { x: left, y: bottom });
              }}
            >
              <Ellipsis />
            </button>
          )}
        </div>
        {!isCompact && (
          <div role="gridcell" className="type clip muted" title={type}>
            {type}
          </div>
        )}
      </div>
      <div role="gridcell" className="number muted offset">
        {formatOffset(node.start)}
      </div>
      {!isCompact && (
        <div role="gridcell" className="number muted size">
          {formatCount(node.size)}
        </div>
      )}
    </div>
  );
}
