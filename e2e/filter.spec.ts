import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures.ts';

test.beforeEach(async ({ app }) => {
  await app.menu('Examples', 'NFS stale file handle');
  await expect(app.report).toContainText('Stale handle');
});

test('the Filter box completes, and marks a mistake at its place', async ({ app, page }) => {
  await app.filter.pressSequentially('stab');
  await page.keyboard.press('Tab');
  await page.keyboard.type('== UNST');
  await page.keyboard.press('Tab');
  await expect(app.filter).toHaveValue('stable == UNSTABLE ');
  await page.keyboard.press('Enter');
  await expect(app.messages).toHaveText([/WRITE call/]);
  await expect(app.value('stable')).toContainText('UNSTABLE');

  await app.filter.fill('count > 0 and ofset > 0');
  await page.keyboard.press('Escape');
  await expect(page.locator('.filter-problem')).toContainText('did you mean "offset"');
  await expect(page.locator('.filter-box mark')).toHaveText('ofset');
  await expect(app.messages).toHaveCount(1);
});

test('a row of the tree makes a filter and a column, and they export', async ({ app, page }) => {
  await app.rowMenu('prog', 'Add as column');
  await expect(page.getByRole('columnheader', { name: 'mapping.prog' })).toBeVisible();
  await app.rowMenu('prog', 'Filter by this value');
  await expect(app.messages).toHaveText([/GETPORT call.*MOUNT/]);
  const saved = page.waitForEvent('download');
  await app.menu('More for the list', 'CSV');
  const lines = readFileSync(await (await saved).path(), 'utf8').trim();
  expect(lines.split('\n')).toEqual([expect.stringMatching(/prog$/), expect.stringMatching(/^1,/)]);
});

test('the timeline filters by keyboard and by dragging', async ({ app, page }) => {
  const timeline = page.getByRole('slider', { name: /^Timeline/ });
  for (const key of ['End', 'Shift+PageUp', 'Enter']) await timeline.press(key);
  await expect(app.messages).toHaveText([/LOOKUP/, /LOOKUP/, /READ/, /READ/]);

  await app.filter.fill('');
  const { x, y, width } = await timeline.boundingBox();
  await page.mouse.move(x + width * 0.8, y + 9);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.9, y + 9);
  await page.mouse.up();
  await expect(app.messages).toHaveText([/READ call/, /STALE/, /GETATTR call/, /STALE/]);
});
