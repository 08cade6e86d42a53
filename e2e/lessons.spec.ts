import AxeBuilder from '@axe-core/playwright';
import { App, expect, test } from './fixtures.ts';

const panelOf = (page) => page.getByRole('region', { name: 'Lesson' });
const press = (page, name) => panelOf(page).getByRole('button', { name, exact: true }).click();

/** The lessons are downloaded on first use, and until then the page shows the earlier work. */
async function learn(app, title) {
  await app.menu('Learn', title);
  await expect(panelOf(app.page).getByRole('heading')).toHaveText(title);
}

async function expectVerdict(page, text) {
  await press(page, 'Check');
  await expect(panelOf(page).getByRole('status')).toContainText(text);
}

const typing = (hex) => async (app) => {
  await app.bytes.fill(hex);
  await app.expectHex(hex);
};

async function pressOn(app, field, key) {
  await app.select(field);
  await app.page.keyboard.press(key);
}

test('a lesson offers no remedy that would give its answer away', async ({ app }) => {
  await app.drop({
    name: 'label.x',
    bytes: Buffer.from('struct label { string text<>; int copies; };'),
  });
  await app.bytes.fill('0000000c 636f6666 65650000 00000002');
  await expect(app.problems).toContainText('looks wrong');
  await learn(app, 'When a length is wrong');
  await app.select('text');
  await expect(app.problems.getByRole('listitem')).toHaveText([/copies/]);
});

/** For each lesson: a wrong answer, the reason it is refused, and the way from there to a right one. */
const ANSWERS = {
  integers: [typing('00002c01 00000102'), '11,265', typing('0000012c 00000102')],
  'negative-numbers': [
    (app) => app.edit('metres', '-255'),
    'Go lower',
    (app) => app.edit('metres', '-256'),
  ],
  floats: [(app) => app.edit('gain', '12'), 'sign is still 0', (app) => app.edit('gain', '-12')],
  padding: [
    (app) => app.edit('text', 'cocoa'),
    'with 3 bytes of padding',
    (app) => app.edit('text', 'rooibos'),
  ],
  lengths: [
    typing('00000008 636f6666 65650000 00000002'),
    'The length says 8',
    typing('00000006 636f6666 65650000 00000002'),
  ],
  enums: [
    (app) => app.choose('level', 'ALERT'),
    'ALERT is sent as 0000000a',
    async (app) => {
      await app.choose('level', 'FAULT');
      await app.row('urgent').getByRole('checkbox').check();
    },
  ],
  arrays: [
    (app) => app.edit('packed', '01020304'),
    'has 4 bytes',
    (app) => app.edit('packed', '0102030405'),
  ],
  unions: [
    (app) => app.choose('kind', 'IPV6'),
    '= 20 bytes',
    (app) => app.choose('kind', 'DEVICE'),
  ],
  optionals: [
    (app) => app.row('bytes').getByRole('checkbox').click(),
    'It is 20 bytes',
    (app) => pressOn(app, 'files', 'Delete'),
  ],
  'linked-lists': [
    (app) => pressOn(app, '[0]', '+'),
    'calls at 10, 0, 30',
    async (app) => {
      await app.rows('number').nth(1).locator('.value').dblclick();
      await app.tree.getByRole('textbox').fill('20');
      await app.page.keyboard.press('Enter');
    },
  ],
  'record-marks': [
    typing('8000000c 00000002 68690000 80000008 00000003 62796500'),
    'the decoder expected',
    typing('80000008 00000002 68690000 80000008 00000003 62796500'),
  ],
  'rpc-call': [
    (app) => app.edit('name', 'notes.txt'),
    'With the same xid',
    async (app) => {
      await app.tree.press('Home');
      await app.edit('xid', '42');
    },
  ],
};

for (const [slug, [wrong, reason, right]] of Object.entries(ANSWERS)) {
  test(`the lesson ${slug} opens by its link, refuses a wrong answer and is solved`, async ({
    page,
  }) => {
    const app = new App(page);
    await app.open(`#lesson=${slug}`);
    await expectVerdict(page, 'Not yet.');
    await wrong(app);
    await expect(panelOf(page).getByRole('status')).toBeEmpty();
    await expectVerdict(page, reason);
    await expect(panelOf(page).getByRole('status')).toContainText('Not yet.');
    await right(app);
    await expectVerdict(page, 'Solved.');
  });
}

test('every lesson of the menu is solved here', async ({ app, page }) => {
  await app.menu('Learn');
  await expect(page.getByRole('menuitemradio')).toHaveCount(Object.keys(ANSWERS).length);
});

test('hint, start again and next, then back to the work from before', async ({ app, page }) => {
  await app.edit('recipient', 'my own work');
  await learn(app, 'Strings and padding');
  await expect(page).toHaveURL(/#lesson=padding$/);
  await press(page, 'Hint');
  await expect(panelOf(page).getByRole('status')).toContainText('That leaves 8');

  await app.edit('text', 'x');
  await press(page, 'Start again');
  await app.expectHex('00000003 74656100 00000002');
  await app.edit('text', 'rooibos');
  await expectVerdict(page, 'Solved.');
  await press(page, 'Next lesson');
  await expect(panelOf(page).getByRole('heading')).toHaveText('When a length is wrong');

  await press(page, 'Leave');
  await expect(panelOf(page)).toBeHidden();
  await expect(page).not.toHaveURL(/lesson/);
  await expect(app.value('recipient')).toContainText('my own work');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(app.value('recipient')).toContainText('depot');
});

test('a link followed in a new visit gives the saved work back on leaving', async ({
  app,
  page,
}) => {
  await app.edit('recipient', 'my own work');
  await app.menu('More', 'Recent work');
  await expect(page.getByRole('dialog')).toContainText('A parcel');
  await page.goto('about:blank');
  await app.open('#lesson=unions');
  await press(page, 'Leave');
  await expect(app.value('recipient')).toContainText('my own work');
});

test('changing the spec does not solve a task', async ({ app, page }) => {
  await learn(app, 'Enums and bools');
  await typing('00000003 00000001')(app);
  await app.pasteSpec(
    'enum severity { FAULT = 3 }; struct alarm { severity level; bool urgent; };',
  );
  await expect(app.value('level')).toContainText('FAULT');
  await expectVerdict(page, 'the lesson’s own spec');
});

test('links work on an open page, and other work ends the lesson', async ({ app, page }) => {
  await page.evaluate(() => (location.hash = '#lesson=nonsense'));
  await expect(page.getByText('That link names no lesson')).toBeVisible();
  await page.evaluate(() => (location.hash = '#lesson=optionals'));
  await expect(panelOf(page).getByRole('heading')).toHaveText('Optionals');
  await app.menu('Examples', 'Every XDR type');
  await expect(panelOf(page)).toBeHidden();
  await expect(page).not.toHaveURL(/lesson/);
});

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
