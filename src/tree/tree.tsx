import type { Path, Problem } from '@xdray/codec';
import { samePath, startsWithPath } from '@xdray/codec/schema';
import { formatCount, formatOffset } from '@xdray/codec/text';
import type { TreeRows, XdrDocument } from '@xdray/document';
import { selectedNode } from '@xdray/inspector';
import { useEffect, useMemo, useRef, type CSSProperties, type KeyboardEvent } from 'react';
import { inspector, useStore } from '../state/store.ts';
import { chordOf } from '../ui/keys.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { rowForKey, VirtualRows, type VirtualRowsHandle } from '../ui/virtual-rows.tsx';
import { actionsFor } from './row-actions.ts';
import { activateRow, TreeRow } from './tree-row.tsx';
import { openRowMenu, rowId, useTreeUi } from './tree-ui.ts';

const RowMenu = onDemand(() => import('./row-menu.tsx'));

const MEASURED_ROWS = 120;
const INDENT_CH = 1.6;

/** The compact tree leaves a row's type and size to the strip. */
function Heading({ isCompact }: { isCompact: boolean }) {
  return (
    <div className="row heading" role="row" aria-rowindex={1}>
      <div role="columnheader" className="field">
        Field
      </div>
      <div role="presentation" className="middle">
        <div role="columnheader" className="value">
          Value
        </div>
        {!isCompact && (
          <div role="columnheader" className="type">
            Type
          </div>
        )}
      </div>
      <div role="columnheader" className="number offset">
        Offset
      </div>
      {!isCompact && (
        <div role="columnheader" className="number size">
          Size
        </div>
      )}
    </div>
  );
}

/** Columns in characters. The few rows with longer fields than most push their own value aside. */
function columnWidths(rows: TreeRows): CSSProperties {
  const widths = Array.from({ length: Math.min(rows.count, MEASURED_ROWS) }, (_, row) => {
    const { depth, labels } = rows.at(row);
    return depth * INDENT_CH + labels.join(' › ').length;
  }).sort((a, b) => a - b);
  const { end, size } = rows.at(0).node;
  // With no column of types, there is room for nearly every name.
  const usual = widths[Math.floor(widths.length * (rows.isCompact ? 0.98 : 0.88))]!;
  return {
    '--field': Math.ceil(Math.max(usual, rows.isCompact ? 18 : 12) / 2) * 2 + 4,
    '--offset': Math.max(formatOffset(end).length, 5) + 1,
    '--size': Math.max(formatCount(size).length, 3) + 2,
  } as CSSProperties;
}

/** The first problem of a row or, when it is folded, inside it. */
function problemAt(document: XdrDocument, rows: TreeRows, row: number): Problem | undefined {
  const { problems } = document;
  if (problems.length === 0) return undefined;
  const { head, node, unfolded } = rows.at(row);
  const { path } = head;
  // A union's row also stands for its discriminant and its arm, one level down.
  const isOwn = (segments: Path): boolean =>
    segments.length <= node.depth + 1 && rows.rowOf(document.nearest(segments)!) === row;
  return problems.find(
    ({ segments }) => startsWithPath(segments, path) && (!unfolded || isOwn(segments)),
  );
}

export function Tree({ rows, stale }: { rows: TreeRows; stale: boolean }) {
  const document = useStore((state) => state.document);
  // The check of a long stream ends after it is drawn, and the rows must then show what it found.
  useStore((state) => state.document.problems);
  const selection = useStore((state) => state.selection);
  const selected = useStore(selectedNode);
  const editing = useTreeUi((state) => state.editing);
  const list = useRef<VirtualRowsHandle>(null);
  const current = useMemo(() => (selected ? rows.rowOf(selected) : -1), [rows, selected]);
  const widths = useMemo(() => columnWidths(rows), [rows]);

  const isMainPart = selection?.madeIn === 'lens';
  const mainRows = useMemo(
    () => (isMainPart ? { first: current, last: rows.lastRowWithin(current) } : undefined),
    [isMainPart, rows, current],
  );

  const revealed = useRef<{ selection: unknown; isCompact: boolean }>(null);
  const { isCompact } = rows;
  useEffect(() => {
    const last = revealed.current;
    if (last && last.selection === selection && last.isCompact === isCompact) return;
    revealed.current = { selection, isCompact };
    if (!isMainPart) list.current?.reveal(Math.max(current, 0), selection?.madeIn !== 'tree');
  }, [selection, current, isCompact, isMainPart]);

  const selectRow = (row: number): void => inspector.selectPath(rows.at(row).node.path, 'tree');

  /** False for a key that means nothing here. */
  const press = (chord: string): boolean => {
    const target = rowForKey(chord, current, rows.count, list.current!.pageSize);
    const row = rows.at(target ?? Math.max(current, 0));
    const { head, node, foldable, unfolded } = row;
    if (target !== undefined) selectRow(target);
    else if (chord === 'ArrowRight' && foldable) {
      if (unfolded) selectRow(Math.max(current, 0) + 1);
      else inspector.setFolded(node, false);
    } else if (chord === 'ArrowLeft' && node.parent) {
      if (unfolded) inspector.setFolded(node, true);
      else selectRow(rows.rowOf(head.parent!));
    } else if (chord === 'ContextMenu' || chord === 'Shift+F10' || chord === '.')
      openRowMenu('actions', node.path);
    else {
      const action = actionsFor(row)
        .flat()
        .find(({ keys }) => keys.includes(chord));
      if (!action && chord !== 'Enter') return false;
      list.current!.reveal(Math.max(current, 0));
      if (action) action.run();
      else activateRow(row);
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
        className={`tree ${isCompact ? 'compact' : ''} ${stale ? 'stale' : ''}`}
        style={widths}
        count={rows.count}
        header={<Heading isCompact={isCompact} />}
        inView={mainRows}
        onKeyDown={(event: KeyboardEvent) => press(chordOf(event)) && event.preventDefault()}
      >
        {(index) => {
          const row = rows.at(index);
          const isEdited =
            !!editing && editing.length === row.node.depth && samePath(editing, row.node.path);
          return (
            <TreeRow
              key={index}
              {...{ index, row, isCompact }}
              problem={problemAt(document, rows, index)}
              selected={index === current}
              editing={isEdited}
            />
          );
        }}
      </VirtualRows>
      <RowMenu rows={rows} />
    </>
  );
}
