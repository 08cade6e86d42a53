import { readFileSync } from 'node:fs';
import { App, expect, test } from './fixtures.ts';

const recipient = (app) => app.value('recipient');
const items = (page) => page.getByRole('dialog').getByRole('listitem');

/** All of the database, with byte arrays as their lengths; `put` adds entries first. */
function database(page, put = []) {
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
const untilSaved = (page, isIt) =>
  expect.poll(async () => (await records(page)).some(isIt)).toBe(true);
const untilSavingHasBegun = (page) => untilSaved(page, () => true);
const untilEditSaved = (page) => untilSaved(page, ({ patch }) => patch.length > 0);

async function newTab(context, prepare) {
  const app = new App(await context.newPage());
  await prepare?.(app.page);
  await app.open();
  return app;
}

test('a reload straight after an edit, or in mid-typing, loses nothing', async ({ app, page }) => {
  await untilSavingHasBegun(page);
  await app.edit('recipient', 'harbour');
  await page.reload();
  await expect(recipient(app)).toContainText('harbour');

  await app.select('flight');
  await page.keyboard.press('Enter');
  await page.keyboard.type('88');
  await page.reload();
  await expect(app.value('flight')).toHaveText('88');

  await app.pasteSpec('struct pair { int left; int ri');
  await app.bytes.fill('00000001 000!');
  await page.reload();
  await expect(app.bytes).toHaveValue('00000001 000!');
  await expect(page.locator('[data-pane=spec]')).toContainText(/int\sleft;\sint\sri/);
  await app.menu('More', 'Recent work');
  await expect(items(page)).toHaveCount(1);
});

test('an edit made before saving has begun is asked about on leaving, and then saved', async ({
  page,
}) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/autosave-*.js', (route) => released.then(() => route.continue()));
  const app = new App(page);
  await app.open();
  await app.edit('recipient', 'harbour');
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  await (await asked).dismiss();

  release();
  await untilEditSaved(page);
  await page.reload();
  await expect(recipient(app)).toContainText('harbour');
});

