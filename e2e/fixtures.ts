import { test as base, expect } from '@playwright/test';

/** The page's parts, by the names that users of assistive technology know them by. */
export class App {
  constructor(page) {
    this.page = page;
    this.bytes = page.getByRole('textbox', { name: 'Bytes', exact: true });
    this.type = page.getByRole('combobox', { name: 'Type', exact: true });
    this.tree = page.getByRole('treegrid', { name: 'Decoded value' });
    this.words = page.getByRole('grid', { name: 'Annotated bytes' });
    this.strip = page.getByRole('region', { name: 'Selection' });
    this.problems = page.getByRole('list', { name: 'Problems', exact: true });
    this.rail = page.getByRole('button', { name: 'Specification', exact: true });
    this.exact = page.getByRole('checkbox', { name: 'Exact' });
    this.why = page.getByRole('button', { name: 'Why?' });
    this.report = page.getByRole('region', { name: 'Report' });
    this.filter = page.getByRole('textbox', { name: 'Filter' });
    this.messages = page
      .getByRole('grid', { name: 'Messages' })
      .getByRole('rowgroup')
      .getByRole('row');
    this.status = page.getByRole('contentinfo');
  }

  async open(path = '') {
    await this.page.goto(`./${path}`);
    await expect(this.type).toBeVisible();
  }

  /** The tree's rows whose field is exactly this. */
  rows(field) {
    return this.tree
      .getByRole('row')
      .filter({ has: this.page.locator('.field').getByText(field, { exact: true }) });
  }

  row(field) {
    return this.rows(field).first();
  }

  value(field) {
    return this.row(field).locator('.value');
  }

  async select(field) {
    await this.row(field).locator('.field .clip').click();
  }

  /** Rows outside the window are not drawn, so Find brings one in. */
  async reach(field) {
    await this.page.getByRole('searchbox', { name: 'Find' }).fill(field);
    await expect(this.tree.getByRole('row', { selected: true })).toContainText(field);
  }

  async edit(field, text) {
    await this.select(field);
    await this.page.keyboard.press('Enter');
    await this.tree.getByRole('textbox').fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Picks an enum's member or a union's arm. */
  async choose(field, option) {
    await this.select(field);
    await this.page.keyboard.press('Enter');
    await this.page.getByRole('menuitemradio', { name: option, exact: true }).click();
    await expect(this.tree).toBeFocused();
  }

  async rowMenu(field, item) {
    await this.row(field).click({ button: 'right' });
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
  }

  /** Opens a menu and follows its items. */
  async menu(name, ...items) {
    await this.page.getByRole('button', { name, exact: typeof name === 'string' }).click();
    for (const item of items)
      await this.page.locator('[role^=menuitem]').filter({ hasText: item }).first().click();
  }

  async chooseType(name) {
    await this.type.fill(name);
    await this.page.keyboard.press('Enter');
    await expect(this.type).toHaveValue(name);
  }

  /** Replaces the text of the shown spec file, as a user does: select all, paste. */
  async pasteSpec(text) {
    // The editor takes up the spec of new bytes only after their tree is painted.
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => setTimeout(done))),
    );
    await this.page.keyboard.press('Alt+1');
    await expect(this.page.getByRole('textbox', { name: 'Specification' })).toBeFocused();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.paste(text);
  }

  async paste(text) {
    await this.page.evaluate((value) => navigator.clipboard.writeText(value), text);
    await this.page.keyboard.press('ControlOrMeta+V');
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Takes paths, or `{ name, mimeType, buffer }`. */
  async openFiles(files) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.page.getByRole('button', { name: 'Open file' }).click();
    await (await chooser).setFiles(files);
  }

  /** Takes `{ name, bytes }`. */
  async drop(...files) {
    const encoded = files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString('base64')]);
    const dataTransfer = await this.page.evaluateHandle((list) => {
      const transfer = new DataTransfer();
      for (const [name, base64] of list) {
        transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      }
      return transfer;
    }, encoded);
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
  }

  async expectHex(hex) {
    const plain = (text) => text.replace(/\s/g, '');
    await expect.poll(async () => plain(await this.bytes.inputValue())).toBe(plain(hex));
  }
}

/** Collects what no test may cause: console errors, policy violations, requests to other origins. */
export function watchForFaults(context, baseURL) {
  const faults = [];
  const { origin } = new URL(baseURL);
  context.on('weberror', (error) => faults.push(`uncaught: ${error.error().stack}`));
  context.on(
    'console',
    (message) => message.type() === 'error' && faults.push(`console: ${message.text()}`),
  );
  context.on(
    'request',
    (request) =>
      new URL(request.url()).origin !== origin && faults.push(`request: ${request.url()}`),
  );
  return faults;
}

export const test = base.extend({
  faults: [
    async ({ context, baseURL }, use) => {
      const faults = watchForFaults(context, baseURL);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  app: async ({ page }, use) => {
    const app = new App(page);
    await app.open();
    await use(app);
  },
});

export { expect };
