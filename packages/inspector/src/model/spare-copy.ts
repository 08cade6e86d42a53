// An edit gives new bytes, and for a large value fresh memory costs more than all else in the edit.
// So a copy is made ahead, a little at a time, and the next edit takes it and changes it in place.
import { applyChanges, applyToCopy, sizeChange, type Change } from '@xdray/document';
import { perSession, type Session } from './session.ts';

const FROM_SIZE = 8 << 20;
const SLICE = 4 << 20;
const ROOM_TO_GROW = 1 << 20;

interface Spare {
  readonly of: Uint8Array;
  readonly copy: Uint8Array;
  copied: number;
  timer?: ReturnType<typeof setTimeout>;
}

const held = perSession<{ spare?: Spare }>(() => ({}));

function take(session: Session): Spare | undefined {
  const { spare } = held(session);
  clearTimeout(spare?.timer);
  held(session).spare = undefined;
  return spare;
}

function copyUpTo(spare: Spare, end: number): void {
  spare.copy.set(spare.of.subarray(spare.copied, end), spare.copied);
  spare.copied = end;
}

function copySoon(spare: Spare): void {
  spare.timer = setTimeout(() => {
    copyUpTo(spare, Math.min(spare.copied + SLICE, spare.of.length));
    if (spare.copied < spare.of.length) copySoon(spare);
  });
}

export function keepSpareCopy(session: Session): void {
  session.store.subscribe(() => {
    const { bytes, root } = session.state.document;
    if (held(session).spare?.of === bytes) return;
    take(session);
    if (bytes.length < FROM_SIZE || root?.kind !== 'value' || !root.whole) return;
    const copy = new Uint8Array(bytes.length + ROOM_TO_GROW);
    copySoon((held(session).spare = { of: bytes, copy, copied: 0 }));
  });
}

/** The open bytes after `changes`. */
export function changedBytes(session: Session, changes: readonly Change[]): Uint8Array {
  const { bytes } = session.state.document;
  const spare = take(session);
  if (spare?.of !== bytes || sizeChange(changes) > ROOM_TO_GROW)
    return applyChanges(bytes, changes);
  copyUpTo(spare, bytes.length);
  return applyToCopy(bytes, changes, spare.copy);
}
