import { messageOf, newWorkId, Recorder, type StoredWork, type Work } from '@xdray/inspector';
import { notify, openDialog, setUi } from '../state/ui.ts';
import { putRecord, removeRecords } from './database.ts';
import { hasSavedWork } from './tab.ts';
import { forgetUnsaved, leaveUnsaved } from './unsaved.ts';

export const recorder = new Recorder(newWorkId);

const SLOW_WRITE_MS = 500;

/** By record id, in order, until IndexedDB has them. */
const waiting = new Map<string, StoredWork>();
/** The keys of the parts that the latest write or read found in IndexedDB. */
let written: ReadonlySet<string> = new Set();
let queue = Promise.resolve();
let lastSavedAt = 0;
let isFailing = false;
let hasWarned = false;

export function warnOfStorage(error: unknown): void {
  if (hasWarned) return;
  hasWarned = true;
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  const cause = isFull ? 'is full' : `is unavailable (${messageOf(error)})`;
  notify(`Your work is not being saved: this browser's storage ${cause}.`, 'error', {
    label: isFull ? 'Make room' : 'Save a file',
    run: () => openDialog(isFull ? 'recent' : 'share'),
  });
}

async function writeOut(id: string): Promise<void> {
  const work = waiting.get(id);
  if (!work) return;
  const slow = setTimeout(() => setUi({ isSavingSlowly: true }), SLOW_WRITE_MS);
  try {
    await putRecord(id, work);
    written = new Set(work.parts.keys());
    isFailing = false;
  } catch (error) {
    isFailing = true;
    if (work.record.listed) warnOfStorage(error);
  }
  clearTimeout(slow);
  setUi({ isSavingSlowly: false });
  if (waiting.get(id) !== work) return;
  waiting.delete(id);
  if (!isFailing) forgetUnsaved(id);
}

export function write(id: string, work: Work, listed: boolean): void {
  // Never backwards, even if the clock is set back: a record is not replaced by an earlier one.
  lastSavedAt = Math.max(lastSavedAt + 1, Date.now());
  try {
    waiting.set(id, recorder.write(work, listed, lastSavedAt));
  } catch (error) {
    return warnOfStorage(error);
  }
  if (listed) hasSavedWork.set();
  queue = queue.then(() => writeOut(id));
}

export function discard(id: string): void {
  waiting.delete(id);
  queue = queue
    .then(() => removeRecords((shelf) => shelf.filter((item) => item.id === id)))
    // What stays is not listed, and makes room in time.
    .catch(() => undefined);
}

export function noteRead(partKeys: Iterable<string>, savedAt: number): void {
  written = new Set(partKeys);
  lastSavedAt = Math.max(lastSavedAt, savedAt);
}

export const allWritten = (): Promise<void> => queue;

/** For a page that is going away. False when something would be lost that a moment more would save. */
export function leaveWaitingWrites(): boolean {
  if (isFailing) return true;
  return [...waiting]
    .map(([id, work]) => leaveUnsaved(id, work, written) || !work.record.listed)
    .every(Boolean);
}
