import { Networks, TransactionBuilder } from '@stellar/stellar-base';
import {
  corpusBytes,
  corpusFolder,
  corpusJsonLines,
  corpusPath,
  corpusTable,
  corpusText,
  hasCorpus,
} from '../test-support/corpus.ts';
import { expect, test } from './fixtures.ts';

test.describe('with the corpus', () => {
  test.skip(!hasCorpus, 'XDRAY_CORPUS is not set');

  test("with Stellar's own files, a real envelope's memo gets another arm", async ({ app }) => {
    const { xdr } = corpusJsonLines('stellar', 'payloads.jsonl').find(
      ({ type, json }) => type === 'TransactionEnvelope' && json.tx?.tx.memo === 'none',
    );
    await app.openFiles(
      corpusFolder('specs', 'stellar').map((name) => corpusPath('specs', 'stellar', name)),
    );
    await expect(app.page.getByRole('tab', { name: 'Stellar-SCP.x' })).toBeVisible();
    await app.bytes.fill(xdr);
    await expect(app.value('sourceAccount')).toContainText(/^[GM][A-Z2-7]{55}/);
    await app.choose('memo', 'MEMO_TEXT');
    await app.edit('text', 'hello');
    await expect(app.page.getByRole('button', { name: 'Spec: My spec' })).toBeVisible();
    expect(
      String(TransactionBuilder.fromXDR(await app.bytes.inputValue(), Networks.PUBLIC).memo.value),
    ).toBe('hello');
  });

  test('a field of an RPC response opens as its type', async ({ app, page }) => {
    await app.bytes.fill(corpusText('stellar', 'responses', 'rpc-getTransaction.json'));
    for (const [key, type] of [
      ['resultMetaXdr', 'TransactionMeta'],
      ['resultXdr', 'TransactionResult'],
    ]) {
      await page.getByRole('tab', { name: /^Values/ }).click();
      await app.messages.filter({ hasText: `.${key}` }).click();
      await expect(app.type).toHaveValue(type);
    }
  });

  test('the ledger scrolls to its end, and a value there is edited', async ({ app, page }) => {
    const ledger = Buffer.from(corpusBytes('stellar', 'large', 'pubnet-ledger-63092996.xdr'));
    await app.bytes.focus();
    await page.keyboard.press('ControlOrMeta+A');
    await app.paste(ledger.toString('base64'));
    await expect(app.status).toContainText('988,504 of 988,504 bytes decoded, no problems');
    await app.words.evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
    await expect(app.words.getByRole('row').last()).toContainText((ledger.length - 4).toString(16));
    expect(await app.words.getByRole('row').count()).toBeLessThan(60);

    await app.tree.press('End');
    const field = 'totalByteSizeOfLiveSorobanState';
    await app.reach(field);
    const offset = Number(await app.row(field).locator('.offset').textContent());
    await app.edit(field, '0x0102030405060708');
    await page.getByRole('button', { name: 'Copy', exact: true }).click();
    await expect(page.getByText('Copied the bytes')).toBeVisible();
    ledger.write('0102030405060708', offset, 'hex');
    expect((await app.clipboard()) === ledger.toString('base64')).toBe(true);
  });

  test('every archive, bucket and Galexie file opens with its type and record count', async ({
    app,
  }) => {
    test.slow();
    for (const { file, type, framing, records, xdr_bytes } of corpusTable(
      'stellar',
      'large',
      'manifest.tsv',
    )) {
      const count = (number) => Number(number).toLocaleString('en');
      await app.openFiles(corpusPath('stellar', 'large', file));
      await expect(app.status).toContainText(
        `${count(xdr_bytes)} of ${count(xdr_bytes)} bytes decoded, no problems`,
      );
      await expect(app.type).toHaveValue(type);
      if (framing !== 'single')
        await expect(app.tree.getByRole('row').nth(1)).toContainText(`${count(records)} records`);
    }
  });
});
