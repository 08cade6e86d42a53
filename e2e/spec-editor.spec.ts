import { FILES, openShapes, PARCEL, test } from './editor.ts';
import { expect } from './fixtures.ts';

test.describe('text', () => {
  test('filling the input replaces the file', async ({ editor }) => {
    await editor.click('route via');
    await editor.input.fill('const A = 1;');
    expect(await editor.text()).toBe('const A = 1;');
  });

  test('faults are marked as they are typed, with hints', async ({ editor, page }) => {
    await editor.click('route via');
    await editor.press('End');
    await page.keyboard.type(' sped s; opaque o;');
    await expect(page.locator('.squiggly-error')).toHaveCount(1);
    await expect.poll(() => editor.lineUnder('.squiggly-warning')).toContain('sped s;');
    await editor.hoverOver('sped s', 'sped');
    await expect(editor.hover).toContainText('did you mean "speed"?');
    await editor.press('Shift+Home', 'Delete');
    await expect(page.locator('.squiggly-error, .squiggly-warning')).toHaveCount(0);
  });

  test('other work brings its own text, which undo leaves alone', async ({ app, editor }) => {
    await app.pasteSpec('const A = 1;');
    await app.menu('Examples', 'A parcel');
    await expect(editor.lines.first()).toHaveText('const MAX_NAME = 32;');
    await editor.input.focus();
    await editor.press('ControlOrMeta+Z');
    expect(await editor.text()).toBe(PARCEL);
  });
});

test.describe('one selection', () => {
  const selectedField = (app) => app.tree.locator('[aria-selected=true] .field');

  test('goes from tree to spec and back, but not by typing', async ({ app, editor, page }) => {
    await app.select('recipient');
    await editor.expectMarked('string recipient<MAX_NAME>;');
    await editor.click('route via');
    await expect(selectedField(app)).toHaveText('via');
    await editor.press('ArrowDown');
    await expect(selectedField(app)).toHaveText('grams');
    await editor.press('End');
    await page.keyboard.type('\nopaque extra[0];');
    await expect(app.row('extra')).toBeVisible();
    await expect(selectedField(app)).toHaveText('grams');
    await editor.expectMarked('int grams<>; /* one per box */');
  });

  test('turns to its file and line, and lets the user type elsewhere', async ({ app, editor }) => {
    await openShapes(app, editor);
    await app.bytes.fill('00000001'.repeat(7));
    await app.chooseType('segment');
    await app.select('down');
    await expect(editor.tab).toHaveText('basics.x');
    await editor.expectMarked('hyper down;');
    await expect(app.tree).toBeFocused();
    await editor.showFile('shapes.x');
    await app.pasteSpec(FILES['shapes.x'].replace('ink', 'paint'));
    await expect(app.row('paint')).toBeVisible();
    await expect(editor.tab).toHaveText('shapes.x');
  });
});

test.describe('language', () => {
  test('completes keywords, types and constants', async ({ editor, page }) => {
    await editor.input.focus();
    await editor.press('ControlOrMeta+End');
    const steps = { typed: 'typedef', ' rou': 'route', ' ways<MAX': 'MAX_NAME' };
    for (const [typed, offered] of Object.entries(steps)) {
      await page.keyboard.type(typed);
      await expect(editor.suggestions.first()).toHaveText(offered);
      await editor.press('Tab');
    }
    await page.keyboard.type('>; stru');
    await expect(editor.suggestions).toHaveText(['struct']);
    await editor.press('Enter');
    expect(await editor.text()).toBe(`${PARCEL}typedef route ways<MAX_NAME>; stru\n`);
  });

  test('goes to a definition and its references across files', async ({ app, editor, page }) => {
    await openShapes(app, editor);
    await editor.click('point to', 'point');
    await editor.press('F12');
    await expect(editor.tab).toHaveText('basics.x');
    await editor.expectCaretOn('struct point {');
    await editor.press('Shift+F12');
    const options = page.getByRole('dialog', { name: '2 references to point' }).getByRole('option');
    await expect(options).toHaveText([/basics.x:83/, /shapes.x:2/, /point to;shapes.x:3/]);
    await options.last().click();
    await expect(editor.input).toBeFocused();
    await editor.expectCaretOn('point to;');

    await page.keyboard.down('ControlOrMeta');
    await editor.click('colour ink', 'colour');
    await page.keyboard.up('ControlOrMeta');
    await editor.expectCaretOn('enum colour { RED = 0, GREEN = 1, BLUE = 2 };');
  });
});
