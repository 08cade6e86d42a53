// Playwright drives only its own builds of Firefox and WebKit. These drive the system's.
// Each gives: open(url), run(fn, ...args), clickAt(x, y), press(...keys) and screenshot().
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findOptional } from '../scripts/find-browser.js';

const [WIDTH, HEIGHT] = [1366, 800];

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

export async function startFirefox(onEnd) {
  const executablePath = findOptional(['firefox-esr'], 'firefox-esr');
  if (!executablePath) return undefined;
  // Whatever Firefox still asks of other hosts ends here. Loopback addresses go by no proxy.
  const deadEnd = createServer((socket) => socket.destroy());
  const port = await listen(deadEnd);
  onEnd(() => deadEnd.close());
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    timeout: 120_000,
    defaultViewport: { width: WIDTH, height: HEIGHT },
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    extraPrefsFirefox: {
      // Puppeteer turns this off, and users have it on.
      'security.fileuri.strict_origin_policy': true,
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': port,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': port,
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
      'network.dns.disabled': true,
      'network.trr.mode': 5,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'services.settings.server': 'data:,#remote-settings-dummy/v1',
      'browser.region.network.url': '',
      'dom.push.connection.enabled': false,
      'media.gmp-manager.updateEnabled': false,
    },
  });
  onEnd(() => browser.close());
  const page = await browser.newPage();
  return {
    open: (url) => page.goto(url, { timeout: 120_000 }),
    run: (action, ...args) => page.evaluate(action, ...args),
    clickAt: (x, y) => page.mouse.click(x, y),
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    screenshot: () => page.screenshot(),
  };
}

/** WebDriver's names for the keys that are not characters. */
const KEYS = { Control: '\ue009', Enter: '\ue006', Alt: '\ue00a' };

async function startDisplay(program, onEnd) {
  const args = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1400x900x24'];
  const server = spawn(program, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  onEnd(() => server.kill());
  const [number] = await once(server.stdout, 'data');
  return `:${String(number).trim()}`;
}

/** Its small browser has no networking of its own. */
export async function startWebKit(onEnd) {
  const program = findOptional(['WebKitWebDriver'], 'webkit2gtk-driver');
  const xvfb = program && findOptional(['Xvfb'], 'xvfb');
  if (!xvfb) return undefined;
  const env = {
    ...process.env,
    DISPLAY: await startDisplay(xvfb, onEnd),
    GDK_BACKEND: 'x11',
    NO_AT_BRIDGE: '1',
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  };
  const placeholder = createServer();
  const port = await listen(placeholder);
  await once(placeholder.close(), 'close');
  const driver = spawn(program, [`--port=${port}`, '--host=127.0.0.1'], { env, stdio: 'ignore' });
  onEnd(() => driver.kill());

  async function send(method, path, body) {
    const request = { method, body: body && JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  await expect(() => send('GET', '/status')).toPass({ timeout: 60_000 });
  const { sessionId } = await send('POST', '/session', { capabilities: {} });
  onEnd(() => send('DELETE', `/session/${sessionId}`));
  const post = (path, body) => send('POST', `/session/${sessionId}/${path}`, body);
  const act = (type, actions) => post('actions', { actions: [{ type, id: type, actions }] });
  await post('window/rect', { width: WIDTH, height: HEIGHT });
  return {
    open: (url) => post('url', { url }),
    run: (action, ...args) =>
      post('execute/sync', { script: `return (${action})(...arguments)`, args }),
    clickAt: (x, y) =>
      act('pointer', [
        { type: 'pointerMove', x, y },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ]),
    press(...keys) {
      const stroke = (type) => (key) => ({ type, value: KEYS[key] ?? key });
      return act('key', [
        ...keys.map(stroke('keyDown')),
        ...keys.toReversed().map(stroke('keyUp')),
      ]);
    },
    screenshot: async () =>
      Buffer.from(await send('GET', `/session/${sessionId}/screenshot`), 'base64'),
  };
}
