import {
  Account,
  Contract,
  Keypair,
  nativeToScVal,
  Networks,
  StrKey,
  TransactionBuilder,
} from '@stellar/stellar-base';
import { buildCapture, rpcCall, rpcReply } from '../packages/capture/test/build-capture.ts';
import { fromHex, toHex } from '../test-support/bytes.ts';
import { expect, test } from './fixtures.ts';

test.use({ viewport: { width: 1366, height: 690 } });

const ACCOUNT = Keypair.fromRawEd25519Seed(Buffer.alloc(32, 1)).publicKey();
const CONTRACT = new Contract(StrKey.encodeContract(Buffer.alloc(32, 2)));
const ARGUMENTS = [
  nativeToScVal(ACCOUNT, { type: 'address' }),
  nativeToScVal(7, { type: 'u32' }),
  nativeToScVal(470_000_000, { type: 'i128' }),
];
const CALL = new TransactionBuilder(new Account(ACCOUNT, '41'), {
  fee: '100',
  networkPassphrase: Networks.TESTNET,
})
  .addOperation(CONTRACT.call('claim_reward', ...ARGUMENTS))
  .setTimeout(0)
  .build()
  .toXDR();

async function pasteCall(app) {
  await app.bytes.fill(CALL);
  await expect(app.type).toHaveValue('TransactionEnvelope');
}

const heightOf = async (locator) => (await locator.boundingBox()).height;

test("a contract call's arguments are in view with no click", async ({ app }) => {
  await pasteCall(app);
  for (const text of ['"claim_reward"', '470000000', 'v1 › tx'])
    await expect(app.tree.getByRole('row').filter({ hasText: text }).last()).toBeInViewport({
      ratio: 1,
    });
  await expect(app.rows('[0]').last()).toContainText(ACCOUNT);
  await expect(app.rows('[0]').last()).toBeInViewport({ ratio: 0.95 });
});

test("under a capture's list, an OPEN's file name is in view, and its failure is red", async ({
  app,
  page,
}) => {
  const name = (text) =>
    `0000000${text.length.toString(16)} ${toHex(Buffer.from(text.padEnd(12, '\0')))}`;
  // RFC 7530: PUTROOTFH, three LOOKUPs, and an OPEN by name that fails with NFS4ERR_ACCESS.
  const lookups = ['directory1', 'directory2', 'directory3'].map(
    (text) => `0000000f ${name(text)}`,
  );
  const open = `00000012 00000000 00000001 00000000 ${'0'.repeat(16)} 00000000 00000000 00000000 ${name('report.txt')}`;
  const call = `00000000 00000000 00000005 00000018 ${lookups.join(' ')} ${open}`;
  const reply = `0000000d 00000000 00000005 00000018 00000000 ${'0000000f 00000000 '.repeat(3)} 00000012 0000000d`;
  const bytes = buildCapture([
    rpcCall(1, fromHex(call), { version: 4, procedure: 1 }),
    rpcReply(1, fromHex(reply)),
  ]);
  await app.drop({ name: 'open.pcap', bytes });
  await expect(app.value('file')).toContainText('"report.txt"');
  await expect(app.row('file')).toBeInViewport({ ratio: 0.95 });
  await expect(app.row('[4]')).toContainText('OPEN');
  await expect(app.row('[4]')).toBeInViewport({ ratio: 0.95 });
  await expect(app.status).toContainText('no problems');

  await page.getByRole('grid', { name: 'Messages' }).getByRole('row').last().click();
  await expect(app.row('opopen').locator('.error')).toHaveText('NFS4ERR_ACCESS');
  await expect(app.row('opopen')).toBeInViewport({ ratio: 0.95 });
  await expect(app.status.locator('.error')).toHaveText('Reports failure: NFS4ERR_ACCESS');
  await expect(app.status.locator('.good')).toHaveCount(0);
});

test('a built-in spec is a rail, which a click, a spec link or a key opens', async ({
  app,
  page,
}) => {
  const editor = page.getByRole('textbox', { name: 'Specification' });
  await pasteCall(app);
  for (const open of [
    () => app.rail.click(),
    () => app.strip.getByRole('button', { name: /\.x:\d+$/ }).click(),
    () => page.keyboard.press('Alt+1'),
  ]) {
    await expect(editor).toHaveCount(0);
    await open();
    await expect(editor).toBeFocused();
    await page.getByRole('button', { name: 'Fold this pane' }).press('Enter');
    await expect(app.rail).toBeFocused();
  }
  await app.menu('Examples', 'A parcel');
  await expect(app.rail).toHaveCount(0);
});

test('the Bytes box and the strip take one line until they are wanted', async ({ app, page }) => {
  await pasteCall(app);
  await expect.poll(() => heightOf(app.bytes)).toBeLessThan(30);
  await app.bytes.press('Home');
  await expect.poll(() => heightOf(app.bytes)).toBeGreaterThan(60);
  await app.bytes.press('Escape');
  await expect.poll(() => heightOf(app.bytes)).toBeLessThan(30);

  expect(await heightOf(app.strip)).toBeLessThan(32);
  await app.why.press('Enter');
  await expect(app.strip).toContainText('RFC 4506');
  await page.keyboard.press('Enter');
  await expect(app.strip).not.toContainText('RFC 4506');
});

test('merged rows are found, walked and edited, and a switch gives the exact tree', async ({
  app,
  page,
}) => {
  await pasteCall(app);
  const selected = app.tree.getByRole('row', { selected: true });
  await page.getByRole('searchbox', { name: 'Find' }).fill('invokeHostFunctionOp');
  await expect(selected).toContainText(/^body/);
  await page.keyboard.press('Escape');
  await page.keyboard.press('ArrowRight');
  await expect(selected).toContainText(/^hostFunction/);
  for (const key of ['ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
  await expect(selected).toContainText(/^body/);

  await app.choose('memo', 'MEMO_TEXT');
  await app.edit('text', 'rent');
  const { memo } = TransactionBuilder.fromXDR(await app.bytes.inputValue(), Networks.TESTNET);
  expect(String(memo.value)).toBe('rent');

  await expect(app.rows('type')).toHaveCount(0);
  await app.exact.check();
  await expect(app.row('type')).toContainText('ENVELOPE_TYPE_TX');
  await expect(selected).toContainText('"rent"');
});

test('a long opaque unfolds by a click, a key, or a visit to one of its bytes', async ({
  app,
  page,
}) => {
  await pasteCall(app);
  const rowWith = (text) => app.words.getByRole('row').filter({ hasText: text }).first();
  await expect(rowWith('seqNum')).toContainText('000000000000002a');
  await rowWith('32 bytes').getByRole('button', { name: 'Unfold' }).click();
  await expect(rowWith('bytes 24–31')).toBeVisible();
  await app.words.press('ArrowDown');
  for (const key of ['ArrowLeft', 'ArrowLeft']) await app.words.press(key);
  await expect(rowWith('bytes 24–31')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+G');
  await page.getByRole('dialog').getByRole('textbox').fill('0x22');
  await page.keyboard.press('Enter');
  await expect(app.words.locator('.current')).toContainText('bytes 24–31');
});
