import { gunzipSync } from 'node:zlib';
import { expect, test } from './fixtures.ts';
import { EXERCISE, practiceOf } from './practice.ts';

const PARCEL =
  '00200000 00000001 00000005 6465706f 74000000 00000001 000001a1 00000002 000004b0 0000015e 00000001 00000001';
const UNPADDED = PARCEL.replace('74000000', '74');

const described = (link) => String(gunzipSync(Buffer.from(link.split('.').at(-1), 'base64url')));

test('a round is played by keyboard, goes on after a reload, and leaves the work as it was', async ({
  app,
  page,
}) => {
  await app.edit('flight', '9');
  await page.evaluate((hash) => (location.hash = hash), EXERCISE);
  const { screen, question, field, status, answer } = practiceOf(page);
  await expect(question).toHaveText('At which offset does signed_for begin in this parcel?');
  await expect(app.tree).toHaveCount(0);
  await answer('40', 'Right.');
  await page.keyboard.press('Enter');

  await expect(question).toContainText('How many bytes');
  await answer('47', 'multiple of four');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  const steps = screen.getByRole('region', { name: 'Steps' });
  await expect(steps).toContainText('At 0x00 the decoder reads 8 bytes');
  await page.keyboard.press('ArrowRight');
  await expect(steps).toContainText('the length of recipient');
  await page.keyboard.press('End');
  await expect(steps).toContainText('= 48 bytes');
  await page.keyboard.press('Enter');

  await expect(question).toContainText('Write the bytes');
  await answer(UNPADDED, 'word 5, at 0x10. The padding after recipient is left out');
  await answer(PARCEL, 'Right.');
  await page.reload();

  await expect(question).toContainText('What is id?');
  await answer('0xf1b2', 'is 61874');
  await page.keyboard.press('Enter');
  await expect(field).toHaveCount(0);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(status).toContainText('Right.The length of recipient counts the padding');
  await page.keyboard.press('Enter');
  await expect(screen).toContainText('You had 3 of 5 tasks right at the first try.');

  await page.keyboard.press('Escape');
  await expect(app.value('flight')).toHaveText('9');
  await expect(app.tree).toBeFocused();
  expect(page.url()).not.toContain('#');
});

test('a teacher’s link gives two students the same tasks', async ({ app, page, browser }) => {
  await app.menu('Learn', 'Make an exercise link');
  await page.getByLabel('Number of tasks').selectOption('5');
  await page.getByLabel('Title').fill('<b>Week 3</b>');
  const linkBox = page.getByRole('textbox', { name: 'Link' });
  await expect.poll(async () => described(await linkBox.inputValue())).toContain('Week 3');
  await page.getByRole('button', { name: 'Copy link' }).click();
  const link = await app.clipboard();

  const tasksSeen = async () => {
    const student = await browser.newPage();
    await student.goto(link);
    const { screen } = practiceOf(student);
    await expect(screen).toContainText('<b>Week 3</b>');
    const tasks = [];
    for (let task = 1; task <= 5; task++) {
      await expect(screen).toContainText(`Task ${task} of 5`);
      tasks.push(await screen.locator('form').innerText());
      await screen.getByRole('button', { name: 'Skip' }).click();
    }
    await expect(screen).toContainText('That was the last task');
    await student.close();
    return tasks;
  };
  const tasks = await tasksSeen();
  expect(tasks[2]).toMatch(/Write the bytes[^]*"depot"/);
  expect(await tasksSeen()).toEqual(tasks);
});

test('the page names a mistake, and undoes it', async ({ app, page }) => {
  await app.bytes.fill(UNPADDED);
  await expect(app.problems).toContainText('The padding after recipient is left out');
  await expect(app.problems).toContainText('Should be00000005 6465706f 74000000');
  await page.getByRole('button', { name: 'Add the padding' }).click();
  await app.expectHex(PARCEL);
});
