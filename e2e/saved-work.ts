import { expect } from './fixtures.ts';

export const recipient = (app) => app.value('recipient');

export const items = (page) => page.getByRole('dialog').getByRole('listitem');

/** All of the database, with byte arrays as their lengths; `put` adds entries first. */
export function database(page, put = []) {
  return page.evaluate(async (entries) => {
    const result = (request) =>
      new Promise((done) => (request.onsuccess = () => done(request.result)));
    const opening = indexedDB.open('xdray');
    opening.onupgradeneeded = () => opening.result.createObjectStore('work');
    const store = (await result(opening)).transaction('work', 'readwrite').objectStore('work');
    for (const [key, value] of entries)
      store.put(Array.isArray(value) ? Uint8Array.from(value) : value, key);
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(result));
    return Object.fromEntries(keys.map((key, i) => [key, values[i].byteLength ?? values[i]]));
  }, put);
}

const records = async (page) =>
  Object.values(await database(page)).filter(({ version }) => version);

export const untilSaved = (page, isIt) =>
  expect.poll(async () => (await records(page)).some(isIt)).toBe(true);

export const untilSavingHasBegun = (page) => untilSaved(page, () => true);

export const untilEditSaved = (page) => untilSaved(page, ({ patch }) => patch.length > 0);
