import { once } from 'node:events';
import { createServer } from 'node:http';
import { App, test as base, expect } from './fixtures.ts';

/** Serves the built site from another sub-path, and can go down or move on to a new version. */
const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern.
  host: async ({}, use, { project }) => {
    const host = { isDown: false, isNew: false, payloads: 0, url: '' };
    const server = createServer(async (request, response) => {
      const path = new URL(request.url, host.url).pathname.replace('/tools/xdr/', '');
      if (host.isDown) return request.destroy();
      if (path === 'file/1') return response.end(`0000000${++host.payloads}`);
      // In the new version each script has a new name, and the old ones are gone.
      if (host.isNew && /^assets.*(?<!\.new)\.js$/.test(path)) return response.writeHead(404).end();
      const built = await fetch(project.use.baseURL + path.replace('.new.js', '.js'));
      const type = built.headers.get('content-type') ?? 'application/octet-stream';
      const body = Buffer.from(await built.arrayBuffer());
      const isRenamed = host.isNew && /html|javascript/.test(type);
      response.writeHead(built.status, { 'Content-Type': type, 'Cache-Control': 'no-store' });
      response.end(isRenamed ? body.toString().replace(/(-[\w-]{8})\.js\b/g, '$1.new.js') : body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    host.url = `http://127.0.0.1:${server.address().port}/tools/xdr/`;
    await use(host);
    server.close().closeAllConnections();
  },
  baseURL: ({ host }, use) => use(host.url),
});

test.use({ serviceWorkers: 'allow', reuseContext: false });
// Each installs the whole site, and one does so twice.
test.slow();

const untilInstalled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);
const cacheNames = (page) => page.evaluate(() => caches.keys());

test('after one visit, all of the page works offline', async ({ app, page, context, host }) => {
  await app.edit('recipient', 'harbour');
  await untilInstalled(page);
  host.isDown = true;
  await context.setOffline(true);
  await page.reload();
  await expect(app.value('recipient')).toContainText('harbour');
  await expect(page.locator('.monaco-editor').first()).toBeVisible();

  await app.menu('Examples', 'Stellar payment');
  await expect(app.type).toHaveValue('TransactionEnvelope');
  await app.menu('Examples', 'NFSv3 capture');
  await page.getByRole('grid', { name: 'Messages' }).getByText('NULL').first().waitFor();
  await app.open('index.html#lesson=padding');
  await expect(page.getByRole('main')).toContainText('Strings and padding');
});

test('a served file is fetched each time and never cached', async ({ app, page }) => {
  await untilInstalled(page);
  for (const hex of ['00000001', '00000002']) {
    await app.open('?open=file/1&name=value.txt');
    await app.expectHex(hex);
  }
  const cache = (await cacheNames(page))[0];
  const urls = await page.evaluate(
    async (name) => (await (await caches.open(name)).keys()).map(({ url }) => url),
    cache,
  );
  expect(urls.join()).toContain('index.html');
  expect(urls.join()).not.toMatch(/file\/1|open=/);
});

test('a new version keeps the work, and an old tab keeps its chunks', async ({
  app,
  page,
  context,
  host,
}) => {
  await untilInstalled(page);
  const old = new App(await context.newPage());
  await old.open();
  await app.edit('recipient', 'harbour');

  host.isNew = true;
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await page.getByRole('status').getByRole('button', { name: 'Reload' }).click();
  await expect(page.locator('script[type=module]')).toHaveAttribute('src', /\.new\.js$/);
  await expect(app.value('recipient')).toContainText('harbour');

  await old.menu('Examples', 'Stellar payment');
  await expect(old.type).toHaveValue('TransactionEnvelope');
  expect(await cacheNames(page)).toHaveLength(2);
  await old.page.close();
  await page.reload();
  await expect.poll(() => cacheNames(page)).toHaveLength(1);
});

test('the site carries its policy and its licence notices', async ({ app, request }) => {
  await expect(app.page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
    'content',
    /^default-src 'self'; (?!.*(?:script-src|unsafe-eval))/,
  );
  const notices = await (await request.get('licenses.txt')).text();
  for (const name of ['react ', 'monaco-editor ', 'fzstd ', 'SIL OPEN FONT LICENSE'])
    expect(notices).toContain(name);
});
