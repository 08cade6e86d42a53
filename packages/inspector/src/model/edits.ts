import { XdrError, type Path } from '@xdray/codec';
import { samePath, startsWithPath } from '@xdray/codec/schema';
import { defaultBytes } from '@xdray/codec/values';
import {
  invertChanges,
  markChanges,
  openRowsAt,
  planEdit,
  staleHeaderWarning,
  revealing,
  unfoldBelow,
  withItemsMoved,
  withOpenRows,
  type Change,
  type Edit,
  type ValueNode,
} from '@xdray/document';
import { findType } from '../active-spec.ts';
import type { View } from '../view.ts';
import type { Fix } from '../fixes/fix.ts';
import { chooseSpec, chooseType, chooseView } from './choices.ts';
import { openDocument } from './detection.ts';
import { withUndoStep } from './history.ts';
import { messageOf } from './host.ts';
import { openBytes } from './open-bytes.ts';
import type { Session } from './session.ts';
import { changedBytes } from './spare-copy.ts';
import type { State } from './state.ts';

/** The state after `changes`, read in the same way as before. */
function edited(session: Session, changes: readonly Change[], view = session.state.view): State {
  const { state } = session;
  const { bytes } = state.document;
  return {
    ...state,
    ...withUndoStep(state, invertChanges(bytes, changes)),
    view,
    document: openDocument(state.activeSpec, changedBytes(session, changes), view, {
      from: state.document,
      changes,
    }),
    input: { ...state.input, text: undefined, readings: [], repairs: [], error: undefined },
    marks: markChanges(state.marks, changes),
    lastEdit: changes,
  };
}

/** Changes bytes directly. Lengths and padding are not updated. */
export function editBytes(
  session: Session,
  changes: readonly Change[],
  cursor: number,
  joinsLastEdit = false,
): void {
  const state = session.state;
  const next = edited(session, changes);
  const path = next.document.nodeAt(cursor)?.path ?? [];
  session.set({
    ...next,
    ...(joinsLastEdit && { past: state.past }),
    selection: { path, offset: cursor },
    open: revealing(next.open, path),
  });
}

type ItemEdit = Extract<Edit, { index: number }>;

/** Where the item that an edit is about stands afterwards, or would if it were not removed. */
function placeAfter(edit: ItemEdit): number {
  if (edit.kind === 'move') return edit.to;
  return edit.kind === 'duplicate' ? edit.index + 1 : edit.index;
}

/** Where each item of an array goes in an edit; undefined for one that is removed. */
function movementOf(edit: ItemEdit): (index: number) => number | undefined {
  const afterRemoval = (i: number): number => (i > edit.index ? i - 1 : i);
  const afterInsertion = (i: number): number => (i >= placeAfter(edit) ? i + 1 : i);
  if (edit.kind === 'remove') return (i) => (i === edit.index ? undefined : afterRemoval(i));
  if (edit.kind !== 'move') return afterInsertion;
  return (i) => (i === edit.index ? edit.to : afterInsertion(afterRemoval(i)));
}

function withChoicesMoved(
  state: State,
  array: Path,
  moved: (index: number) => number | undefined,
): View['decodeAs'] {
  return state.userChoices.decodeAs?.flatMap((entry) => {
    const index = entry.path[array.length];
    if (!startsWithPath(entry.path, array) || typeof index !== 'number') return [entry];
    const now = moved(index);
    return now === undefined ? [] : [{ ...entry, path: entry.path.with(array.length, now) }];
  });
}

function afterItemEdit(
  session: Session,
  array: ValueNode,
  edit: ItemEdit,
  changes: Change[],
): State {
  const { state } = session;
  const { path } = array;
  const moved = movementOf(edit);
  const decodeAs = withChoicesMoved(state, path, moved);
  const next = edited(session, changes, { ...state.view, decodeAs });
  const count = next.document.find(path)?.childCount ?? 0;
  const index = Math.min(placeAfter(edit), count - 1);
  const item = next.document.find([...path, index]);
  let open = withItemsMoved(state.open, path, moved);
  if (item && (edit.kind === 'insert' || edit.kind === 'duplicate'))
    open = withOpenRows(open, item.path, unfoldBelow(item));
  return {
    ...next,
    userChoices: { ...state.userChoices, decodeAs },
    open,
    selection: { path: item?.path ?? path },
  };
}

function afterValueEdit(session: Session, node: ValueNode, edit: Edit, changes: Change[]): State {
  const { state } = session;
  const next = edited(session, changes);
  const owner = node.isDiscriminant ? node.owner! : node;
  const now = next.document.find(owner.path);
  const hasNewParts = (edit.kind === 'choose' || edit.kind === 'presence') && now?.childCount;
  const isSameArm =
    edit.kind === 'choose' && now?.kind === 'value' && now.arm?.segment === owner.arm?.segment;
  const unfolds = hasNewParts && !(isSameArm && openRowsAt(state.open, owner.path));
  const isSelected =
    state.selection &&
    state.selection.offset === undefined &&
    samePath(state.selection.path, node.path);
  return {
    ...next,
    open: unfolds ? withOpenRows(state.open, owner.path, unfoldBelow(now)) : state.open,
    selection: isSelected || edit.kind === 'replace' ? state.selection : { path: node.path },
  };
}

/** Makes an edit, or gives the reason why it is refused. */
export function tryEdit(
  session: Session,
  node: ValueNode,
  makeEdit: () => Edit,
): string | undefined {
  try {
    const edit = makeEdit();
    const changes = planEdit(node, edit);
    const state = session.state;
    if (changes.length === 0) return undefined;
    session.set(
      'index' in edit
        ? afterItemEdit(session, node, edit, changes)
        : afterValueEdit(session, node, edit, changes),
    );
    const warning = staleHeaderWarning(state.document, changes);
    if (warning) session.notify(warning);
    return undefined;
  } catch (error) {
    if (error instanceof XdrError) return error.reason;
    throw error;
  }
}

/** Shows bytes that were made, not pasted, as one value of the type in use. */
export async function startValue(session: Session, bytes: Uint8Array): Promise<void> {
  const { view, input } = session.state;
  const { style, label } = input;
  await openBytes(session, [{ bytes, style, label, repairs: [] }], {
    choices: { type: view.type, framing: 'single' },
  });
}

/** Replaces the bytes with a default value of the type in use. */
export async function newValue(session: Session): Promise<void> {
  const { activeSpec, view } = session.state;
  const type = view.type === undefined ? undefined : findType(activeSpec, view.type);
  if (!type) return session.notify('Choose a type first.', 'error');
  try {
    await startValue(session, defaultBytes(type));
  } catch (error) {
    session.notify(`No new value: ${messageOf(error)}`, 'error');
  }
}

export async function applyFix(session: Session, { bytes, view, protocol }: Fix): Promise<void> {
  if (protocol) return chooseType(session, undefined).then(() => chooseSpec(session, protocol));
  if (!bytes) return chooseView(session, view ?? {});
  const { input, userChoices } = session.state;
  await openBytes(session, [{ bytes, style: input.style, label: input.label, repairs: [] }], {
    choices: { ...userChoices, ...view },
    isSameItem: true,
  });
}
