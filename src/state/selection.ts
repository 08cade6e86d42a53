import type { Path, Problem } from '@xdray/codec';
import {
  placeOfRow,
  revealing,
  rowDeclaredAt,
  unfoldBelow,
  withOpenRows,
  type TreeNode,
} from '@xdray/document';
import { selectedNode } from './derived.ts';
import { getState, setState, type Selection } from './store.ts';

function select(selection: Selection): void {
  setState(({ open }) => ({ selection, open: revealing(open, selection.path) }));
}

export function selectPath(path: Path, madeIn?: Selection['madeIn']): void {
  select({ path, madeIn });
}

export function selectOffset(offset: number, madeIn?: Selection['madeIn']): void {
  select({ path: getState().document.nodeAt(offset)?.path ?? [], offset, madeIn });
}

export function selectProblem({ segments, offset, length, code }: Problem): void {
  const node = getState().document.nearest(segments);
  const isOwnRow = code !== 'left-over' && (length === 0 || node?.childCount === 0);
  if (isOwnRow) selectPath(segments);
  else selectOffset(offset);
}

/** Selects the row that a line of the spec declares, looking near the present selection first. */
export function selectSpecLine(file: string, line: number): void {
  const state = getState();
  const selected = selectedNode(state);
  const place = selected && placeOfRow(selected);
  if (!state.document.root || (place?.file === file && place.line === line)) return;
  const isDeclaredHere = (node: TreeNode): boolean =>
    node.kind === 'value' && node.field?.place?.line === line && node.field.place.file === file;
  const siblings =
    selected?.kind === 'value' && selected.field ? [...selected.parent!.children()] : [];
  const row = siblings.find(isDeclaredHere) ?? rowDeclaredAt(state.document.root, file, line);
  if (row) selectPath(row.path, 'spec');
}

export function setFolded(node: TreeNode, folded: boolean, everything = false): void {
  const { path } = node;
  setState(({ open }) => ({
    open: withOpenRows(open, path, folded ? undefined : unfoldBelow(node, everything)),
    selection: { path, madeIn: 'tree' },
  }));
}
