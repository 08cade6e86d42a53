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
