import {
  overflowOf,
  readShelf,
  readStoredWork,
  type ShelfItem,
  type StoredWork,
  type WorkRecord,
} from '@xdray/inspector';
import { createStore, promisifyRequest } from 'idb-keyval';

const RECORD = 'record/';
const PART = 'part/';

const withStore = createStore('xdray', 'work');

/** One transaction, so that a crash or another tab never sees half of a change. */
function change(run: (store: IDBObjectStore) => Promise<void>): Promise<void> {
  return withStore('readwrite', async (store) => {
    const done = promisifyRequest(store.transaction);
    const made = run(store).catch((error: unknown) => {
      if (!store.transaction.error) store.transaction.abort();
      throw error;
    });
    // A failed request is reported before its transaction has an error, so wait for both.
    for (const outcome of await Promise.allSettled([made, done]))
      if (outcome.status === 'rejected') throw store.transaction.error ?? outcome.reason;
  });
}

const rangeOf = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

async function namesUnder(store: IDBObjectStore, prefix: string): Promise<string[]> {
  const keys = await promisifyRequest(store.getAllKeys(rangeOf(prefix)));
  return keys.map((key) => (key as string).slice(prefix.length));
}

async function shelfIn(store: IDBObjectStore): Promise<ShelfItem[]> {
  const [ids, values] = await Promise.all([
    namesUnder(store, RECORD),
    promisifyRequest<unknown[]>(store.getAll(rangeOf(RECORD))),
  ]);
  return readShelf(ids.map((id, i) => [id, values[i]]));
}

/** Removes some records, and then the parts that no record names. */
async function removeIn(
  store: IDBObjectStore,
  choose: (shelf: ShelfItem[]) => ShelfItem[],
): Promise<void> {
  const shelf = await shelfIn(store);
  const removed = choose(shelf);
  for (const { id } of removed) store.delete(RECORD + id);
  const named = new Set(shelf.flatMap((item) => (removed.includes(item) ? [] : item.partKeys)));
  for (const key of await namesUnder(store, PART)) if (!named.has(key)) store.delete(PART + key);
}

export const listRecords = (): Promise<ShelfItem[]> => withStore('readonly', shelfIn);

export const removeRecords = (choose: (shelf: ShelfItem[]) => ShelfItem[]): Promise<void> =>
  change((store) => removeIn(store, choose));

/** Writes only the parts that are not there, and never over a later record. */
export function putRecord(id: string, { record, parts }: StoredWork): Promise<void> {
  return change(async (store) => {
    const present = new Set(await namesUnder(store, PART));
    const earlier = await promisifyRequest<unknown>(store.get(RECORD + id));
    const before = earlier === undefined ? undefined : readStoredWork(earlier);
    if (before && before.savedAt > record.savedAt) return;
    for (const [key, part] of parts) {
      // Of a view, all of its buffer would be stored: the rest of a capture, say.
      const isView = typeof part !== 'string' && part.length < part.buffer.byteLength;
      if (!present.has(key)) store.put(isView ? part.slice() : part, PART + key);
    }
    store.put(record, RECORD + id);
    const useOf = (one?: WorkRecord): string => JSON.stringify([one?.listed, one?.parts]);
    if (useOf(before) !== useOf(record)) await removeIn(store, (shelf) => overflowOf(shelf, id));
  });
}

/** Moves a record to the top of the list, with no other change. */
export function touchRecord(id: string): Promise<void> {
  return change(async (store) => {
    const value = await promisifyRequest<unknown>(store.get(RECORD + id));
    if (value) store.put({ ...readStoredWork(value), savedAt: Date.now() }, RECORD + id);
  });
}

export function getRecord(
  id: string,
): Promise<{ record: WorkRecord; parts: Map<string, unknown> } | undefined> {
  return withStore('readonly', async (store) => {
    const value = await promisifyRequest<unknown>(store.get(RECORD + id));
    if (value === undefined) return undefined;
    const record = readStoredWork(value);
    const parts = new Map<string, unknown>();
    for (const key of new Set(Object.values(record.parts)))
      if (key !== undefined) parts.set(key, await promisifyRequest<unknown>(store.get(PART + key)));
    return { record, parts };
  });
}
