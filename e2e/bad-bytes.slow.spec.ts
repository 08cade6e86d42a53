import { expect, test } from './fixtures.ts';

const PARCEL =
  '00200000 00000001 00000005 6465706f 74000000 00000001 000001a1 00000002 000004b0 0000015e 00000001 00000001';
const WORDS = PARCEL.split(' ');

test('a problem says what was expected and found, and leads to its row, bytes and line', async ({
  app,
}) => {
  await app.bytes.fill(WORDS.with(5, '00000007').join(' '));
  await expect(app.problems).toContainText('via.by at 0x14 expected GROUND or AIR, found 7');
  await expect(app.words.locator('.fault-error')).toHaveCount(4);
  await app.problems.getByRole('button', { name: /via\.by/ }).click();
  await expect(app.tree.getByRole('row', { selected: true })).toContainText('by');
  await expect(app.strip).toContainText('0x14–0x17 · parcel.x:5');

  await app.edit('recipient', 'z');
  await app.choose('by', 'AIR');
  await app.expectHex([...WORDS.slice(0, 2), '00000001 7a000000', ...WORDS.slice(5)].join(' '));
  await expect(app.problems).toBeHidden();
});

test('text that cannot be read gets its line and column, and the tree is marked stale', async ({
  app,
  page,
}) => {
  await app.bytes.fill('00 00 00 01\n00 0g 00 02');
  await expect(page.getByRole('alert').filter({ hasText: 'Line' })).toContainText(
    'Line 2, column 5',
  );
  await expect(page.getByText('Stale: the Bytes box')).toBeVisible();
  await expect(app.bytes).toHaveValue('00 00 00 01\n00 0g 00 02');
});

test('while the spec has errors the earlier tree is stale', async ({ app, page }) => {
  await app.pasteSpec('struct parcel { hyper id; int rest[10] };\nstruct other { int a b; };');
  await expect(page.getByText('Stale: the spec has errors')).toBeVisible();
  await expect(app.row('recipient')).toBeVisible();
  await expect(
    page.getByRole('list', { name: 'Problems in the spec' }).getByRole('button'),
  ).toHaveCount(2);
  await page.getByRole('button', { name: 'Use what compiles' }).click();
  await expect(app.value('rest')).toContainText('10 items');
});

test('one click mends a length prefix', async ({ app }) => {
  await app.chooseType('parcel');
  await app.bytes.fill(`00000030 ${PARCEL}`);
  await expect(app.problems).toContainText('a length prefix of 4 bytes');
  await app.problems.getByRole('button', { name: 'Skip 4 bytes' }).click();
  await expect(app.status).toContainText('no problems');
  await expect(app.value('recipient')).toContainText('"depot"');
});

test('the Type box ranks the types and says how far each got', async ({ app, page }) => {
  await app.type.click();
  await expect(page.getByRole('option')).toHaveText([
    /^parcel.*uses every byte/,
    /^(speed|route).*(ends after|fails at)/,
    /^(speed|route).*(ends after|fails at)/,
  ]);
});

test('with no spec, likely strings and lengths are pointed out', async ({ app }) => {
  await app.menu('More', 'Start blank');
  await app.bytes.fill(PARCEL);
  await expect(app.words.getByRole('row').nth(2)).toContainText(
    'likely the length of the string "depot"',
  );
  await expect(app.tree).toBeHidden();
});

test('undefined names and flags are supplied in a panel', async ({ app, page }) => {
  await app.pasteSpec(
    'struct t {\n  opaque id[ID_SIZE];\n  stamp when;\n#ifdef WIDE\n  int extra;\n#endif\n};',
  );
  await app.chooseType('t');
  await app.bytes.fill('aabbccdd 00000000 00000007 00000009');
  await expect(app.problems).toContainText('a definition of ID_SIZE');
  await expect(page.getByText('2 undefined names, 1 flag')).toBeVisible();
  await page.getByRole('button', { name: 'Supply it' }).click();
  await expect(page.getByLabel('ID_SIZE')).toBeFocused();
  await page.getByLabel('ID_SIZE').fill('4');
  await page.getByLabel('stamp').fill('unsigned hyper');
  await page.keyboard.press('Enter');
  await expect(app.value('when')).toContainText('7');
  await page.getByLabel('WIDE').check();
  await expect(app.value('extra')).toContainText('9');
  await expect(app.status).toContainText('no problems');
});

test('control and direction-changing characters are shown as escapes', async ({ app }) => {
  const text = Buffer.from('<b>\u202e\x1b\n');
  await app.bytes.fill(
    [...WORDS.slice(0, 2), '00000008', text.toString('hex'), ...WORDS.slice(5)].join(' '),
  );
  await expect(app.value('recipient')).toContainText('"<b>\\u{202e}\\x1b\\n"');
});

test('bytes pasted while a protocol loads are not lost to a change of the spec', async ({
  app,
  page,
}) => {
  const held = [];
  await page.route('**/stellar-*.js', (route) => held.push(route));
  await app.bytes.fill('00000005 68656c6c 6f000000 00000003');
  await expect.poll(() => held.length).toBe(1);
  await app.pasteSpec('struct note { string text<>; int stars; };');
  await held[0].continue();
  await expect(app.value('text')).toContainText('"hello"');
  await expect(app.type).toHaveValue('note');
});
