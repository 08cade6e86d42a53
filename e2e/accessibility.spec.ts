import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './fixtures.ts';

const tab = (name) => (app) => app.page.getByRole('tab', { name, exact: true }).click();
const button = (name) => (app) => app.page.getByRole('button', { name, exact: true }).click();

/** Each step leaves the page in a state to check, and names something that shows it has got there. */
const TOURS = {
  'the three panes': [
    [() => {}, '.view-lines'],
    [(app) => app.edit('flight', '-1'), '.refusal'],
    [(app) => app.page.keyboard.press('Escape').then(() => app.type.click()), '[role=option]'],
    [(app) => app.page.keyboard.press('Escape').then(() => tab('Grid')(app)), '.byte-grid'],
    [(app) => tab('JSON')(app).then(() => tab('Diagram')(app)), '.json-text'],
  ],
  'problems and menus': [
    [
      (app) =>
        app.bytes.fill(
          '00200000 00000001 00000005 6465706f 74ff0000 00000001 000001a1 00000002 000004b0',
        ),
      '.offer',
    ],
    [(app) => app.row('grams').click({ button: 'right' }), '[role=menu]'],
    [
      (app) =>
        app.page.keyboard.press('Escape').then(() => app.pasteSpec('struct parcel { stamp a b };')),
      '.banner',
    ],
  ],
  dialogs: [
    [(app) => app.edit('flight', '2').then(() => button('Compare')(app)), '.differences'],
    [(app) => button('Close')(app).then(() => button('Share')(app)), '[role=dialog]'],
    [(app) => button('Close')(app).then(() => app.menu('More', 'Recent work')), '[role=dialog]'],
    [
      (app) => button('Close')(app).then(() => app.menu('More', 'Keyboard shortcuts')),
      '.shortcuts',
    ],
  ],
  protocols: [
    [
      (app) =>
        app
          .menu('Examples', 'Stellar payment')
          .then(() => app.page.getByText('signature verifies').click()),
      '.envelope code',
    ],
    [(app) => app.menu('Examples', 'NFSv3 capture'), '.messages .current'],
    [tab('Summary'), '.statistics'],
  ],
};

for (const colorScheme of ['light', 'dark']) {
  test.describe(`in the ${colorScheme} theme`, () => {
    test.use({ colorScheme });
    for (const [name, steps] of Object.entries(TOURS)) {
      test(`axe finds nothing serious in ${name}`, async ({ app, page }) => {
        test.slow();
        await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
        for (const [act, sign] of steps) {
          await act(app);
          await expect(page.locator(sign).first()).toBeVisible();
          const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
          const serious = violations.filter(
            ({ impact }) => impact === 'serious' || impact === 'critical',
          );
          expect
            .soft(
              serious.flatMap(({ id, nodes }) =>
                nodes.map(({ html }) => `${sign}: ${id}: ${html.slice(0, 160)}`),
              ),
            )
            .toEqual([]);
        }
      });
    }
  });
}

test('the chosen theme outlasts a reload', async ({ app, page }) => {
  await app.menu('More', 'Theme', 'Dark');
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

const overflows = (page) =>
  page.evaluate(() => document.querySelector('.app').scrollWidth > innerWidth);

test('at 1024 px all three panes fit', async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  await app.menu('Examples', 'NFSv3 capture');
  await expect(app.words).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('button', { name: 'Share' })).toBeInViewport({ ratio: 1 });
  expect(await overflows(page)).toBe(false);
});

test('on a phone the panes are tabs, and editing works', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await expect(app.bytes).toBeHidden();
  await app.edit('flight', '2');
  await tab('Bytes')(app);
  await expect(app.bytes).toHaveValue(/00000001 00000002 00000002/);
  expect(await overflows(page)).toBe(false);
});
