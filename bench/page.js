import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { App } from '../e2e/fixtures.ts';
import { findBrowser } from '../scripts/find-browser.js';
import { grownLedger, ledger, smallPayloads, WASM_FOLDER } from './inputs.js';
import { median, megabytes, ms, printTable, times } from './measure.js';
import { timeToPaint } from './paint.js';

const [SITE_PORT, WASM_PORT] = [4180, 4181];
const RUNS = 15;

const small = smallPayloads
  .filter(({ type }) => type === 'TransactionResult')
  .reduce((best, next) =>
    Math.abs(next.bytes.length - 100) < Math.abs(best.bytes.length - 100) ? next : best,
  );

async function repeat(measure) {
  const results = [];
  for (let run = 0; run < RUNS; run++) results.push(await measure(run));
  return median(results);
}

async function paste(app, { base64 }) {
  await app.bytes.focus();
  await app.page.keyboard.press('ControlOrMeta+A');
  await app.page.evaluate((text) => navigator.clipboard.writeText(text), base64);
  return timeToPaint(app.page, 'paste', '[data-pane=tree]', () =>
    app.page.keyboard.press('ControlOrMeta+V'),
  );
}

async function actionsOn(app, field) {
  const { page } = app;
  await page.getByRole('searchbox', { name: 'Find' }).fill(field);
  await app.select(field);
  await page.getByRole('searchbox', { name: 'Find' }).fill('');
  const edit = await repeat(async (run) => {
    await app.tree.press('Enter');
    await app.tree.getByRole('textbox').fill(String(run + 1));
    return timeToPaint(page, 'keydown', '[role=treegrid]', () => page.keyboard.press('Enter'));
  });
  // So low that the small value scrolls too.
  const viewport = page.viewportSize();
  await page.setViewportSize({ ...viewport, height: 320 });
  await page.waitForTimeout(300);
  const scroll = await repeat((run) =>
    timeToPaint(page, 'scroll', undefined, () =>
      app.words.evaluate((grid, top) => grid.scrollTo(0, top), run % 2 ? 0 : 120),
    ),
  );
  await page.setViewportSize(viewport);
  if (await app.rail.isVisible()) await app.rail.click();
  await page.locator('.view-lines').waitFor();
  await page.getByRole('textbox', { name: 'Specification' }).press('ControlOrMeta+End');
  const keystroke = await repeat(() =>
    timeToPaint(page, 'keydown', '.view-lines', () => page.keyboard.press('Enter')),
  );
  return { 'Edit to paint': edit, 'A scroll step': scroll, 'A keystroke in the spec': keystroke };
}

/** Opens a file, and gives the time until all of it is checked and the longest that the page stood still. */
async function openLarge(app, bytes) {
  const { page } = app;
  await page.evaluate(() => {
    window.holds = [0];
    new PerformanceObserver((list) =>
      window.holds.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
  });
  const file = 'node_modules/.cache/bench/large.xdr';
  writeFileSync(file, bytes);
  const start = performance.now();
  await app.openFiles(file);
  await app.status.getByText(`${bytes.length.toLocaleString('en')} bytes decoded`).waitFor();
  const time = performance.now() - start;
  return { time, hold: Math.max(...(await page.evaluate(() => window.holds))) };
}

/** Gives a function that times the WASM's decode and `JSON.parse`, in a tab of its own. */
async function wasmTimer(context) {
  const page = await context.newPage();
  await page.goto(`http://127.0.0.1:${WASM_PORT}/package.json`);
  await page.evaluate(async (base64) => {
    // A computed name, so that the bundler leaves this import to the browser.
    const wasm = await import(/* @vite-ignore */ `${location.origin}/stellar_xdr_json.js`);
    await wasm.default();
    window.timeWasm = () => {
      const start = performance.now();
      JSON.parse(wasm.decode('LedgerCloseMeta', base64));
      return performance.now() - start;
    };
    for (let warmUp = 0; warmUp < 5; warmUp++) window.timeWasm();
  }, ledger.base64);
  return () => page.evaluate(() => window.timeWasm());
}

/** Opens the page, and gives the gzipped size of the scripts it had asked for when the tree was drawn. */
async function openAndWeigh(app) {
  await app.page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('[role=treegrid]')) return;
      window.treeDrawnAt = performance.now();
      observer.disconnect();
    });
    observer.observe(document, { subtree: true, childList: true });
  });
  await app.open();
  await app.page.locator('.view-lines').waitFor();
  const scripts = await app.page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .filter(({ name, responseEnd }) => name.endsWith('.js') && responseEnd <= window.treeDrawnAt)
      .map(({ name }) => new URL(name).pathname),
  );
  return scripts.reduce(
    (sum, path) => sum + gzipSync(readFileSync(`dist/site${path}`), { level: 9 }).length,
    0,
  );
}

const servers = [
  ['dist/site', SITE_PORT],
  [WASM_FOLDER, WASM_PORT],
].map((args) => spawn(process.execPath, ['scripts/serve-folder.js', ...args]));
// Unthrottled frames, so that times are work and not a wait for the next refresh.
const browser = await chromium.launch({
  executablePath: findBrowser(),
  args: ['--disable-frame-rate-limit'],
});
try {
  const options = {
    baseURL: `http://127.0.0.1:${SITE_PORT}/`,
    viewport: { width: 1440, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
    serviceWorkers: 'block',
  };
  const fresh = async () => new App(await (await browser.newContext(options)).newPage());
  const app = await fresh();
  const weight = await openAndWeigh(app);
  const timeWasm = await wasmTimer(await browser.newContext());
  const firstPaste = await paste(app, ledger);
  const peerTimes = [];
  const pasted = await repeat(async () => {
    await paste(app, small);
    peerTimes.push(await timeWasm());
    return paste(app, ledger);
  });
  const peer = median(peerTimes);
  const onLedger = await actionsOn(app, 'ledgerSeq');
  await app.page.context().close();

  const other = await fresh();
  await openAndWeigh(other);
  await paste(other, small);
  const onSmall = await actionsOn(other, 'feeCharged');

  await other.page.context().close();

  const large = [];
  for (const bytes of [grownLedger(10), grownLedger(100)]) {
    const next = await fresh();
    await openAndWeigh(next);
    const { time, hold } = await openLarge(next, bytes);
    await next.page.context().close();
    large.push([megabytes(bytes.length), ms(time), ms(hold), times(hold / peer)]);
  }

  const row = (name, ours, against, what) => [
    name,
    ms(ours),
    `${ms(against)}, ${what}`,
    times(ours / against),
  ];
  printTable(
    `The page on the ledger, in Chromium ${browser.version()}`,
    ['Action', 'Time', 'Against', 'Ratio'],
    [
      row('Paste to painted tree', pasted, peer, 'WASM and `JSON.parse`'),
      ...Object.entries(onLedger).map(([name, time]) =>
        row(name, time, onSmall[name], `${small.bytes.length} bytes`),
      ),
    ],
  );
  printTable(
    'Opening a larger ledger',
    ['File', 'Until checked', 'Longest hold of the page', 'Against the WASM on 1 MB'],
    large,
  );
  console.log(`\nThe first paste, which also loads and compiles Stellar's spec: ${ms(firstPaste)}`);
  console.log(`Script before the first tree: ${(weight / 1000).toFixed(0)} KB gzipped`);
} finally {
  await browser.close();
  for (const server of servers) server.kill();
}
