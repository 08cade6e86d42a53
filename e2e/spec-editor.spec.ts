import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { App, expect, test as base } from './fixtures.ts';

const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:";
const MONACO = /code-editor-[\w-]+\.js$/;
const PARCEL = readFileSync('src/examples/parcel.x', 'utf8');
const FILES = {
  'shapes.x': 'struct segment {\n    point from;\n    point to;\n    colour ink;\n};\n',
  'basics.x': [
    'enum colour { RED = 0, GREEN = 1, BLUE = 2 };',
    ...Array(80).fill(''),
    '/* A [place](x) on the <b>plane</b> */',
    'struct point {',
    '    int across;',
    '    hyper down;',
    '};',
  ].join('\r\n'),
};

class Editor {
  constructor(page) {
    this.page = page;
    this.input = page.getByRole('textbox', { name: 'Specification' });
    this.lines = page.locator('.view-line');
    this.suggestions = page.locator('.suggest-widget.visible .monaco-list-row .label-name');
    this.hover = page.locator('.monaco-hover:not(.hidden)');
    this.tab = page.getByRole('tablist', { name: 'Spec files' }).locator('[aria-selected=true]');
  }

  ready() {
    return expect(this.lines.first()).toBeVisible({ timeout: 30_000 });
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async text() {
    await this.input.focus();
    await this.press('ControlOrMeta+A', 'ControlOrMeta+C');
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async clear() {
    await this.input.focus();
    await this.press('ControlOrMeta+A', 'Delete');
  }

  /** The middle of a word in the first drawn line that holds `line`. */
  async pointAt(line, word = line) {
    const found = this.lines.filter({ hasText: line }).first();
    const { x, y, width, height } = await found.locator('> span').boundingBox();
    const text = await found.textContent();
    return [x + (width * (text.indexOf(word) + word.length / 2)) / text.length, y + height / 2];
  }

  async click(line, word) {
    await this.page.mouse.click(...(await this.pointAt(line, word)));
  }

  async hoverOver(line, word) {
    await this.page.mouse.move(...(await this.pointAt(line, word)), { steps: 3 });
  }

  /** The text of the line that a mark is drawn over. */
  lineUnder(mark) {
    return this.page.evaluate((selector) => {
      const { top } = document.querySelector(selector)?.parentElement.style ?? {};
      const line = [...document.querySelectorAll('.view-line')].find((l) => l.style.top === top);
      return line?.textContent.replace(/\s+/g, ' ').trim();
    }, mark);
  }

  expectMarked(text) {
    return expect.poll(() => this.lineUnder('.selected-line')).toBe(text);
  }

  expectCaretOn(text) {
    const caretLine = (box) =>
      box.value.split('\n')[box.value.slice(0, box.selectionStart).split('\n').length - 1].trim();
    return expect.poll(() => this.input.evaluate(caretLine)).toBe(text);
  }

  showFile(name) {
    return this.page.getByRole('tab', { name }).click();
  }
}

const test = base.extend({
  page: async ({ page }, use) => {
    await page.route(/\/$/, async (route) => {
      const response = await route.fetch();
      const headers = { ...response.headers(), 'content-security-policy': POLICY };
      await route.fulfill({ response, headers });
    });
    await use(page);
  },
  editor: async ({ app }, use) => {
    const editor = new Editor(app.page);
    await editor.ready();
    await use(editor);
  },
});

async function openShapes(app, editor) {
  await app.drop(...Object.entries(FILES).map(([name, bytes]) => ({ name, bytes })));
  await editor.showFile('shapes.x');
  await expect(editor.lines.first()).toHaveText('struct segment {');
}

async function chooseStellar(app, editor) {
  await app.menu(/^Spec:/, 'Stellar');
  await expect(editor.tab).toHaveText('transaction.x');
}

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

test.describe('text', () => {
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
    expect(readFileSync(await (await download).path(), 'utf8')).toBe(
      `${FILES['basics.x']}\r\n/*2*/`,
    );
  });

  test('other work brings its own text, which undo leaves alone', async ({ app, editor }) => {
    await app.pasteSpec('const A = 1;');
    await app.menu('Examples', 'A parcel');
    await expect(editor.lines.first()).toHaveText('const MAX_NAME = 32;');
    await editor.input.focus();
    await editor.press('ControlOrMeta+Z');
    expect(await editor.text()).toBe(PARCEL);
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
