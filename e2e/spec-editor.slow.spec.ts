import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { chooseStellar, Editor, FILES, MONACO, openShapes, PARCEL, test } from './editor.ts';
import { App, expect } from './fixtures.ts';

test.describe('until Monaco is there', () => {
  test('a text box takes edits, then hands over text, focus and caret', async ({ page }) => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route(MONACO, (route) => held.then(() => route.continue()));
    const editor = new Editor(page);
    await page.goto('./', { waitUntil: 'commit' });
    await expect(editor.input).toHaveValue(PARCEL);
    await editor.input.focus();
    await editor.press('ControlOrMeta+Home', 'ArrowDown');
    await page.keyboard.type('/* ');
    const before = await editor.input.boundingBox();

    release();
    let typed = '';
    while ((await editor.lines.count()) === 0) {
      const digit = String(typed.length % 10);
      typed += digit;
      await page.keyboard.type(digit, { delay: 50 });
    }
    await page.keyboard.type(' */');
    await expect(editor.input).toBeFocused();
    expect(await editor.text()).toBe(PARCEL.replace('\n\n', `\n/* ${typed} */\n`));
    const after = await page.locator('.monaco-editor .editor-scrollable').boundingBox();
    expect(Math.abs(after.x - before.x)).toBeLessThanOrEqual(1);
    expect(after.y).toBe(before.y);
  });

  test('the text box stays if Monaco cannot load', async ({ page }) => {
    // A script that is cut short fails as a lost connection does, without the browser's own log line.
    await page.route(MONACO, (route) =>
      route.fulfill({ contentType: 'text/javascript', body: '{' }),
    );
    const app = new App(page);
    const asked = page.waitForResponse(MONACO);
    await app.open();
    await asked;
    await app.pasteSpec(PARCEL.replace('recipient', 'addressee'));
    await app.select('addressee');
    await app.strip.getByRole('button', { name: 'parcel.x:14' }).click();
    await new Editor(page).expectCaretOn('string addressee<MAX_NAME>;');
  });
});

test('typing gives exactly what was typed', async ({ app, editor, page }) => {
  const text = `${PARCEL.slice(21)}typedef\nint\nin[2]; const S = "a";\nstruct s {\nspe\nb; };`;
  await editor.clear();
  await expect(page.locator('.editorPlaceholder')).toHaveText(/Paste or type/);
  await page.keyboard.type(text);
  expect(await editor.text()).toBe(text);
  await expect(app.type).toBeVisible();
});

test('200 KB can be pasted or inserted', async ({ app, editor, page }) => {
  const many = Array.from({ length: 6000 }, (_, i) => `struct s${i} {\n\tint a; /* é */\n  };\n`);
  const [pasted, inserted] = [PARCEL + many.join(''), many.join('') + PARCEL];
  await app.pasteSpec(pasted);
  expect((await editor.text()) === pasted).toBe(true);
  await page.keyboard.insertText(inserted);
  expect((await editor.text()) === inserted).toBe(true);
});

test('each file has its own undo, scroll place and line ends', async ({ app, editor, page }) => {
  await openShapes(app, editor);
  await editor.input.focus();
  await page.keyboard.type('/*1*/');
  await editor.showFile('basics.x');
  await editor.input.focus();
  await editor.press('ControlOrMeta+End');
  await page.keyboard.type('\n/*2*/');
  await editor.showFile('shapes.x');
  await editor.input.focus();
  await editor.press('ControlOrMeta+Z');
  expect(await editor.text()).toBe(FILES['shapes.x']);
  await editor.showFile('basics.x');
  await expect(editor.lines.filter({ hasText: '/*2*/' })).toBeInViewport();
  const download = page.waitForEvent('download');
  await app.menu('Spec file actions', 'Save this file');
  expect(readFileSync(await (await download).path(), 'utf8')).toBe(`${FILES['basics.x']}\r\n/*2*/`);
});

test('editing a built-in spec keeps the caret and undo', async ({ app, editor, page }) => {
  await chooseStellar(app, editor);
  const original = await editor.text();
  await editor.press('ControlOrMeta+Home');
  await page.keyboard.type('/');
  await expect(page.getByRole('button', { name: 'Spec: My spec' })).toBeVisible();
  await page.keyboard.type('**/');
  expect(await editor.text()).toBe(`/**/${original}`);
  await editor.press('ControlOrMeta+Z');
  expect(await editor.text()).toBe(original);
});

test('Tab indents, and leaves after Escape', async ({ editor }) => {
  await editor.clear();
  await editor.press('Tab');
  expect(await editor.text()).toBe('    ');
  await editor.press('End', 'Escape', 'Tab');
  await expect(editor.input).not.toBeFocused();
  await editor.input.focus();
  await editor.press('Escape', 'Shift+Tab');
  await expect(editor.input).not.toBeFocused();
  expect(await editor.text()).toBe('    ');
});

