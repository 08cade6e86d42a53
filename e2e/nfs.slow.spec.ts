import { toHex } from '../test-support/bytes.ts';
import { corpusBytes, corpusText, hasCorpus } from '../test-support/corpus.ts';
import { expect, test } from './fixtures.ts';

const messagesOf = (page) =>
  page.getByRole('grid', { name: 'Messages' }).getByRole('rowgroup').getByRole('row');

test.describe('with the corpus', () => {
  test.skip(!hasCorpus, 'XDRAY_CORPUS is not set');

  test('a failed COMPOUND names its operation, its file and the cause', async ({ app, page }) => {
    await app.drop({ name: 'locks.pcap', bytes: corpusBytes('captures', 'v40-pynfs-locks.pcap') });
    await page.getByLabel('Errors only').check();
    const denied = messagesOf(page).filter({ hasText: 'NFS4ERR_DENIED' }).first();
    await denied.click();
    await expect(denied).toContainText('/srv/data/t40/tmp/LOCK1-1');
    await expect(app.value('[1]')).toContainText(/LOCKT.*NFS4ERR_DENIED: .*conflicting lock/);
  });

  test("libnfs's spec and the arguments of a LOOKUP: a longer name", async ({ app }) => {
    const handle = toHex(corpusBytes('pastes', 'message.bin').subarray(72, 100));
    await app.pasteSpec(corpusText('specs', 'nfs3', 'nfs.x'));
    await expect(app.type).not.toHaveValue('parcel');
    await app.bytes.fill(toHex(corpusBytes('pastes', 'message.bin').subarray(72)));
    await app.chooseType('LOOKUP3args');
    await app.edit('name', 'missing-for-good.txt');
    await app.expectHex(`${handle}00000014${toHex(Buffer.from('missing-for-good.txt'))}`);
    await app.exact.check();
    await expect(app.row('name')).toContainText(/0x1c\s*24$/);
    await expect(app.words.getByRole('row').last()).toContainText(/0030.*2e 74 78 74.*"\.txt"/);
  });
});
