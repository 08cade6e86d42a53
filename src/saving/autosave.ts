import { resembles } from '@xdray/document';
import { isEdited, newWorkId, workOf, type State } from '@xdray/inspector';
import { getState, inspector, subscribe } from '../state/store.ts';
import { claimTabRecord, releaseTabRecord, tabRecord } from './tab.ts';
import { discard, leaveWaitingWrites, write } from './writer.ts';

const SAVE_DELAY_MS = 250;

/** Where the work on the page is saved. No other page writes there. */
interface Slot {
  readonly id: string;
  /** Whether it is a recent item. Examples, lessons and copies are not, until they are changed. */
  listed: boolean;
  /** Whether other bytes start a new item, as these hold edits or cannot simply be pasted again. */
  outlastsPaste: boolean;
}

let slot: Slot | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export const currentRecordId = (): string | undefined => slot?.id;

/** Saves what has changed, without the usual delay. */
export function saveNow(state = getState()): void {
  if (!slot || timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  write(slot.id, workOf(state), slot.listed);
  tabRecord.set(slot.id);
}

function saveSoon(): void {
  timer ??= setTimeout(() => saveNow(), SAVE_DELAY_MS);
}

function follow(state: State, before: State): void {
  const isOtherWork = state.workId !== before.workId;
  const isPasted = !isOtherWork && state.original !== before.original;
  const isRetyped =
    isPasted &&
    state.input.text !== undefined &&
    resembles(before.document.bytes, state.document.bytes);
  if (isOtherWork || (isPasted && !isRetyped && slot!.outlastsPaste)) {
    if (slot!.listed) saveNow(before);
    else discard(slot!.id);
    slot = { id: newWorkId(), listed: false, outlastsPaste: false };
  }
  slot!.listed ||= !inspector.isAsOpened(state);
  slot!.outlastsPaste ||= isRetyped || isEdited(state);
  saveSoon();
}

/** False if something could not be saved in time. */
function saveBeforeLeaving(): boolean {
  saveNow();
  return leaveWaitingWrites();
}

function listen(): void {
  subscribe(follow);
  addEventListener('beforeunload', (event) => saveBeforeLeaving() || event.preventDefault());
  addEventListener('pagehide', () => {
    saveBeforeLeaving();
    releaseTabRecord();
  });
  addEventListener('pageshow', claimTabRecord);
  // A hidden page may be ended without warning, and another tab may have removed its record meanwhile.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) saveSoon();
    saveNow();
  });
}

/** Saves the work from now on: in a new record, or in the one that this tab had before a reload. */
export function startSaving(own?: { id: string; listed: boolean }): void {
  if (slot) return;
  const state = getState();
  slot = {
    id: own?.id ?? newWorkId(),
    listed: !!own?.listed || !inspector.isAsOpened(state),
    outlastsPaste: !!own?.listed || isEdited(state),
  };
  listen();
  saveSoon();
  saveNow();
}

/** Makes the work a recent item though it is unchanged, as it cannot be had again from a menu. */
export function keepWork(): void {
  startSaving();
  slot!.listed = true;
  slot!.outlastsPaste = true;
  saveSoon();
  saveNow();
}
