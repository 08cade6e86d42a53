// The steps of docs/walkthroughs. `npm run screenshots` runs them to take the manual's pictures.
import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures.ts';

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
