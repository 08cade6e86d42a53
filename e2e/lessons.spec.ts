import { expect, test } from './fixtures.ts';
import { expectVerdict, learn, panelOf, press, typing } from './lesson-panel.ts';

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