test('work outlives its tab, even one that crashes', async ({ app, page, context }) => {
  await app.edit('recipient', 'harbour');
  await untilEditSaved(page);
  const crashed = page.waitForEvent('crash');
  (await context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
  await crashed;
  await expect(recipient(await newTab(context))).toContainText('harbour');
});

test('a reload keeps the edits to a lesson, and the lesson', async ({ page }) => {
  const app = new App(page);
  await app.open('#lesson=integers');
  await app.bytes.fill((await app.bytes.inputValue()).replace(/..$/, '7e'));
  await untilSaved(page, ({ listed }) => listed);
  await page.reload();
  await expect(app.bytes).toHaveValue(/7e$/);
  await expect(page).toHaveURL(/#lesson=integers$/);
});

test('a new or duplicated tab never overwrites another', async ({ app, page, context }) => {
  test.slow();
  await app.edit('recipient', 'first');
  await untilEditSaved(page);
  const notes = await page.evaluate(() => ({ ...sessionStorage }));
  const duplicate = await newTab(context, (tab) =>
    tab.addInitScript(
      (copy) => sessionStorage.length || Object.assign(sessionStorage, copy),
      notes,
    ),
  );
  const onlooker = await newTab(context);
  await expect(recipient(duplicate)).toContainText('first');
  await duplicate.edit('recipient', 'second');
  await duplicate.page.reload();
  await page.reload();
  await expect(recipient(app)).toContainText('first');

  await app.edit('recipient', 'third');
  for (const [tab, name] of [
    [app, 'third'],
    [duplicate, 'second'],
    [onlooker, 'first'],
  ]) {
    await tab.page.reload();
    await expect(recipient(tab)).toContainText(name);
  }
});

test('earlier work is listed, opened, removed and cleared', async ({ app, page }) => {
  test.slow();
  await app.edit('recipient', 'harbour');
  await app.menu('Examples', 'NFSv3 capture');
  await app.row('header').waitFor();
  await app.menu('Examples', 'Every XDR type');
  await app.edit('celsius', '31');
  await app.bytes.fill('00000007');
  await app.expectHex('00000007');
  await app.menu('More', 'Recent work');
  await expect(items(page)).toHaveText([
    /Untitled.*open now.*4 bytes/,
    /Every XDR type.*survey/,
    /A parcel.*\d:\d\d.*parcel · 48 bytes/,
  ]);

  await page.getByRole('button', { name: /^Every XDR type/ }).click();
  await expect(app.value('celsius')).toHaveText('31');
  await app.menu('More', 'Start blank');
  await app.menu('More', 'Recent work');
  await page.getByRole('button', { name: 'Remove A parcel' }).click();
  await expect(items(page)).toHaveText([/Every XDR type/, /Untitled/]);
  await page.getByRole('button', { name: 'Clear all' }).click();
  await page.getByRole('button', { name: 'Yes, clear all' }).click();
  await expect(page.getByRole('dialog')).toContainText('Nothing yet');
  expect(JSON.stringify(await database(page))).not.toMatch(/parcel|survey/);
});

test('a large value is written once, whatever is selected or edited', async ({ app, page }) => {
  const size = 1 << 20;
  const spec = Buffer.from(`struct big { int head; opaque body[${size}]; string tail<>; };`);
  await app.drop(
    { name: 'big.x', bytes: spec },
    { name: 'big.bin', bytes: Buffer.alloc(size + 8, 'a\0', 'latin1').fill(0, size + 4) },
  );
  await untilSaved(page, (record) => record.size > size);
  const largeParts = async () =>
    Object.entries(await database(page)).filter(([, value]) => value > size);
  const before = await largeParts();
  await app.edit('head', '5');
  await app.edit('tail', 'longer now');
  await page.reload();
  await expect(app.value('head')).toHaveText('5');
  await expect(app.value('tail')).toContainText('longer now');
  expect(before).toHaveLength(1);
  expect(await largeParts()).toEqual(before);
});

test('a save that takes long is shown until it is done', async ({ app, page }) => {
  await app.edit('recipient', 'harbour');
  await untilEditSaved(page);
  // The page's own writes wait for this transaction, which lasts while it has requests.
  await page.evaluate(async () => {
    const opening = indexedDB.open('xdray');
    await new Promise((done) => (opening.onsuccess = done));
    const store = opening.result.transaction('work', 'readwrite').objectStore('work');
    const keepBusy = () => window.isReleased || (store.count().onsuccess = keepBusy);
    keepBusy();
  });
  await app.edit('recipient', 'quay');
  await expect(app.status).toContainText('Saving…');
  await page.evaluate(() => (window.isReleased = true));
  await expect(app.status).not.toContainText('Saving…');
});

test("version 1's sample opens, and a newer record is left untouched", async ({ app, page }) => {
  const { record, parts } = JSON.parse(
    readFileSync('packages/inspector/test/formats/fixtures/v1/stored.json', 'utf8'),
  );
  const newer = {
    'record/newer': { version: 2, parts: { bytes: 'theirs' } },
    'part/theirs': 'kept',
  };
  await database(page, [
    ['record/sample', record],
    ...parts.map(({ key, json, bytes }) => [
      `part/${key}`,
      json ?? [...Buffer.from(bytes, 'base64')],
    ]),
    ...Object.entries(newer),
  ]);
  await app.menu('More', 'Recent work');
  await expect(items(page).last()).toContainText('comes from a newer xdray');
  await page.getByRole('button', { name: /^note\.json/ }).click();
  await expect(app.value('id')).toHaveText('10');
  await expect(app.bytes).toHaveValue('/////wAAAAoAAAAEAAAAKg==');
  await app.edit('id', '11');
  await untilSaved(
    page,
    ({ listed, savedAt, parts }) => listed && savedAt && !parts.pasted?.startsWith('sample'),
  );
  expect(await database(page)).toMatchObject(newer);
});

test('work that brought the page down is not opened again by itself', async ({ app, context }) => {
  await app.edit('recipient', 'harbour');
  await untilEditSaved(app.page);
  const after = await newTab(context, (tab) =>
    tab.addInitScript(() => sessionStorage.setItem('xdray.restoring', 'yes')),
  );
  await expect(recipient(after)).toContainText('depot');
  await after.page.locator('.notice').getByRole('button', { name: 'Recent work' }).click();
  await expect(items(after.page)).toHaveText([/A parcel/]);
});

const FAILURES = {
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room', 'QuotaExceededError');
    };
  },
  unavailable: () => {
    const get = () => {
      throw new DOMException('Access is denied', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { get });
  },
};

for (const [cause, breakStorage] of Object.entries(FAILURES)) {
  test(`storage that is ${cause} gives one notice, and the page goes on`, async ({ context }) => {
    const app = await newTab(context, (tab) => tab.addInitScript(breakStorage));
    const notice = app.page.locator('.notice');
    await app.edit('recipient', 'harbour');
    await expect(notice).toContainText(`not being saved: this browser's storage is ${cause}`);
    await notice.getByRole('button', { name: 'Dismiss' }).click();
    await app.edit('recipient', 'quay');
    await expect(recipient(app)).toContainText('quay');
    // The list waits for every write, so a second notice would be there by then.
    await app.menu('More', 'Recent work');
    await expect(app.page.getByRole('dialog')).toContainText(/Nothing yet|unavailable/);
    await expect(notice).toBeHidden();
  });
}
