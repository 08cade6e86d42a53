import { FormatError, type ShelfItem, type State, type WorkRecord } from '@xdray/inspector';
import { inspector } from '../state/store.ts';
import { notify } from '../state/ui.ts';
import { currentRecordId, saveNow, startSaving } from './autosave.ts';
import { getRecord, listRecords, removeRecords, touchRecord } from './database.ts';
import { tabRecord } from './tab.ts';
import { collectUnsaved } from './unsaved.ts';
import { allWritten, noteRead, recorder, warnOfStorage } from './writer.ts';

// Some browsers neither open the database nor refuse to.
const PATIENCE_MS = 5000;

const isShown = ({ record }: ShelfItem): boolean => record?.listed ?? true;

async function openRecord(id: string, workId?: string): Promise<WorkRecord | undefined> {
  const found = await getRecord(id);
  if (!found) return undefined;
  noteRead(found.parts.keys(), found.record.savedAt);
  const isOpen = await inspector.openWork(recorder.read(found.record, found.parts), workId);
  return isOpen ? found.record : undefined;
}

function listInTime(): Promise<ShelfItem[]> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('it does not answer')), PATIENCE_MS);
    void listRecords()
      .finally(() => clearTimeout(timer))
      // What does not fit now stays for a later start.
      .then(() => collectUnsaved().catch(warnOfStorage))
      .then(listRecords)
      .then(resolve, reject);
  });
}

/**
 * Opens this tab's work, else the latest. With `ownsRecord`, saving goes on in the same record.
 * Given the lesson that is on the page, it opens only what this tab had made of that lesson.
 */
export async function restoreWork(ownsRecord: boolean, lesson?: State): Promise<boolean> {
  try {
    const shelf = await listInTime();
    const own = shelf.find(({ id }) => id === tabRecord.get());
    if (lesson && own?.record?.details.title !== lesson.title) return false;
    const item = own ?? shelf.find(isShown);
    const record = item && (await openRecord(item.id, lesson?.workId));
    if (record) startSaving(own && ownsRecord ? { id: own.id, listed: record.listed } : undefined);
    return !!record;
  } catch (error) {
    if (error instanceof FormatError) notify(error.message, 'error');
    else warnOfStorage(error);
    return false;
  }
}

export async function listRecent(): Promise<ShelfItem[]> {
  saveNow();
  await allWritten();
  await collectUnsaved().catch(warnOfStorage);
  return (await listRecords()).filter(isShown);
}

/** Opens a copy, since the item may be another tab's. */
export async function openRecent(id: string): Promise<void> {
  await touchRecord(id).catch(warnOfStorage);
  if (!(await openRecord(id))) throw new FormatError('This saved work is no longer there.');
}

const isOther = ({ id }: ShelfItem): boolean => id !== currentRecordId();

/** Its unlisted copies go too, or its bytes would stay in the browser unseen. */
export function removeRecent(removed: ShelfItem): Promise<void> {
  const isCopy = ({ record }: ShelfItem): boolean =>
    !!record && !record.listed && record.parts.bytes === removed.record?.parts.bytes;
  return removeRecords((shelf) =>
    shelf.filter((item) => isOther(item) && (item.id === removed.id || isCopy(item))),
  );
}

export const clearRecent = (): Promise<void> => removeRecords((shelf) => shelf.filter(isOther));
