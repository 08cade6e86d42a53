import {
  Account,
  Asset,
  Keypair,
  Memo,
  Networks,
  Operation,
  TransactionBuilder,
} from '@stellar/stellar-base';
import { expect, test } from './fixtures.ts';

const [payer, payee, other] = [1, 2, 3].map((seed) =>
  Keypair.fromRawEd25519Seed(Buffer.alloc(32, seed)),
);

function payment(networkPassphrase = Networks.TESTNET) {
  const transaction = new TransactionBuilder(new Account(payer.publicKey(), '41'), {
    fee: '100',
    networkPassphrase,
  })
    .addOperation(
      Operation.payment({ destination: payee.publicKey(), asset: Asset.native(), amount: '3' }),
    )
    .addMemo(Memo.text('rent'))
    .setTimeout(0)
    .build();
  transaction.sign(payer);
  return transaction;
}

test('a pasted envelope is edited in Stellar terms, and the SDK reads the result', async ({
  app,
  page,
}) => {
  await app.bytes.fill(payment().toXDR());
  await expect(app.type).toHaveValue('TransactionEnvelope');
  await expect(app.report.getByText('Signatures, on the test network')).toBeVisible();
  await app.reach('destination');
  await app.edit('destination', other.publicKey());
  await app.edit('amount', '12.5');
  await expect(app.value('amount')).toContainText('12.5 XLM');
  await expect(app.value('amount')).toContainText('125000000');
  await expect(
    app.report.getByRole('heading', { name: 'Edited: the signatures no longer hold' }),
  ).toBeVisible();
  await app.reach('operations');
  await app.row('operations').getByRole('button', { name: 'Add item' }).click();

  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect(page.getByText('Copied the bytes')).toBeVisible();
  const { operations, memo } = TransactionBuilder.fromXDR(await app.clipboard(), Networks.TESTNET);
  expect(operations).toMatchObject([
    { type: 'payment', destination: other.publicKey(), amount: '12.5000000' },
    { type: 'createAccount' },
  ]);
  expect(String(memo.value)).toBe('rent');
});

test('a wrong checksum and a secret seed are refused', async ({ app, page }) => {
  const pasted = payment().toXDR();
  const refusal = page.getByRole('alert').filter({ hasText: 'Not changed' });
  await app.bytes.fill(pasted);
  await app.edit('sourceAccount', `${other.publicKey().slice(0, -2)}AA`);
  await expect(refusal).toContainText('checksum');
  await app.tree.getByRole('textbox').fill(other.secret());
  await page.keyboard.press('Enter');
  await expect(refusal).toContainText('secret');
  await page.keyboard.press('Escape');
  expect(await page.content()).not.toContain(other.secret());
  await expect(app.bytes).toHaveValue(pasted);
});

test('a missing signature leads to the account that must give it', async ({ app }) => {
  const transaction = payment();
  transaction.signatures.pop();
  transaction.sign(payee);
  await app.bytes.fill(transaction.toXDR());
  const warning = app.report.locator('.is-warning');
  await warning
    .getByRole('link', { name: payer.publicKey().slice(-4) })
    .first()
    .click();
  await expect(app.tree.getByRole('row', { selected: true })).toContainText('sourceAccount');
  await expect(app.report.locator('.good')).toHaveCount(0);
});

test('the hash is given for the public, test and a custom network', async ({ app, page }) => {
  const transaction = payment('A network of our own');
  await app.bytes.fill(transaction.toXDR());
  await expect(app.report).toContainText('A signature does not verify');
  await app.report.getByText('Hash on each network').click();
  await expect(page.getByText(payment(Networks.PUBLIC).hash().toString('hex'))).toBeVisible();
  await app.report.getByText('Another network', { exact: true }).click();
  await page.getByLabel('Other network').fill('A network of our own');
  await expect(page.getByText(transaction.hash().toString('hex'))).toBeVisible();
  await expect(app.report.getByText('Signatures, on the network of your passphrase')).toBeVisible();
});

test('SEP-51 JSON goes out and in', async ({ app, page }) => {
  await app.bytes.fill(payment().toXDR());
  await expect(app.type).toHaveValue('TransactionEnvelope');
  await page.getByRole('tab', { name: 'JSON' }).click();
  const json = page.getByRole('textbox', { name: 'JSON' });
  const value = JSON.parse(await json.inputValue());
  expect(value.tx.tx).toMatchObject({
    source_account: payer.publicKey(),
    seq_num: '42',
    memo: { text: 'rent' },
  });
  value.tx.tx.memo = { id: '7' };
  await json.fill(JSON.stringify(value));
  await expect
    .poll(
      async () =>
        TransactionBuilder.fromXDR(await app.bytes.inputValue(), Networks.TESTNET).memo.value,
    )
    .toBe('7');
});

test('each example is understood from its first row', async ({ app }) => {
  for (const [title, summary] of [
    ['Stellar payment', 'Pay 12.5 XLM'],
    ['Stellar contract call', 'transfer(from: G'],
    ['Stellar failed result', 'UNDERFUNDED'],
  ]) {
    await app.menu('Examples', title);
    await expect(app.tree.getByRole('row').nth(1)).toContainText(summary);
  }
});

// A fee of 100 stroops, and txBAD_SEQ (-5).
const BAD_SEQUENCE = Buffer.from('0000000000000064fffffffb00000000', 'hex').toString('base64');

test('a response opens at its one result, and undo brings its text back', async ({ app, page }) => {
  const response = JSON.stringify({
    extras: { envelope_xdr: payment().toXDR(), result_xdr: BAD_SEQUENCE },
  });
  await app.drop({ name: 'earlier.bin', bytes: payment().toEnvelope().toXDR() });
  await expect(app.type).toHaveValue('TransactionEnvelope');
  await app.bytes.fill(response);
  await expect(app.value('TransactionResult').locator('.error')).toContainText(
    'Failed with txBAD_SEQ',
  );
  await expect(app.status).toContainText('Reports failure: txBAD_SEQ');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(app.bytes).toHaveValue(response);
  await app.bytes.press('End');
  await app.bytes.pressSequentially('  ', { delay: 200 });
  await expect(app.bytes).toHaveValue(/^\{"extras/);
  await app.menu('More', 'Recent work');
  await expect(page.getByRole('dialog').getByRole('listitem').first()).toContainText('Untitled');
});

test('of several results the first is opened, and a phone has their list', async ({
  app,
  page,
}) => {
  await app.bytes.fill(
    JSON.stringify([{ result_xdr: BAD_SEQUENCE }, { result_xdr: BAD_SEQUENCE }]),
  );
  await expect(app.type).toHaveValue('TransactionResult');
  await page.setViewportSize({ width: 390, height: 800 });
  await page.getByRole('tab', { name: 'Report', exact: true }).first().click();
  await page.getByRole('tab', { name: 'Values (2)' }).click();
  await expect(app.messages).toHaveText([/\[0\].*txBAD_SEQ/, /\[1\].*txBAD_SEQ/]);
});
