import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PARCEL, test } from './editor.ts';
import { expect } from './fixtures.ts';

const NOTE = 'struct note { string text<>; int stars; };';
const HELLO = '00000005 68656c6c 6f000000 00000003';

test('a click and a paste replace the example, and Undo brings it back', async ({
  app,
  editor,
  page,
}) => {
  const example = await app.bytes.inputValue();
  await editor.click('route via');
  await app.paste(NOTE);
  await expect(editor.lines).toHaveText([NOTE]);
  await app.bytes.click();
  await app.paste(HELLO);
  await expect(app.bytes).toHaveValue(HELLO);
  await expect(app.value('text')).toContainText('"hello"');

  await page.keyboard.press('ControlOrMeta+Z');
  await expect(app.bytes).toHaveValue(example);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(app.value('recipient')).toContainText('"depot"');
  expect(await editor.text()).toBe(PARCEL);
});

test("the editor's own undo brings the example back, and a small paste is an edit", async ({
  app,
  editor,
}) => {
  await editor.click('route via');
  await app.paste(NOTE);
  await expect(app.type).toHaveValue('note');
  await editor.press('ControlOrMeta+Z', 'ControlOrMeta+End');
  await app.paste('const MORE = 1;');
  expect(await editor.text()).toBe(`${PARCEL}const MORE = 1;`);

  const example = await app.bytes.inputValue();
  await app.bytes.press('ControlOrMeta+End');
  await app.paste(' 0000002a');
  await expect(app.bytes).toHaveValue(`${example} 0000002a`);
});

test('Option+3 types "#", and Undo works on a Russian layout', async ({ app, editor }) => {
  /** Whether the page let the key go on to do what it would. */
  const press = (box, init) =>
    box.evaluate(
      (target, key) =>
        target.dispatchEvent(
          new KeyboardEvent('keydown', { ...key, bubbles: true, cancelable: true }),
        ),
      init,
    );
  await editor.input.focus();
  expect(await press(editor.input, { key: '#', code: 'Digit3', altKey: true })).toBe(true);
  await expect(editor.input).toBeFocused();

  await app.edit('flight', '2');
  await press(app.tree, { key: 'я', code: 'KeyZ', ctrlKey: true });
  await expect(app.value('flight')).toHaveText('417');
});

test('a browser that refuses to copy is asked again on a click, and then named', async ({
  app,
  page,
}) => {
  await page.evaluate(() => {
    const refuse = () => Promise.reject(new DOMException('No', 'NotAllowedError'));
    Object.assign(navigator.clipboard, { write: refuse, writeText: refuse });
    document.execCommand = () => false;
  });
  const notice = page.locator('.notice');
  await app.menu('Export', 'Copy as', 'JSON');
  await notice.getByRole('button', { name: 'Copy' }).click();
  await expect(notice).toContainText('does not let this page use the clipboard');
  const download = page.waitForEvent('download');
  await notice.getByRole('button', { name: 'Save as a file' }).click();
  expect(JSON.parse(readFileSync(await (await download).path(), 'utf8')).recipient).toBe('depot');
});

test('opened from a file, the page says how to serve it', async ({ page, faults }, { project }) => {
  for (const path of ['index.html', resolve(project.outputDir, '../site/index.html')]) {
    await page.goto(pathToFileURL(path).href);
    await expect(page.getByText('npm start')).toBeVisible();
  }
  // The browser reports each file that it will not load.
  expect(faults.splice(0).filter((fault) => !/file:|ERR_F/.test(fault))).toEqual([]);
});
