// The steps of docs/walkthroughs. `npm run screenshots` runs them to take the manual's pictures.
import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures.ts';
import { expectVerdict, learn, press } from './lesson-panel.ts';
import { practiceOf } from './practice.ts';

test.use({ viewport: { width: 1366, height: 690 } });

async function picture(page, name) {
  const folder = process.env.XDRAY_PICTURES;
  if (!folder) return;
  await page.mouse.move(0, 0);
  await page.waitForLoadState('networkidle');
  await page.screenshot({ path: `${folder}/${name}.png`, animations: 'disabled' });
}

const selectedRow = (grid) => grid.getByRole('row', { selected: true });

test('from a dropped capture to the bytes that prove its fault', async ({ app, page }) => {
  const name = 'stale-handle.pcap';
  await app.drop({ name, bytes: readFileSync(`src/examples/captures/${name}`) });
  await expect(app.report).toContainText('Stale handle for /srv/data/reports/sales.csv');

  await app.report.getByRole('link', { name: 'frame 32' }).click();
  await expect(selectedRow(app.tree)).toContainText('STALE');
  // 70 is NFS3ERR_STALE in RFC 1813.
  await expect(selectedRow(app.words).first()).toContainText('00000046');
  await picture(page, 'nfs-report');

  await app.filter.fill('path contains "sales" and frame > 24');
  await app.messages.filter({ hasText: 'RENAME call' }).click();
  await expect(app.tree).toContainText('"sales.csv.new"');
  await picture(page, 'nfs-rename');

  await app.report.getByRole('button', { name: 'Show them' }).first().click();
  await expect(app.messages).toHaveText([/^14.*LOOKUP/, /^30.*RENAME/, /^32.*STALE/, /^34.*STALE/]);
});

test('from a pasted response to the bytes of the call that failed', async ({ app, page }) => {
  await app.paste(readFileSync('packages/protocols/src/stellar/failed-call.json', 'utf8'));
  await expect(app.report).toContainText('Contract error 10: BalanceError');
  await picture(page, 'stellar-report');

  await app.report
    .getByRole('table', { name: 'Calls', exact: true })
    .getByRole('link', { name: 'transfer', exact: true })
    .click();
  await expect(app.type).toHaveValue('TransactionMeta');
  await expect(selectedRow(app.tree)).toContainText('transfer');
  await expect(selectedRow(app.words).first()).toBeInViewport();
  await picture(page, 'stellar-call');
});

test('from a lesson, through a mistake and practice, to an exercise link', async ({
  app,
  page,
}) => {
  await app.select('recipient');
  await expect(app.strip).toContainText('4 + 5 + 3 = 12 bytes');
  await learn(app, 'Strings and padding');
  await app.edit('text', 'oolong!');
  await expectVerdict(page, 'Solved.');
  await picture(page, 'learn-lesson');
  await press(page, 'Leave');
  await expect(app.value('recipient')).toHaveText('"depot"');

  // The bytes that the walk-through gives, with no padding after "depot".
  const [, unpadded] = /```text\n(.*)\n/.exec(
    readFileSync('docs/walkthroughs/learn-the-layout.md', 'utf8'),
  );
  await app.bytes.fill(unpadded);
  await expect(app.problems).toContainText('Should be00000005 6465706f 74000000');
  await picture(page, 'learn-mistake');
  await page.getByRole('button', { name: 'Add the padding' }).click();
  await expect(app.status).toContainText('48 of 48 bytes');

  // A learner's first seed is random, and the picture should not be.
  const series = [{ key: 'topic strings', seed: 1, done: 7, right: 6, points: 6 }];
  await page.evaluate(
    (text) => localStorage.setItem('xdray.practice', text),
    JSON.stringify({ version: 1, series }),
  );
  await app.menu('Learn', 'Practice');
  const { screen, field, answer } = practiceOf(page);
  await screen.getByRole('combobox').selectOption('Strings, opaques and padding');
  await field.focus();
  await answer(
    '00000007 6d656164 6f770000 0000000a 73656120 686f6c6c 79000000 000002da',
    'counts a NUL',
  );
  await picture(page, 'learn-practice');
  await screen.getByRole('button', { name: 'Show me' }).click();
  await expect(screen).toContainText('Step 1 of');
  await screen.getByRole('button', { name: 'Leave' }).click();

  await app.menu('Learn', 'Make an exercise link');
  await page.getByLabel('Title').fill('Week 3: parcels');
  await expect(page.getByRole('dialog')).toContainText('The first tasks are about the open value.');
  await expect(page.getByRole('link', { name: 'Try it in a new tab' })).toBeVisible();
  await picture(page, 'learn-exercise');
});
