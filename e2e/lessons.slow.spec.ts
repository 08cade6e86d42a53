import { App, expect, test } from './fixtures.ts';
import { expectVerdict, panelOf, typing } from './lesson-panel.ts';

async function pressOn(app, field, key) {
  await app.select(field);
  await app.page.keyboard.press(key);
}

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
