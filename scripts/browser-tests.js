// Runs Playwright, with any arguments given, on the browser that this machine has.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { findBrowser } from './find-browser.js';

const browser = findBrowser();
console.log(`Browser tests use ${browser}`);
const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
const { status } = spawnSync(process.execPath, [playwright, 'test', ...process.argv.slice(2)], {
  stdio: 'inherit',
  env: { ...process.env, XDRAY_BROWSER: browser },
});
process.exit(status ?? 1);
