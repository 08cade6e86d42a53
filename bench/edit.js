// The same edits in a ledger and in one a hundred times its size, from the key to the next frame.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { App } from '../e2e/fixtures.ts';
import { findBrowser } from '../scripts/find-browser.js';
import { grownLedger } from './inputs.js';
import { median, megabytes, ms, printTable, times } from './measure.js';
import { timeToPaint } from './paint.js';

const PORT = process.env.XDRAY_TEST_PORT ?? 4180;
const RUNS = 11;

const keyToPaint = ({ page }, key) =>
  timeToPaint(page, 'keydown', '[role=treegrid]', () => page.keyboard.press(key));

/** Each selects its row, and gives the function that makes and times one edit. */
const EDITS = {
  async 'Change a number'(app) {
    await app.reach('ledgerSeq');
    await app.select('ledgerSeq');
    await app.page.getByRole('searchbox', { name: 'Find' }).fill('');
    return async (run) => {
      await app.tree.press('Enter');
      await app.tree.getByRole('textbox').fill(String(run + 1));
      return keyToPaint(app, 'Enter');
    };
  },
  async 'Duplicate a transaction'(app) {
    await app.select('ledgerHeader');
    await app.tree.press('ArrowLeft');
    await app.select('txProcessing');
    await app.tree.press('ArrowRight');
    await app.tree.press('ArrowDown');
    return async () => {
      await app.page.keyboard.down('ControlOrMeta');
      const time = await keyToPaint(app, 'd');
      await app.page.keyboard.up('ControlOrMeta');
      return time;
    };
  },
};

async function opened(browser, bytes) {
  const context = await browser.newContext({
    baseURL: `http://127.0.0.1:${PORT}/`,
    viewport: { width: 1440, height: 800 },
    serviceWorkers: 'block',
  });
  const app = new App(await context.newPage());
  await app.open();
  const file = `node_modules/.cache/bench/ledger-${bytes.length}.xdr`;
  writeFileSync(file, bytes);
  await app.openFiles(file);
  await app.status
    .getByText(`${bytes.length.toLocaleString('en')} bytes decoded`)
    .waitFor({ timeout: 120_000 });
  await app.page.evaluate(() => {
    window.holds = [];
    new PerformanceObserver((list) =>
      window.holds.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
  });
  return app;
}

const server = spawn(process.execPath, ['scripts/serve-folder.js', 'dist/site', PORT]);
const browser = await chromium.launch({
  executablePath: findBrowser(),
  args: ['--disable-frame-rate-limit'],
});
try {
  const ledgers = [grownLedger(1), grownLedger(100)];
  const apps = [await opened(browser, ledgers[0]), await opened(browser, ledgers[1])];
  const rows = [];
  for (const [name, prepare] of Object.entries(EDITS)) {
    const edits = [await prepare(apps[0]), await prepare(apps[1])];
    await apps[1].page.evaluate(() => (window.holds = []));
    const results = [[], []];
    for (let run = 0; run < RUNS; run++)
      for (const [i, edit] of edits.entries()) results[i].push(await edit(run));
    const [small, large] = results.map(median);
    const hold = await apps[1].page.evaluate(() => Math.max(0, ...window.holds));
    rows.push([
      name,
      ms(small),
      ms(large),
      times(large / small),
      ms(Math.max(...results[1])),
      ms(hold),
    ]);
  }
  const sizes = ledgers.map(({ length }) => megabytes(length));
  printTable(
    `An edit in the page, in Chromium ${browser.version()}`,
    [
      'Edit',
      ...sizes,
      'Ratio',
      `Slowest in ${sizes[1]}`,
      'Longest hold, with what follows an edit',
    ],
    rows,
  );
} finally {
  await browser.close();
  server.kill();
}
