import { existsSync, readFileSync } from 'node:fs';
import { expect, test as base } from './fixtures.ts';

/** For the page and for each of its workers. Past it the tab crashes, and so the test fails. */
const HEAP_MIB = 512;

/** The most memory, in MiB, that any tab of the browser has had. Only Linux tells. */
async function peakOfTabs(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const peaks = processInfo
    .filter(({ type, id }) => type === 'renderer' && existsSync(`/proc/${id}/status`))
    .map(({ id }) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0);
  return Math.max(0, ...peaks) / 1024;
}

/** Tests in a browser with a small heap. `cap.mib` bounds all of the tab's memory, buffers too. */
export const test = base.extend({
  // The peak of a tab that had run other tests would be theirs too.
  reuseContext: [false, { scope: 'worker' }],
  launchOptions: [
    ({ launchOptions }, use) =>
      use({
        ...launchOptions,
        args: [...launchOptions.args, `--js-flags=--max-old-space-size=${HEAP_MIB}`],
      }),
    { scope: 'worker' },
  ],
  cap: [
    async ({ browser, page }, use) => {
      const cap = { mib: 800 };
      await use(cap);
      expect(page.isClosed()).toBe(false);
      const peak = await peakOfTabs(browser);
      expect(peak).toBeLessThan(cap.mib);
    },
    { auto: true },
  ],
});

export { expect };
