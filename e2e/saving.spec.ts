import { readFileSync } from 'node:fs';
import { App, expect, test } from './fixtures.ts';
import { database, items, recipient, untilSaved, untilSavingHasBegun } from './saved-work.ts';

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

test('a reload keeps the edits to a lesson, and the lesson', async ({ page }) => {
  const app = new App(page);
  await app.open('#lesson=integers');
  await app.bytes.fill((await app.bytes.inputValue()).replace(/..$/, '7e'));
  await untilSaved(page, ({ listed }) => listed);
  await page.reload();
  await expect(app.bytes).toHaveValue(/7e$/);
  await expect(page).toHaveURL(/#lesson=integers$/);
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
