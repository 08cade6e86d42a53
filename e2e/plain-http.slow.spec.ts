import { test as base, expect } from './fixtures.ts';

// Browsers trust loopback addresses as they do https, so the test server goes by another name.
const test = base.extend({
  launchOptions: [
    ({ launchOptions }, use) =>
      use({
        ...launchOptions,
        args: [...launchOptions.args, '--host-resolver-rules=MAP xdray.test 127.0.0.1'],
      }),
    { scope: 'worker' },
  ],
  baseURL: ({ baseURL }, use) => use(baseURL.replace('127.0.0.1', 'xdray.test')),
});

test.use({ reuseContext: false, permissions: [] });

test('on plain http the bytes and an export are copied', async ({ app, page }) => {
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await app.edit('recipient', 'z');
  const edited = await app.bytes.inputValue();
  async function expectCopied(notice, text) {
    await expect(page.locator('.notice')).toContainText(notice);
    await app.bytes.fill('');
    await page.keyboard.press('ControlOrMeta+V');
    await expect(app.bytes).toHaveValue(text);
  }
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await expectCopied('Copied the bytes', edited);
  await expect(app.value('recipient')).toContainText('"z"');
  await app.menu('Export', 'Copy as', 'Hex');
  await expectCopied('Copied as Hex', edited.replace(/\s/g, ''));
});
