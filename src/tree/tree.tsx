import type { Problem } from '@xdray/codec';
import { samePath, startsWithPath } from '@xdray/codec/schema';
import { formatCount, formatOffset } from '@xdray/codec/text';
import type { TreeNode, TreeRows } from '@xdray/document';
import { selectedNode } from '@xdray/inspector';
import { useEffect, useMemo, useRef, type CSSProperties, type KeyboardEvent } from 'react';
import { inspector, useStore } from '../state/store.ts';
import { chordOf } from '../ui/keys.ts';
import { rowForKey, VirtualRows, type VirtualRowsHandle } from '../ui/virtual-rows.tsx';
import { actionsFor } from './row-actions.ts';
import { RowMenu } from './row-menu.tsx';
import { activateRow, TreeRow } from './tree-row.tsx';
import { openRowMenu, rowId, useTreeUi } from './tree-ui.ts';

const MEASURED_ROWS = 120;
const INDENT_CH = 1.6;

const HEADER = (
  <div className="row heading" role="row" aria-rowindex={1}>
    <div role="columnheader" className="field">
      Field
    </div>
    <div role="presentation" className="middle">
      <div role="columnheader" className="value">
        Value
      </div>
      <div role="columnheader" className="type">
        Type
      </div>
    </div>
    <div role="columnheader" className="number offset">
      Offset
    </div>
    <div role="columnheader" className="number size">
      Size
    </div>
  </div>
);

/** Columns in characters. The few rows with longer fields than most push their own value aside. */
function columnWidths(rows: TreeRows): CSSProperties {
  const nodes = Array.from(
    { length: Math.min(rows.count, MEASURED_ROWS) },
    (_, row) => rows.at(row).node,
  );
  const widths = nodes
    .map(({ depth, label }) => depth * INDENT_CH + label.length)
    .sort((a, b) => a - b);
  const { end, size } = nodes[0]!;
  return {
    '--field': Math.ceil(Math.max(widths[Math.floor(widths.length * 0.88)]!, 12) / 2) * 2 + 4,
    '--offset': Math.max(formatOffset(end).length, 5) + 1,
    '--size': Math.max(formatCount(size).length, 3) + 2,
  } as CSSProperties;
}

function problemAt(
  problems: readonly Problem[],
  node: TreeNode,
  unfolded: boolean,
): Problem | undefined {
  if (problems.length === 0) return undefined;
  const { path } = node;
  return problems.find(({ segments }) =>
    unfolded ? samePath(segments, path) : startsWithPath(segments, path),
  );
}

export function Tree({ rows, stale }: { rows: TreeRows; stale: boolean }) {
  const problems = useStore((state) => state.document.problems);
  const selection = useStore((state) => state.selection);
  const selected = useStore(selectedNode);
  const editing = useTreeUi((state) => state.editing);
  const list = useRef<VirtualRowsHandle>(null);
  const current = useMemo(() => (selected ? rows.rowOf(selected) : -1), [rows, selected]);
  const widths = useMemo(() => columnWidths(rows), [rows]);

  const revealed = useRef<unknown>(null);
  useEffect(() => {
    if (selection === revealed.current) return;
    revealed.current = selection;
    list.current?.reveal(Math.max(current, 0), selection?.madeIn !== 'tree');
  }, [selection, current]);

  /** False for a key that means nothing here. */
  const press = (chord: string): boolean => {
    const target = rowForKey(chord, current, rows.count, list.current!.pageSize);
    const { node, unfolded } = rows.at(target ?? Math.max(current, 0));
    if (target !== undefined) inspector.selectPath(node.path, 'tree');
    else if (chord === 'ArrowRight' && node.childCount > 0) {
      if (unfolded) inspector.selectPath(node.childAt(0).path, 'tree');
      else inspector.setFolded(node, false);
    } else if (chord === 'ArrowLeft' && node.parent) {
      if (unfolded) inspector.setFolded(node, true);
      else inspector.selectPath(node.parent.path, 'tree');
    } else if (chord === 'ContextMenu' || chord === 'Shift+F10' || chord === '.')
      openRowMenu('actions', node.path);
    else {
      const action = actionsFor(node)
        .flat()
        .find(({ keys }) => keys.includes(chord));
      if (!action && chord !== 'Enter') return false;
      list.current!.reveal(Math.max(current, 0));
      if (action) action.run();
      else activateRow(node, unfolded);
    }
    return true;
  };

  return (
    <>
      <VirtualRows
        ref={list}
        role="treegrid"
        aria-label="Decoded value"
        aria-activedescendant={current < 0 ? undefined : rowId(current)}
        className={`tree ${stale ? 'stale' : ''}`}
        style={widths}
        count={rows.count}
        header={HEADER}
        onKeyDown={(event: KeyboardEvent) => press(chordOf(event)) && event.preventDefault()}
      >
        {(row) => {
          const { node, unfolded } = rows.at(row);
          const isEdited =
            !!editing && editing.length === node.depth && samePath(editing, node.path);
          const problem = problemAt(problems, node, unfolded);
          return (
            <TreeRow
              key={row}
              {...{ row, node, unfolded, problem }}
              selected={row === current}
              editing={isEdited}
            />
          );
        }}
      </VirtualRows>
      <RowMenu />
    </>
  );
}