test('completes the missing cases of an unclosed union', async ({ app, editor, page }) => {
  await openShapes(app, editor);
  await editor.clear();
  await page.keyboard.type('union u switch (colour c) {\ncase ');
  await expect(editor.suggestions).toHaveText(['RED', 'GREEN', 'BLUE']);
  await editor.press('ArrowDown', 'ArrowDown', 'Enter');
  await page.keyboard.type(': void;\n');
  await editor.press('Control+Space');
  await expect(editor.suggestions).toHaveText(['case RED:', 'case BLUE:', /all/, 'default:']);
  await editor.press('ArrowDown', 'ArrowDown', 'Enter');
  expect(await editor.text()).toBe(
    'union u switch (colour c) {\ncase GREEN: void;\ncase RED:\n    void;\ncase BLUE:\n    void;',
  );
});

test('completes and explains a hint', async ({ app, editor, page }) => {
  await openShapes(app, editor);
  await editor.clear();
  await page.keyboard.type('typedef opaque packed<>; // @ho');
  await expect(editor.suggestions).toHaveText([/holds/]);
  await editor.press('Tab');
  await page.keyboard.type(' ');
  await expect(editor.suggestions.first()).toBeVisible();
  await page.keyboard.type('poi');
  await expect(editor.suggestions.first()).toHaveText(/point/);
  await editor.press('Tab');
  expect(await editor.text()).toBe('typedef opaque packed<>; // @holds point');
  await editor.hoverOver('typedef opaque', 'holds');
  await expect(editor.hover).toContainText('@holds');
});

test('hover gives size, comment and definition, as text', async ({ app, editor, page }) => {
  await editor.hoverOver('route via', 'route');
  await expect(editor.hover).toContainText('4 to 8 bytes on the wire');
  await editor.hoverOver('struct parcel', 'parcel');
  await expect(editor.hover).toContainText('At least 24 bytes on the wire, unbounded');
  await page.mouse.move(900, 20);
  await openShapes(app, editor);
  await editor.hoverOver('point to', 'point');
  await expect(editor.hover).toContainText('12 bytes on the wire, fixed');
  await expect(editor.hover).toContainText('A [place](x) on the <b>plane</b>');
  await expect(editor.hover).toContainText('hyper down;');
  await expect(editor.hover).toBeInViewport({ ratio: 1 });
});

test('the outline opens by key and by menu', async ({ app, editor, page }) => {
  const outline = page.getByRole('dialog', { name: 'Outline' });
  await editor.input.focus();
  await editor.press('ControlOrMeta+Shift+O');
  await expect(outline.getByRole('option')).toHaveText([/MAX_NAME/, /speed/, /route/, /parcel/]);
  await editor.press('ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
  await expect(editor.input).toBeFocused();
  await editor.expectCaretOn('union route switch (speed by) {');

  await chooseStellar(app, editor);
  await app.menu('Spec file actions', 'Outline');
  await expect(outline.getByRole('combobox')).toBeFocused();
  await page.keyboard.type('scval\n');
  await expect(editor.tab).toHaveText('contract-value.x');
  await expect(editor.input).toBeFocused();
  await editor.expectCaretOn('union SCVal switch (SCValType type)');
});

test('undo and the selection outlive a change of layout', async ({ app, editor, page }) => {
  await editor.input.focus();
  await editor.press('ControlOrMeta+End');
  await page.keyboard.type('typed');
  await expect(editor.suggestions).toHaveText(['typedef']);
  await page.setViewportSize({ width: 390, height: 700 });
  await page.getByRole('tab', { name: 'Spec', exact: true }).click();
  await editor.input.focus();
  await editor.press('ControlOrMeta+Z');
  await page.getByRole('tab', { name: 'Value' }).click();
  await app.select('flight');
  await page.getByRole('tab', { name: 'Spec', exact: true }).click();
  await editor.expectMarked('unsigned int flight;');
  await page.setViewportSize({ width: 1440, height: 800 });
  await expect(app.tree).toBeVisible();
  expect(await editor.text()).toBe(PARCEL);
});

test('both themes colour the text, and pass axe', async ({ app, editor, page }) => {
  await app.select('recipient');
  const keyword = editor.lines.getByText('const', { exact: true });
  const colours = { dark: 'rgb(195, 163, 247)', light: 'rgb(114, 54, 196)' };
  for (const [colorScheme, colour] of Object.entries(colours)) {
    await page.emulateMedia({ colorScheme });
    await expect(keyword).toHaveCSS('color', colour);
    const { violations } = await new AxeBuilder({ page }).include('[data-pane=spec]').analyze();
    expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);
  }
});
