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
  forbidOnly: !!process.env.CI,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: 'list',
  use: {
    baseURL: url,
    viewport: { width: 1440, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
    serviceWorkers: 'block',
    launchOptions: { executablePath: process.env.XDRAY_BROWSER },
  },
  webServer: {
    command: `${build}node scripts/serve-folder.js ${site} ${port} /some/path/`,
    url,
    timeout: 300_000,
  },
});
