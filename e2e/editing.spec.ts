import { expect, test } from './fixtures.ts';

// The first visit's parcel, written out from RFC 4506.
const ID = '00200000 00000001';
const DEPOT = '00000005 6465706f 74000000';
const VIA = '00000001 000001a1';
const GRAMS = '00000002 000004b0 0000015e';
const SIGNED = '00000001 00000001';
const parcel = ({ id = ID, recipient = DEPOT, via = VIA, grams = GRAMS, signed = SIGNED } = {}) =>
  [id, recipient, via, grams, signed].join(' ');

test('the first visit shows a decoded example', async ({ app }) => {
  await app.expectHex(parcel());
  await expect(app.type).toHaveValue('parcel');
  await expect(app.row('id')).toContainText('9007199254740993');
  await expect(app.words.getByRole('row').nth(4)).toContainText('"t", 3 bytes of padding');
  await expect(app.status).toContainText('48 of 48 bytes decoded, no problems');
});

test('a number is typed in decimal or hex, and a refusal states the range', async ({
  app,
  page,
}) => {
  await app.edit('flight', '0xffffffff');
  await app.edit('id', '18446744073709551615');
  const edited = parcel({ id: 'ffffffff ffffffff', via: '00000001 ffffffff' });
  await app.expectHex(edited);

  await app.edit('[0]', '2147483648');
  await expect(page.getByRole('alert').filter({ hasText: 'Not changed' })).toContainText(
    'from -2147483648 to 2147483647',
  );
  await page.keyboard.press('Escape');
  await app.expectHex(edited);
  await expect(app.tree).toBeFocused();
});

test('a longer string moves what follows, and its bytes are marked', async ({ app, page }) => {
  await app.row('recipient').dblclick();
  await page.keyboard.type('warehouse');
  await expect(app.row('recipient')).toContainText('9/32');
  await page.keyboard.press('Enter');
  await app.expectHex(parcel({ recipient: '00000009 77617265 686f7573 65000000' }));
  await expect(app.row('via')).toContainText('0x18');
  await expect(app.words.locator('.changed')).toHaveCount(16);
  await expect(app.status).toContainText('edited: 48 → 52 bytes');
});

test('another arm gets default values', async ({ app }) => {
  await app.choose('by', 'GROUND');
  await app.expectHex(parcel({ via: '00000000' }));
  await expect(app.rows('flight')).toHaveCount(0);
  await app.choose('via', 'AIR');
  await app.expectHex(parcel({ via: '00000001 00000000' }));
  await expect(app.value('flight')).toHaveText('0');
});

test('a bool is switched, and an optional turned off and on', async ({ app }) => {
  await app.row('signed_for').getByRole('checkbox').click();
  await app.expectHex(parcel({ signed: '00000001 00000000' }));
  await app.rowMenu('signed_for', 'Make absent');
  await app.expectHex(parcel({ signed: '00000000' }));
  await app.row('signed_for').getByRole('checkbox').click();
  await app.expectHex(parcel({ signed: '00000001 00000000' }));
});

test('array items are added, duplicated, moved and removed', async ({ app, page }) => {
  await app.row('grams').getByRole('button', { name: 'Add item' }).click();
  await app.expectHex(parcel({ grams: '00000003 000004b0 0000015e 00000000' }));
  await app.rowMenu('[0]', 'Duplicate');
  await app.expectHex(parcel({ grams: '00000004 000004b0 000004b0 0000015e 00000000' }));
  await expect(app.tree).toBeFocused();
  await page.keyboard.press('Alt+ArrowDown');
  await app.expectHex(parcel({ grams: '00000004 000004b0 0000015e 000004b0 00000000' }));
  await page.keyboard.press('Delete');
  await app.expectHex(parcel({ grams: '00000003 000004b0 0000015e 00000000' }));
});

test('floats, opaques, enums and linked lists are edited too', async ({ app, page }) => {
  await app.menu('Examples', 'Every XDR type');
  await app.edit('station', 'AA:bb cc dd ee ff');
  await expect(app.bytes).toHaveValue(/^aabbccdd eeff0000 /);
  await app.edit('pascals', '1.5');
  await expect(app.bytes).toHaveValue(/3fff8000 00000000 00000000 00000000/);
  await app.choose('overhead', 'STORM');
  await app.edit('gusts', '-0');
  await expect(app.bytes).toHaveValue(/00000002 00000000 80000000/);

  await app.rows('[1]').last().locator('.field .clip').click();
  await page.keyboard.press('Delete');
  await page.keyboard.press('+');
  await expect(app.value('remarks')).toContainText('2 items');
  // "…mast", its padding, then: an entry follows, an empty string, the end of the list.
  await expect(app.bytes).toHaveValue(/61737400 00000001 00000000 00000000 00000010/);
});

test('bytes are overtyped, inserted and deleted in the grid', async ({ app, page }) => {
  await page.getByRole('tab', { name: 'Grid' }).click();
  await page.locator('#byte-12').click();
  await page.keyboard.type('44');
  await expect(app.value('recipient')).toContainText('"Depot"');
  await page.keyboard.press('Insert');
  await page.keyboard.type('21');
  await expect(app.value('recipient')).toContainText('"D!epo"');
  await expect(app.problems).toBeVisible();
  await page.locator('#byte-17').click();
  await page.keyboard.press('Delete');
  await app.expectHex(parcel({ recipient: '00000005 44216570 6f000000' }));
  await expect(app.problems).toBeHidden();
});

