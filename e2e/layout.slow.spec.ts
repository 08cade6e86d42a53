import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './fixtures.ts';

test('the chosen theme outlasts a reload', async ({ app, page }) => {
  await app.menu('More', 'Theme', 'Dark');
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

const overflows = (page) =>
  page.evaluate(() => document.querySelector('.app').scrollWidth > innerWidth);

test('at 1024 px all three panes fit', async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  await app.menu('Examples', 'NFSv3 capture');
  await expect(app.words).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('button', { name: 'Share' })).toBeInViewport({ ratio: 1 });
  expect(await overflows(page)).toBe(false);
});

test('on a phone the panes are tabs, and editing works', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await expect(app.bytes).toBeHidden();
  await app.edit('flight', '2');
  await page.getByRole('tab', { name: 'Bytes', exact: true }).click();
  await expect(app.bytes).toHaveValue(/00000001 00000002 00000002/);
  expect(await overflows(page)).toBe(false);
});

// The slow tests take axe through every part of the page, in both themes.
test('axe finds nothing serious on the first screen', async ({ app: { page } }) => {
  await expect(page.locator('.view-lines')).toBeVisible();
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.filter(({ impact }) => /serious|critical/.test(impact))).toEqual([]);
});
