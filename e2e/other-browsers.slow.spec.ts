import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { test as base, expect as baseExpect } from '@playwright/test';
import { startFirefox, startWebKit } from './other-browsers.ts';

const expect = baseExpect.configure({ timeout: 30_000 });

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern.
  onEnd: async ({}, use) => {
    const tasks = [];
    await use((task) => tasks.unshift(task));
    // One that fails must not leave the rest running.
    for (const task of tasks) await Promise.allSettled([task()]);
  },
});

// One at a time, since each may have packages to install.
test.describe.configure({ mode: 'default', timeout: 600_000 });

const BYTES = 'textarea[aria-label=Bytes]';
const TREE = '[role=treegrid]';
const MESSAGES = '[role=grid][aria-label=Messages]';

/** What a user does, on top of a driver of other-browsers.ts. */
function userOf({ run, clickAt, press }) {
  const textOf = (selector) =>
    run((css) => {
      const element = document.querySelector(css);
      return element?.value ?? element?.innerText ?? '';
    }, selector);
  const middleOf = (css, text) => {
    const found = [...document.querySelectorAll(css)].find((one) => one.textContent.includes(text));
    const { x, y, width, height } = found?.getBoundingClientRect() ?? {};
    return width ? [x + width / 2, y + height / 2].map(Math.round) : null;
  };
  /** Presses a key in a box of its own, and gives what the box then holds. */
  async function inScratchBox(text, key) {
    await run((value) => {
      window.focusedBefore = document.activeElement;
      const box = Object.assign(document.createElement('textarea'), { id: 'scratch', value });
      box.style.cssText = 'position: fixed; inset: 0';
      document.body.appendChild(box).focus();
      box.select();
    }, text);
    await press('Control', key);
    await expect.poll(() => textOf('#scratch')).not.toBe('');
    const held = await textOf('#scratch');
    await run(() => (document.querySelector('#scratch').remove(), window.focusedBefore.focus()));
    return held;
  }
  async function click(selector, text = '') {
    await expect.poll(() => run(middleOf, selector, text), `${selector} ${text}`).toBeTruthy();
    await clickAt(...(await run(middleOf, selector, text)));
  }
  return {
    click,
    sees: (selector, text) => expect.poll(() => textOf(selector), selector).toMatch(text),
    clipboard: () => inScratchBox('', 'v'),
    async paste(selector, text) {
      await inScratchBox(text, 'c');
      await click(selector);
      await press('Control', 'v');
    },
    drop: (name, bytes) =>
      run(
        (fileName, base64) => {
          const dataTransfer = new DataTransfer();
          const content = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
          dataTransfer.items.add(new File([content], fileName));
          const event = new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true });
          document.querySelector('main').dispatchEvent(event);
        },
        name,
        bytes.toString('base64'),
      ),
  };
}

function collectFaults() {
  const faults = (window.faults = []);
  addEventListener('error', ({ message }) => faults.push(message));
  addEventListener('unhandledrejection', ({ reason }) => faults.push(String(reason)));
  addEventListener('securitypolicyviolation', ({ blockedURI }) => faults.push(blockedURI));
}

function overflowOf(selector) {
  const { scrollWidth, clientWidth } = document.querySelector(selector);
  return scrollWidth - clientWidth;
}

async function editAndCopy(browser, user) {
  await user.sees(TREE, '"depot"');
  await user.paste('.view-lines', 'struct note { string text<>; int stars; };');
  await user.paste(BYTES, '00000005 68656c6c 6f000000 00000003');
  await user.sees(TREE, /text.*"hello".*stars/s);

  await user.click(`${TREE} .field .clip`, 'text');
  await browser.press('Enter');
  await user.sees(`${TREE} input`, 'hello');
  for (const key of ['h', 'i', 'Enter']) await browser.press(key);
  await user.sees(BYTES, /^00000002 68690000 00000003$/);

  await user.click('button', 'Export');
  await user.click('[role=menuitem]', 'Copy as');
  await user.click('[role=menuitem]', 'JSON');
  await user.sees('.notice', 'Copied as JSON');
  expect(JSON.parse(await user.clipboard())).toEqual({ text: 'hi', stars: 3 });

  // As on plain http.
  await browser.run(() => void Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await user.click('[data-pane=bytes] button', 'Copy');
  await user.sees('.notice', 'Copied the bytes');
  expect(await user.clipboard()).toBe('00000002 68690000 00000003');
}

async function useProtocols(user) {
  // A fee of 100 stroops, txFAILED, and one payment that is underfunded.
  await user.drop('result.txt', Buffer.from('AAAAAAAAAGT/////AAAAAQAAAAAAAAAB/////gAAAAA='));
  await user.click('button', 'Use Stellar');
  await user.sees(TREE, 'UNDERFUNDED');

  await user.drop('trace.pcap.gz', gzipSync(readFileSync('src/examples/captures/nfs3.pcap')));
  await user.click(`${MESSAGES} [role=row]`, 'reply');
  await user.sees(TREE, 'NULL reply');
}

for (const [name, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test(`the main job can be done in ${name}`, async ({ onEnd, baseURL }, info) => {
    const browser = await start(onEnd);
    test.skip(!browser, `${name} is not installed`);
    onEnd(async () => writeFileSync(info.outputPath('last.png'), await browser.screenshot()));
    const user = userOf(browser);

    await browser.open(pathToFileURL(resolve(info.project.outputDir, '../site/index.html')).href);
    await user.sees('body', 'npm start');

    await browser.open(baseURL);
    await browser.run(collectFaults);
    await editAndCopy(browser, user);
    await useProtocols(user);
    expect(await browser.run(overflowOf, '.spec-rail')).toBe(0);
    expect(await browser.run(() => window.faults)).toEqual([]);
  });
}
