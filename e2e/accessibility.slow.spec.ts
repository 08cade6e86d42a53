import AxeBuilder from '@axe-core/playwright';
import { App, expect, test } from './fixtures.ts';
import { expectVerdict } from './lesson-panel.ts';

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
  'the compact tree': [
    [(app) => app.menu('Examples', 'Stellar contract call'), '.fold-bytes'],
    [(app) => app.menu('Examples', 'Stellar failed result'), '.status-bar .failed'],
    [(app) => app.why.click().then(() => app.rail.click()), '.view-lines'],
    [
      (app) => app.why.click().then(() => app.page.setViewportSize({ width: 390, height: 780 })),
      '.pane-tabs',
    ],
  ],
  'a Stellar report': [
    [(app) => app.menu('Examples', 'Stellar failed contract call'), '.report-finding.is-error'],
    [tab('Values (3)'), '[role=grid][aria-label=Messages]'],
  ],
  'a capture': [
    [(app) => app.menu('Examples', 'NFS stale file handle'), '.report-finding.is-error'],
    [(app) => app.filter.pressSequentially('sta'), '[aria-label=Completions] li'],
    [(app) => app.filter.fill('ofset > 0'), '.filter-problem'],
    [tab('Files'), '.report-table'],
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

for (const colorScheme of ['light', 'dark']) {
  test(`a lesson, a step and the diagram pass axe in the ${colorScheme} theme`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await new App(page).open('#lesson=rpc-call');
    await expectVerdict(page, 'Not yet.');
    await page.getByRole('tab', { name: 'Diagram' }).click();
    const expectNoViolation = async () => {
      await expect(page.getByRole('listbox', { name: 'Diagram' })).toBeVisible();
      const { violations } = await new AxeBuilder({ page })
        .include(['.lesson'])
        .include(['.strip'])
        .include(['[data-pane=bytes]'])
        .analyze();
      expect(violations.filter(({ impact }) => /serious|critical/.test(impact))).toEqual([]);
    };
    await expectNoViolation();
    await page.getByRole('button', { name: 'Step through' }).click();
    await expect(page.getByRole('button', { name: 'Next read' })).toBeVisible();
    await expectNoViolation();
  });
}

for (const colorScheme of ['light', 'dark']) {
  test(`the dialogs pass axe in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.edit('flight', '9');
    await app.menu('Examples', 'Every XDR type');
    for (const [way, button] of [
      [['Share'], 'Copy link'],
      [['More', 'Recent work'], 'Clear all'],
    ]) {
      await app.menu(...way);
      await expect(page.getByRole('button', { name: button })).toBeVisible();
      const { violations } = await new AxeBuilder({ page }).include('[role=dialog]').analyze();
      expect(violations).toEqual([]);
      await page.keyboard.press('Escape');
    }
  });
}
