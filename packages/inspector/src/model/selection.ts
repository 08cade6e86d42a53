import type { Path, Problem } from '@xdray/codec';
import {
  placeOfRow,
  revealing,
  rowDeclaredAt,
  unfoldBelow,
  withOpenRows,
  type TreeNode,
} from '@xdray/document';
import { selectedNode } from './selectors.ts';
import type { Session } from './session.ts';
import type { Selection } from './state.ts';

export function select(session: Session, selection: Selection): void {
  session.set({ selection, open: revealing(session.state.open, selection.path) });
}

export function selectPath(session: Session, path: Path, madeIn?: Selection['madeIn']): void {
  select(session, { path, madeIn });
}

export function selectOffset(session: Session, offset: number, madeIn?: Selection['madeIn']): void {
  select(session, { path: session.state.document.nodeAt(offset)?.path ?? [], offset, madeIn });
}

export function selectProblem(session: Session, { segments, offset, length, code }: Problem): void {
  const node = session.state.document.nearest(segments);
  const isOwnRow = code !== 'left-over' && (length === 0 || node?.childCount === 0);
  if (isOwnRow) selectPath(session, segments);
  else selectOffset(session, offset);
}

/** Selects the row that a line of the spec declares, looking near the present selection first. */
export function selectSpecLine(session: Session, file: string, line: number): void {
  const state = session.state;
  const selected = selectedNode(state);
  const place = selected && placeOfRow(selected);
  if (!state.document.root || (place?.file === file && place.line === line)) return;
  const isDeclaredHere = (node: TreeNode): boolean =>
    node.kind === 'value' && node.field?.place?.line === line && node.field.place.file === file;
  const siblings =
    selected?.kind === 'value' && selected.field ? [...selected.parent!.children()] : [];
  const row = siblings.find(isDeclaredHere) ?? rowDeclaredAt(state.document.root, file, line);
  if (row) selectPath(session, row.path, 'spec');
}

export function setFolded(
  session: Session,
  node: TreeNode,
  folded: boolean,
  everything = false,
): void {
  const { path } = node;
  session.set({
    open: withOpenRows(
      session.state.open,
      path,
      folded ? undefined : unfoldBelow(node, everything),
    ),
    selection: { path, madeIn: 'tree' },
  });
}
