import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { fromHex } from '../test-support/bytes.ts';
import { expect, test } from './fixtures.ts';

const SPEC =
  'struct note { string text<>; int stars; };\nstruct box { opaque inside<>; int after; };';
const HELLO = '00000005 68656c6c 6f000000 00000003';
const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

test.beforeEach(async ({ app }) => {
  await app.drop({ name: 'note.x', bytes: utf16(SPEC) });
  await expect(app.page.getByRole('tab', { name: 'note.x' })).toBeVisible();
});

test('a dump is read unchanged, and the page says how', async ({ app, page }) => {
  await app.bytes.fill(
    '$ xxd note.bin\n00000000: 0000 0005 6865 6c6c 6f00 0000 0000 0003  ....hello.......\n',
  );
  await expect(app.value('text')).toContainText('"hello"');
  await expect(page.getByRole('button', { name: 'read as xxd, 16 bytes' })).toBeVisible();
  await expect(page.getByText(/shell prompt/)).toBeVisible();
});

test('of two readings the one that decodes is taken, and the other can be chosen', async ({
  app,
  page,
}) => {
  await app.chooseType('note');
  await app.bytes.fill('AAAAAAAAAAE');
  await expect(app.value('stars')).toContainText('1');
  await app.bytes.fill('0000000000000007');
  await expect(app.value('stars')).toContainText('7');
  await app.menu(/^read as hex/, 'Another form', 'Base64');
  await expect(page.getByRole('button', { name: 'read as base64, 12 bytes' })).toBeVisible();
});

test('an elided log is named, and its start can be used', async ({ app, page }) => {
  await app.bytes.fill('<Buffer 00 00 00 05 68 65 6c 6c 6f 00 00 00 ... 66 more bytes>');
  await expect(page.getByRole('alert').filter({ hasText: 'Line' })).toContainText(
    '66 more were left out',
  );
  await page.getByRole('button', { name: 'Use the first 12 bytes' }).click();
  await expect(app.value('text')).toContainText('"hello"');
});

test('a compressed file opens from the picker', async ({ app }) => {
  await app.openFiles({
    name: 'note.bin.gz',
    mimeType: 'application/gzip',
    buffer: gzipSync(fromHex(HELLO)),
  });
  await expect(app.value('text')).toContainText('"hello"');
});

// HELLO through xz and bzip2. Their decoders load late, and one is WebAssembly.
for (const [name, base64] of [
  [
    'note.xz',
    '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAPAAAABWhlbGxvAAAAAAAAAwDCJco3zUv/cAABKBDlC2xgH7bzfQEAAAAABFla',
  ],
  ['note.bz2', 'QlpoOTFBWSZTWV+RJ/kAAAFBAFoAAkSgADEMCBpppiUo4EY5R4u5IpwoSC/Ik/yA'],
]) {
  test(`${name} opens under the content security policy`, async ({ app }) => {
    await app.drop({ name, bytes: Buffer.from(base64, 'base64') });
    await expect(app.value('text')).toContainText('"hello"');
  });
}

test('a damaged archive is named, and nothing is lost', async ({ app, page }) => {
  await app.bytes.fill(HELLO);
  await app.drop({ name: 'bad.gz', bytes: gzipSync(fromHex(HELLO)).fill(0xff, 10) });
  await expect(page.getByRole('alert').filter({ hasText: 'bad.gz' })).toContainText('gzip');
  await expect(app.value('text')).toContainText('"hello"');
});

test('a folder of specs opens as tabs', async ({ app, page }, testInfo) => {
  const folder = testInfo.outputPath('specs');
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/a.x`, 'struct greeting { words what; int times; };');
  writeFileSync(`${folder}/b.x`, 'typedef string words<>;');
  writeFileSync(`${folder}/README`, 'not a spec');
  const chooser = page.waitForEvent('filechooser');
  await app.menu('More', 'Open a folder');
  await (await chooser).setFiles(folder);
  await expect(page.getByRole('tablist', { name: 'Spec files' }).getByRole('tab')).toHaveCount(2);
  await app.bytes.fill(HELLO);
  await expect(app.value('what')).toContainText('"hello"');
});

test('the encoded values of a JSON document open with a click', async ({ app }) => {
  const base64 = (hex) => Buffer.from(fromHex(hex)).toString('base64');
  await app.bytes.fill(
    JSON.stringify({
      id: 1,
      first: base64(HELLO),
      more: { second: base64('00000002 68690000 00000009') },
    }),
  );
  await app.messages.filter({ hasText: 'more.second' }).click();
  await expect(app.value('text')).toContainText('"hi"');
  await app.messages.filter({ hasText: 'first' }).click();
  await expect(app.value('text')).toContainText('"hello"');
});

test('a record-marked stream is found, and an edit keeps its marks right', async ({ app }) => {
  await app.bytes.fill(`80000010 ${HELLO} 00000008 00000005 68656c6c 80000008 6f000000 00000004`);
  await expect(app.tree.getByRole('row').nth(1)).toContainText('2 records');
  await expect(app.rows('stars').last()).toContainText('0x28');
  await app.rows('text').last().dblclick();
  await app.tree.getByRole('textbox').fill('hellooooo');
  await app.page.keyboard.press('Enter');
  await app.expectHex(
    `80000010 ${HELLO} 0000000c 00000009 68656c6c 6f6f6f6f 80000008 6f000000 00000004`,
  );
});

test('a start offset skips bytes, and offsets stay true to the input', async ({ app, page }) => {
  await app.bytes.fill(`ffff ${HELLO}`);
  await app.menu(/^read as/, 'Start offset');
  await page.getByRole('textbox', { name: 'Offset' }).fill('2');
  await page.keyboard.press('Enter');
  await expect(app.row('stars')).toContainText('0x0e');
  await expect(app.words.getByRole('row').nth(1)).toContainText('length 5');
});

test('an opaque is decoded in place, and an edit inside fixes its length', async ({
  app,
  page,
}) => {
  await app.chooseType('box');
  await app.bytes.fill(`00000010 ${HELLO} 00000063`);
  await app.rowMenu('inside', 'Decode as…');
  await page.getByRole('option', { name: /^note/ }).click();
  await expect(app.row('stars')).toContainText('0x10');
  await app.edit('text', 'hi');
  await app.expectHex('0000000c 00000002 68690000 00000003 00000063');
});
