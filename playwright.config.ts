import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';

// Both can be set so that several runs go side by side.
const port = Number(process.env.XDRAY_TEST_PORT ?? 4173);
const folder = process.env.XDRAY_TEST_FOLDER ?? 'node_modules/.cache/browser-tests';

const site = `${folder}/site`;
// Set XDRAY_TEST_BUILT to test a site that is in that folder already.
const build = process.env.XDRAY_TEST_BUILT
  ? ''
  : `npx vite build --outDir ${site} --emptyOutDir --logLevel error && `;
// Served from a sub-path, since the site promises to work from one.
const url = `http://127.0.0.1:${port}/some/path/`;

export default defineConfig({
  testDir: 'e2e',
  outputDir: `${folder}/results`,
  fullyParallel: true,
  // Playwright's own choice is half of the cores, which of two is one.
  workers: Math.min(availableParallelism(), 4),
  forbidOnly: !!process.env.CI,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: 'list',
  projects: [
    { name: 'quick', testIgnore: '*.slow.spec.ts' },
    { name: 'slow', testMatch: '*.slow.spec.ts' },
  ],
  use: {
    // A new tab compiles the page and Monaco again, which costs more than most tests do.
    reuseContext: true,
    baseURL: url,
    viewport: { width: 1440, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
    serviceWorkers: 'block',
    launchOptions: {
      executablePath: process.env.XDRAY_BROWSER,
      args: ['--disable-gpu', '--disable-software-rasterizer'],
    },
  },
  webServer: {
    command: `${build}node scripts/serve-folder.js ${site} ${port} /some/path/`,
    url,
    timeout: 300_000,
  },
});
