import type { Problem } from '@xdray/codec';
import { formatCount, formatOffset } from '@xdray/codec/text';
import { rowType, type TreeNode } from '@xdray/document';
import { ChevronDown, ChevronRight, CircleAlert, Ellipsis } from 'lucide-react';
import { memo, type CSSProperties } from 'react';
import { editAction } from './row-actions.ts';
import { focusTree, openRowMenu, rowId } from './tree-ui.ts';
import { ValueCell } from './value-cell.tsx';
import { ValueEditor } from './value-editor.tsx';
import { inspector } from '../state/store.ts';

interface TreeRowProps {
  row: number;
  node: TreeNode;
  unfolded: boolean;
  selected: boolean;
  editing: boolean;
  /** The first problem of this row or, when it is folded, inside it. */
  problem: Problem | undefined;
}

/** Enter and a double click: edits the value, or folds a row that has none of its own. */
export function activateRow(node: TreeNode, unfolded: boolean): void {
  const action = editAction(node);
  if (action) action.run();
  else if (node.childCount > 0 && node.parent) inspector.setFolded(node, unfolded);
}

export const TreeRow = memo(function TreeRow({
  row,
  node,
  unfolded,
  selected,
  editing,
  problem,
}: TreeRowProps) {
  const hasChildren = node.childCount > 0;
  const type = rowType(node);
  const select = (): void => void (selected || inspector.selectPath(node.path, 'tree'));
  return (
    <div
      id={rowId(row)}
      className={`row mono ${selected ? 'current' : ''} ${editing ? 'editing' : ''}`}
      role="row"
      tabIndex={-1}
      aria-rowindex={row + 2}
      aria-level={node.depth + 1}
      aria-expanded={hasChildren ? unfolded : undefined}
      aria-selected={selected}
      style={{ '--depth': node.depth } as CSSProperties}
      // Rows come and go as they scroll, so the tree itself keeps the keyboard.
      onFocus={({ target }) => {
        if (editing) return;
        select();
        if (!target.closest('.value-editor')) focusTree();
      }}
      onMouseDown={select}
      onDoubleClick={() => activateRow(node, unfolded)}
      onContextMenu={(event) => {
        event.preventDefault();
        openRowMenu('actions', node.path, { x: event.clientX, y: event.clientY });
      }}
    >
      <div role="gridcell" className="field">
        <span
          className="fold"
          aria-hidden
          onClick={() => hasChildren && node.parent && inspector.setFolded(node, unfolded)}
          onDoubleClick={(event) => event.stopPropagation()}
        >
          {hasChildren && (unfolded ? <ChevronDown /> : <ChevronRight />)}
        </span>
        <span className={`clip ${problem?.severity ?? ''}`}>{node.label}</span>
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
            <ValueCell node={node} unfolded={unfolded} />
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
        <div role="gridcell" className="type clip muted" title={type}>
          {type}
        </div>
      </div>
      <div role="gridcell" className="number muted offset">
        {formatOffset(node.start)}
      </div>
      <div role="gridcell" className="number muted size">
        {formatCount(node.size)}
      </div>
    </div>
  );
});
