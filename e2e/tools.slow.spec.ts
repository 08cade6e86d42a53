import { readFileSync } from 'node:fs';
import { fromHex, toBase64 } from '../test-support/bytes.ts';
import { expect, test } from './fixtures.ts';

const HEX =
  '0020000000000001000000056465706f7400000000000001000001a100000002000004b00000015e0000000100000001';
const JSON_FORM = {
  id: '9007199254740993',
  recipient: 'depot',
  via: { by: 'AIR', flight: 417 },
  grams: [1200, 350],
  signed_for: true,
};

test('the JSON view edits the bytes, and names the path of an error', async ({ app, page }) => {
  await page.getByRole('tab', { name: 'JSON' }).click();
  const json = page.getByRole('textbox', { name: 'JSON' });
  expect(JSON.parse(await json.inputValue())).toEqual(JSON_FORM);

  await json.fill(JSON.stringify({ ...JSON_FORM, grams: [1, 'two'] }, null, 2));
  await expect(page.getByRole('alert').filter({ hasText: 'grams' })).toContainText(
    'grams[1], line 10',
  );
  await app.expectHex(HEX);
  await page.getByRole('tab', { name: 'Tree' }).click();
  await page.getByRole('tab', { name: 'JSON' }).click();
  await expect(json).toHaveValue(/"two"/);

  await json.fill(JSON.stringify({ ...JSON_FORM, grams: [] }));
  await app.expectHex(HEX.replace('00000002000004b00000015e', '00000000'));
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(json).toHaveValue(/1200/);
});

test('find reaches folded rows, by name and by value', async ({ app, page }) => {
  await app.row('via').locator('.fold').click();
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('0x1a1');
  const selected = app.tree.getByRole('row', { selected: true });
  await expect(selected).toContainText('flight');
  await page.getByRole('searchbox').fill('i');
  await expect(page.getByRole('search')).toContainText('1 of 6');
  await page.keyboard.press('Enter');
  await expect(selected).toContainText('recipient');
  await page.getByRole('searchbox').fill('nowhere');
  await expect(page.getByRole('search')).toContainText('no match');
});

test('go to offset selects the field there', async ({ app, page }) => {
  await page.keyboard.press('ControlOrMeta+G');
  await page.getByRole('textbox', { name: 'Offset' }).fill('48');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('The last byte is at 47');
  await page.getByRole('textbox', { name: 'Offset' }).fill('0x26');
  await page.keyboard.press('Enter');
  await expect(app.tree.getByRole('row', { selected: true })).toContainText('350');
});

test('compare shows edits against the original, an inserted item as one difference', async ({
  app,
  page,
}) => {
  await app.rowMenu('[0]', 'Insert before');
  await app.edit('recipient', 'warehouse');
  const edited = await app.bytes.inputValue();
  await page.getByRole('button', { name: 'Compare' }).click();
  const rows = page.getByRole('table', { name: 'Differences' }).locator('tbody tr');
  await expect(rows).toHaveText([
    'changedrecipient0x08"depot"0x08"warehouse"',
    'addedgrams[0]0x240',
  ]);

  await page
    .getByRole('textbox', { name: 'Other payload' })
    .fill(edited.replace('000001a1', '00000002'));
  await expect(rows).toHaveText(['changedvia.flight0x1c20x1c417']);
  await rows.getByRole('button').click();
  await expect(app.tree.getByRole('row', { selected: true })).toContainText('flight');
});

const COPIES = {
  Hex: (text) => expect(text).toBe(HEX),
  Base64: (text) => expect(text).toBe(toBase64(fromHex(HEX))),
  'C array': (text) =>
    expect(
      text
        .match(/0x(..)/g)
        .join('')
        .replaceAll('0x', ''),
    ).toBe(HEX),
  JSON: (text) => expect(JSON.parse(text)).toEqual(JSON_FORM),
  'Annotated listing': (text) =>
    expect(text).toMatch(/^0014 {2}00 00 00 01 {2}via\.by +AIR selects flight$/m),
};

test('the value is copied in each format', async ({ app, page }) => {
  for (const [format, check] of Object.entries(COPIES)) {
    await app.menu('Export', 'Copy as', format);
    await expect(page.getByText(`Copied as ${format}`)).toBeVisible();
    check(await app.clipboard());
  }
});

test('a subtree is saved as binary, and its path copied', async ({ app, page }) => {
  const saved = page.waitForEvent('download');
  await app.rowMenu('via', 'Save as');
  await page.getByRole('menuitem', { name: 'Binary' }).click();
  const download = await saved;
  expect(download.suggestedFilename()).toBe('via.bin');
  expect(readFileSync(await download.path()).toString('hex')).toBe('00000001000001a1');

  await app.rowMenu('[1]', 'Copy path');
  await expect.poll(() => app.clipboard()).toBe('grams[1]');
});

test('a question mark lists the shortcuts', async ({ app, page }) => {
  await app.tree.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText(
    'Duplicate an item',
  );
  await page.keyboard.press('Escape');
  await expect(app.tree).toBeFocused();
});

test('on a phone Compare shows both sides of a difference', async ({ app, page }) => {
  await app.edit('recipient', 'harbour');
  await page.getByRole('button', { name: 'Compare' }).click();
  await page.setViewportSize({ width: 390, height: 800 });
  for (const text of ['"depot"', '"harbour"'])
    await expect(page.getByRole('dialog').getByText(text)).toBeInViewport({ ratio: 1 });
});