test('undo and redo cover edits, the grid and pastes', async ({ app, page }) => {
  const undo = page.getByRole('button', { name: 'Undo' });
  await expect(undo).toBeDisabled();
  await app.edit('flight', '1');
  await page.getByRole('tab', { name: 'Grid' }).click();
  await page.locator('#byte-0').click();
  await page.keyboard.type('ff');
  await app.bytes.fill('00000001');
  await expect(app.type).toHaveValue('speed');

  await page.keyboard.press('ControlOrMeta+Z');
  await app.expectHex(parcel({ id: 'ff200000 00000001', via: '00000001 00000001' }));
  await expect(app.type).toHaveValue('parcel');
  await undo.click();
  await app.expectHex(parcel({ via: '00000001 00000001' }));
  await undo.click();
  await app.expectHex(parcel());
  await expect(app.status).not.toContainText('edited');
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await app.expectHex(parcel({ via: '00000001 00000001' }));
});

test('after an edit the box holds base64, as it was pasted, and Copy takes it', async ({
  app,
  page,
}) => {
  const base64 = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex').toString('base64');
  await app.bytes.fill(base64(parcel()));
  await app.edit('recipient', 'z');
  const expected = base64(parcel({ recipient: '00000001 7a000000' }));
  await expect(app.bytes).toHaveValue(expected);
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect.poll(() => app.clipboard()).toBe(expected);
});

test('a new value is built from no bytes', async ({ app, page }) => {
  await app.bytes.fill('');
  await page.getByRole('button', { name: 'New value of parcel' }).click();
  await app.expectHex('00000000 00000000 00000000 00000000 00000000 00000000');
  await expect(app.value('by')).toContainText('GROUND');
});

test('one selection shows in the tree, the bytes and the strip', async ({ app }) => {
  await app.select('grams');
  await expect(app.words.getByRole('row', { selected: true })).toHaveCount(3);
  await expect(app.strip).toContainText('parcel › grams');
  await expect(app.strip).toContainText('int<> · 0x1c–0x27 · parcel.x:16');

  await app.row('via').locator('.fold').click();
  await app.words.getByRole('row').nth(6).click();
  await expect(app.tree.getByRole('row', { selected: true })).toContainText('flight');
});

test('the keyboard alone reaches and edits a value', async ({ app, page }) => {
  for (const key of ['Alt+2', 'Home', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowLeft'])
    await page.keyboard.press(key);
  await expect(app.row('via')).toHaveAttribute('aria-expanded', 'false');
  for (const key of ['ArrowRight', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('menuitemradio', { name: 'AIR' })).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await expect(page.getByRole('menuitemradio', { name: 'GROUND' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(app.tree).toBeFocused();
  for (const key of ['End', 'Space']) await page.keyboard.press(key);
  await app.expectHex(parcel({ via: '00000000', signed: '00000001 00000000' }));
});

test('the panes can be resized', async ({ page, app }) => {
  const width = async () => (await app.tree.boundingBox()).width;
  const before = await width();
  await page.getByRole('separator', { name: 'Resize the left pane' }).press('ArrowLeft');
  await expect.poll(width).toBeGreaterThan(before);
});

test('what was typed is kept when the editor switches to hex', async ({ app, page }) => {
  await app.row('recipient').dblclick();
  await page.keyboard.type('zz');
  await page.getByRole('button', { name: 'as hex', exact: true }).click();
  await expect(app.tree.getByRole('textbox')).toHaveValue('7a7a');
});

test('a spec file is added, renamed, closed and brought back', async ({ app, page }) => {
  const tabs = page.getByRole('tablist', { name: 'Spec files' }).getByRole('tab');
  await page.getByRole('button', { name: 'Add a file' }).click();
  await app.menu('Spec file actions', 'Rename');
  await page.getByRole('textbox', { name: 'File name' }).fill('more.x');
  await page.keyboard.press('Enter');
  await expect(tabs).toHaveText(['parcel.x', 'more.x']);

  await tabs.first().click();
  await app.menu('Spec file actions', 'Close this file');
  await app.pasteSpec('typedef int later;');
  await page.locator('.notice').getByRole('button', { name: 'Undo' }).click();
  await expect(tabs).toHaveText(['more.x', 'parcel.x']);
  await expect(app.row('recipient')).toBeVisible();
  await app.chooseType('later');
});

test('the grid has eight bytes a row where sixteen would be too small to read', async ({
  app: { page },
}) => {
  await page.getByRole('tab', { name: 'Grid' }).click();
  const offsets = page.getByRole('grid', { name: 'Byte grid' }).getByRole('rowheader');
  await expect(offsets.nth(1)).toHaveText('0010');
  await page.setViewportSize({ width: 1024, height: 700 });
  await expect(offsets.nth(1)).toHaveText('0008');
});
