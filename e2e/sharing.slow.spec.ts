import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { App, expect, test, watchForFaults } from './fixtures.ts';

const sample = (name) => `packages/inspector/test/formats/fixtures/v1/${name}`;
const sampleLink = (name) => readFileSync(sample(`${name}.link`), 'utf8').trim();

async function copyLink(app) {
  await app.menu('Share');
  await app.page.getByRole('button', { name: 'Copy link' }).click();
  await expect(app.page.getByText('Copied the link.')).toBeVisible();
  return app.clipboard();
}

test('a link opens in a fresh browser, and a reload then shows later edits', async ({
  app,
  browser,
  baseURL,
}) => {
  await app.edit('recipient', 'harbour');
  await app.select('flight');
  const link = await copyLink(app);

  const context = await browser.newContext({ serviceWorkers: 'block' });
  const faults = watchForFaults(context, baseURL);
  const other = new App(await context.newPage());
  await other.page.goto(`${link}).`);
  await expect(other.value('recipient')).toContainText('harbour');
  await expect(other.type).toHaveValue('parcel');
  await expect(other.row('flight')).toHaveAttribute('aria-selected', 'true');
  await expect(other.page).toHaveURL(baseURL);

  await other.edit('flight', '9');
  await other.page.reload();
  await expect(other.value('flight')).toHaveText('9');
  expect(faults).toEqual([]);
  await context.close();
});

test('a link names a built-in spec, and holds nothing unseen', async ({ app }) => {
  const asset = 'AAAAAVVTREMAAAAAO5kROA7+mIugqJAOsc/kTzZvfb6Ua+0HckD39iTfFcU=';
  await app.menu(/^Spec:/, 'Stellar');
  await app.bytes.fill(JSON.stringify({ token: 'my secret', asset_xdr: asset }));
  await expect(app.tree).toContainText('USDC');
  const link = await copyLink(app);
  const content = gunzipSync(Buffer.from(link.split('.').at(-1), 'base64url')).toString();
  expect(content).toContain('"builtIn":"stellar"');
  expect(content).not.toMatch(/secret|parcel|asset_xdr/);
});

test('the samples of version 1 open, as links in an open page and as files', async ({ app }) => {
  await app.open(sampleLink('nfs-reply'));
  await expect(app.tree).toContainText('NFS3ERR_STALE');
  await app.openFiles(sample('own-spec.xdray'));
  await expect(app.value('id')).toHaveText('10');
  await expect(app.tree).toContainText('42');
  await app.expectHex('ffffffff 0000000a 00000004 0000002a');
});

test('a damaged link or file is named as such, and the work stays', async ({ app, page }) => {
  await app.edit('recipient', 'harbour');
  const link = sampleLink('nfs-reply');
  for (const [fragment, message] of [
    [link.slice(0, -20), 'cut short: 266 of its 286 characters'],
    [link.replace('DMQ', 'DNQ'), 'This link is damaged'],
    [link.replace('=1.', '=2.'), 'comes from a newer xdray'],
  ]) {
    await app.open(fragment);
    await expect(page.locator('.notice')).toContainText(message);
  }
  await page.reload();
  await expect(page.locator('.notice')).toContainText('comes from a newer xdray');
  await app.drop({
    name: 'a.xdray',
    bytes: readFileSync(sample('own-spec.xdray')).subarray(0, 99),
  });
  await expect(page.locator('.notice')).toContainText('a.xdray: This workspace file is damaged');
  await expect(app.value('recipient')).toContainText('harbour');
});

test('what is too long for a link goes out and comes back as a file', async ({ app, page }) => {
  const bytes = Buffer.concat([Buffer.from('00018000', 'hex'), randomBytes(0x18000)]);
  const spec = Buffer.from('struct photo { opaque pixels<>; };');
  await app.drop({ name: 'photo.x', bytes: spec }, { name: 'photo.bin', bytes });
  await expect(app.status).toContainText('98,308');
  await app.menu('Share');
  await expect(page.getByRole('dialog')).toContainText('too long for a link');
  await expect(page.getByRole('button', { name: 'Copy link' })).toBeHidden();
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save workspace file' }).click();
  const download = await saving;
  expect(download.suggestedFilename()).toBe('photo.xdray');
  const buffer = readFileSync(await download.path());
  expect(gunzipSync(buffer.subarray(18)).subarray(-bytes.length).equals(bytes)).toBe(true);

  await page.keyboard.press('Escape');
  await app.menu('Examples', 'A parcel');
  await expect(app.type).toHaveValue('parcel');
  await app.drop({ name: 'photo.xdray', bytes: buffer });
  await expect(app.type).toHaveValue('photo');
  await expect(app.value('pixels')).toContainText(bytes.toString('hex', 4, 6));
});

test('a file is opened from this site and from no other', async ({ page, baseURL }) => {
  const app = new App(page);
  await page.route('**/file/1', (route) => route.fulfill({ path: sample('own-spec.xdray') }));
  await app.open('?open=file/1&name=note.xdray');
  await expect(app.type).toHaveValue('note');
  await expect(page).toHaveURL(baseURL);
  // The same test server under another name is another origin.
  await app.open(`?open=${baseURL.replace('127.0.0.1', 'localhost')}icon.svg&name=icon`);
  await expect(page.locator('.notice')).toContainText(
    'Could not open icon: it is not on this site',
  );
});
