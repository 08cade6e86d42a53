import { readFileSync } from 'node:fs';
import { expect, test as base } from './fixtures.ts';

const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:";

export const MONACO = /code-editor-[\w-]+\.js$/;

export const PARCEL = readFileSync('src/examples/parcel.x', 'utf8');

export const FILES = {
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

export class Editor {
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

export const test = base.extend({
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

export async function openShapes(app, editor) {
  await app.drop(...Object.entries(FILES).map(([name, bytes]) => ({ name, bytes })));
  await editor.showFile('shapes.x');
  await expect(editor.lines.first()).toHaveText('struct segment {');
}

export async function chooseStellar(app, editor) {
  await app.menu('Examples', 'Stellar payment');
  await expect(app.type).toHaveValue('TransactionEnvelope');
  await app.rail.click();
  await expect(editor.tab).toHaveText('transaction.x');
}
