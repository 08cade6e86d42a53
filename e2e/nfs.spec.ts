import { readFileSync } from 'node:fs';
import { buildCapture, rpcCall, rpcReply } from '../packages/capture/test/build-capture.ts';
import { fromHex, toHex } from '../test-support/bytes.ts';
import { expect, test } from './fixtures.ts';

const CAPTURE = { name: 'trace.pcap', bytes: readFileSync('src/examples/captures/nfs3.pcap') };

async function openFailedLookup(app) {
  await app.drop(CAPTURE);
  await app.page.getByLabel('Errors only').check();
  await app.messages
    .filter({ hasText: 'LOOKUP' })
    .filter({ hasText: 'missing.txt' })
    .first()
    .click();
  await expect(app.row('status')).toContainText('NFS3ERR_NOENT');
}

test('the failed LOOKUP of a capture is found, edited and saved', async ({ app, page }) => {
  await openFailedLookup(app);
  await expect(app.row('status')).toContainText('No such file');
  await page.getByRole('button', { name: 'Go to call' }).click();
  await expect(app.value('name')).toContainText('"missing.txt"');
  const before = fromHex(await app.bytes.inputValue());
  await app.edit('name', 'a-longer-name.txt');
  await page.getByRole('button', { name: 'Go to reply' }).click();
  await expect(app.row('status')).toBeVisible();
  await page.getByRole('button', { name: 'Go to call' }).click();
  await expect(app.value('name')).toContainText('"a-longer-name.txt"');

  const saved = page.waitForEvent('download');
  await app.menu('More for the list', 'Save the bytes');
  const after = readFileSync(await (await saved).path());
  expect(after.length).toBe(before.length + 8);
  expect(after.readUInt32BE(0)).toBe(0x8000_0000 + after.length - 4);
  expect(toHex(after.subarray(4))).toBe(
    `${toHex(before.subarray(4, -16))}00000011${toHex(Buffer.from('a-longer-name.txt'))}000000`,
  );
});

test('messages are filtered by text and by handle, sorted by latency and summed up', async ({
  app,
  page,
}) => {
  await openFailedLookup(app);
  await page.getByRole('button', { name: 'Go to call' }).click();
  await app.rowMenu('dir', 'Find messages with this file handle');
  await expect(page.getByLabel('Errors only')).not.toBeChecked();
  await expect(page.getByText(/trace\.pcap · \d+ of/)).toBeVisible();
  await page.getByRole('button', { name: 'This file handle: remove' }).click();

  await app.filter.fill('missing.txt lookup');
  await expect(app.messages.first()).toContainText('missing.txt');
  await app.filter.fill('');
  await page.getByRole('button', { name: 'Latency' }).click();
  await expect(app.messages.first()).toContainText('reply');
  const latencies = (await app.messages.locator('.cell-latency').allTextContents()).map(parseFloat);
  expect(latencies).toEqual(latencies.toSorted((a, b) => b - a));

  await page.getByRole('tab', { name: 'Summary' }).click();
  await expect(page.getByRole('table', { name: 'Summary by procedure' })).toContainText('LOOKUP');
});

test('"Errors only" opens the first failure, in view, and the strip says why', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1024, height: 600 });
  await app.drop(CAPTURE);
  await page.getByLabel('Errors only').check();
  await expect(app.messages.first()).toHaveAttribute('aria-selected', 'true');
  await expect(app.messages.first()).toBeInViewport({ ratio: 0.9 });
  await app.why.click();
  await expect(app.strip).toContainText(/status.*NFS3ERR_/);
  await app.messages.filter({ hasText: 'missing.txt' }).first().click();
  await expect(app.strip).toContainText('No such file');
});

test('a call with only a handle shows the name of its file, through a rename', async ({
  app,
  page,
}) => {
  const [dir, file, other] = ['d1d1d1d1', 'f1f1f1f1', 'f2f2f2f2'].map((hex) => `00000004 ${hex}`);
  const [tea, pie] = ['00000003 74656100', '00000003 70696500'];
  const exchange = (xid, procedure, args, results) => [
    rpcCall(xid, fromHex(args), { program: 100003, version: 3, procedure }),
    rpcReply(xid, fromHex(results)),
  ];
  const stale = (xid, handle) => exchange(xid, 1, handle, '00000046');
  const bytes = buildCapture([
    ...exchange(1, 3, `${dir} ${tea}`, `00000000 ${file} 00000000 00000000`),
    ...stale(2, file),
    ...stale(3, other),
    ...exchange(4, 14, `${dir} ${tea} ${dir} ${pie}`, '00000000'.repeat(5)),
    ...stale(5, file),
  ]);
  await app.drop({ name: 'stale.pcap', bytes });
  await page.getByLabel('Errors only').check();
  await expect(app.messages).toHaveText([
    /replyteaNFS3ERR_STALE/,
    /replyNFS3ERR_STALE/,
    /replypieNFS3ERR_STALE/,
  ]);
  await app.filter.fill('tea');
  await expect(app.messages).toHaveCount(1);
});

const OWN_SPEC =
  'struct order { string dish<>; int count; };\nprogram CAFE { version V1 { int PLACE(order) = 3; } = 1; } = 0x20000123;';
const OWN_CAPTURE = {
  name: 'cafe.pcap',
  bytes: buildCapture([
    rpcCall(7, fromHex('00000003 74656100 00000002'), {
      program: 0x20000123,
      version: 1,
      procedure: 3,
    }),
    rpcReply(7, fromHex('0000002a')),
    rpcCall(8, fromHex('00000003 70696500 00000001'), {
      program: 0x20000123,
      version: 1,
      procedure: 3,
    }),
  ]),
};

test('a program known only from a pasted spec is decoded', async ({ app }) => {
  await app.pasteSpec(OWN_SPEC);
  await expect(app.type).toHaveValue('order');
  await app.drop(OWN_CAPTURE);
  await expect(app.messages).toHaveText([/PLACE call/, /PLACE reply/, /PLACE call.*no reply/]);
  await expect(app.value('dish')).toContainText('"tea"');
  await app.menu('More for the list', 'Show unanswered calls');
  await app.messages.filter({ hasText: 'no reply' }).click();
  await expect(app.value('dish')).toContainText('"pie"');
});

test('a spec pasted after the capture names its messages too', async ({ app }) => {
  await app.drop(OWN_CAPTURE);
  await expect(app.type).toHaveValue('RPC message');
  await app.pasteSpec(OWN_SPEC);
  await expect(app.messages.first()).toContainText('PLACE');
  await expect(app.value('dish')).toContainText('"tea"');
});

test('for a reply without its call the procedures are ranked', async ({ app, page }) => {
  await app.bytes.fill(toHex(rpcReply(1, fromHex('00000002 00000000'))));
  await expect(page.getByText(/reply without its call/)).toBeVisible();
  await app.type.fill('v3 LOOKUP');
  await page.keyboard.press('Enter');
  await expect(app.row('results')).toBeVisible();
  await expect(app.tree.getByRole('row').nth(1)).toContainText('LOOKUP');
});

for (const [title, text] of [
  ['NFSv3 capture', 'NFS v3'],
  ['NFSv4.1 capture', 'EXCHANGE_ID'],
]) {
  test(`the Examples menu has an ${title}`, async ({ app, page }) => {
    await app.menu('Examples', title);
    await app.filter.fill(text);
    await app.messages.filter({ hasText: text }).first().click();
    await expect(app.status).toContainText('no problems');
    await app.menu('Examples', 'A parcel');
    await expect(page.getByRole('grid', { name: 'Messages' })).toBeHidden();
  });
}
