import AxeBuilder from '@axe-core/playwright';
import { App, expect, test } from './fixtures.ts';
import { EXERCISE, practiceOf } from './practice.ts';

async function expectNoViolation(page, part = '[role=dialog]') {
  const { violations } = await new AxeBuilder({ page }).include(part).analyze();
  expect(violations).toEqual([]);
}

for (const colorScheme of ['light', 'dark']) {
  test(`practice and a named mistake pass axe in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    const app = new App(page);
    await page.goto(`./${EXERCISE}`);
    const { screen, answer } = practiceOf(page);
    const press = (name) => screen.getByRole('button', { name }).click();
    await answer('40', 'Right.');
    await expectNoViolation(page);
    await press('Next task');
    await press('Skip');
    await answer('00200000 00000001 00000005 6465706f 74', 'Not yet.');
    await expectNoViolation(page);
    await press('Skip');
    await press('Skip');
    await press('Show me');
    await page.keyboard.press('End');
    await expect(screen).toContainText('Should be');
    await expectNoViolation(page);
    await press('Next task');
    await expectNoViolation(page);
    await press('Leave');

    await app.menu('Learn', 'Practice');
    await expect(screen).toContainText('Level 1 of 5');
    await expectNoViolation(page);
    await press('Leave');
    await app.menu('Learn', 'Make an exercise link');
    await expect(page.getByRole('button', { name: 'Copy link' })).toBeVisible();
    await expectNoViolation(page);
    await page.keyboard.press('Escape');

    await app.bytes.fill('00000000 00000001 00000001 61 00000000 00000001 00000007 00000000');
    await expect(app.problems).toContainText('Should be');
    await expectNoViolation(page, '[aria-label=Problems]');
  });
}

test('right answers raise the level of a topic, which is kept', async ({ page }) => {
  await page.goto('./#practice=numbers');
  const { screen, field, question, answer } = practiceOf(page);
  const press = (name) => screen.getByRole('button', { name }).click();
  const progress = { seed: 1, done: 5, right: 2, points: 2, key: 'topic numbers' };
  await page.evaluate(
    (series) => localStorage.setItem('xdray.practice', JSON.stringify({ version: 1, series })),
    [progress],
  );
  await page.reload();
  await expect(question).toContainText('How many bytes');
  // Every field of these types is one word, or two for a hyper.
  const spec = await screen.getByRole('region', { name: 'Spec' }).innerText();
  const fields = /{([^}]*)}/.exec(spec)[1].match(/[^;]+;/g);
  await answer(String(fields.reduce((sum, one) => sum + (/hyper/.test(one) ? 8 : 4), 0)), 'Right.');
  await expect(screen).toContainText('Level 2 of 5');
  await page.reload();
  await expect(screen).toContainText('3 of 6 right at the first try');
  await press('Start again');
  await expect(screen).toContainText('Level 1 of 5');
  await expect(field).toBeFocused();
});

test('a link that is cut short says so, and can be left', async ({ page }) => {
  const app = new App(page);
  await page.goto(`./${EXERCISE.slice(0, 300)}`);
  await expect(practiceOf(page).screen.getByRole('alert')).toContainText('This link is cut short');
  await page.getByRole('button', { name: 'Leave' }).click();
  await expect(app.value('recipient')).toHaveText('"depot"');
});

test('Compare names a mistake that leaves a valid value', async ({ app, page }) => {
  const right = await app.bytes.inputValue();
  await app.bytes.fill(right.replace('00200000 00000001', '00000001 00200000'));
  await expect(app.value('id')).toHaveText('4297064448');
  await page.getByRole('button', { name: 'Compare' }).click();
  await page.getByRole('textbox', { name: 'Other payload' }).fill(right);
  await expect(page.getByRole('dialog')).toContainText('The two halves of id are swapped');
});
