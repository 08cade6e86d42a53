import { App, expect, test } from './fixtures.ts';
import { database, items, recipient, untilEditSaved, untilSaved } from './saved-work.ts';

// These tests close tabs, crash them and break their storage.
test.use({ reuseContext: false });

async function newTab(context, prepare) {
  const app = new App(await context.newPage());
  await prepare?.(app.page);
  await app.open();
  return app;
}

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
