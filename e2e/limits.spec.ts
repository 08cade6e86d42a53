import { gzipSync } from 'node:zlib';
import { expect, test } from './fixtures.ts';

const MIB = 1 << 20;
const words = (...values) => values.map((value) => value.toString(16).padStart(8, '0')).join('');

async function useSpec(app, text, type) {
  await app.drop({ name: 'limits.x', bytes: Buffer.from(text) });
  await expect(app.page.getByRole('tab', { name: 'limits.x' })).toBeVisible();
  await app.chooseType(type);
}

/** Makes a large file inside the page, since sending one there would take longer than the test. */
const dropFilled = (page, name, head, byte, size) =>
  page.evaluate(
    ([fileName, start, filler, length]) => {
      const piece = new Blob([new Uint8Array(1 << 20).fill(filler)]);
      const body = new Blob([
        Uint8Array.from(start),
        ...Array(Math.ceil(length / piece.size)).fill(piece),
      ]);
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([body.slice(0, length)], fileName));
      document
        .querySelector('main')
        .dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [name, [...Buffer.from(head, 'hex')], byte, size],
  );

const refusal = (page, text) =>
  expect(page.getByRole('alert').filter({ hasText: text })).toBeVisible({ timeout: 60_000 });

test('a spec past 8 MiB is refused', async ({ app, page }) => {
  await dropFilled(page, 'huge.x', '', 0x20, 8 * MIB + 1);
  await refusal(page, '8 MiB');
  await expect(app.row('recipient')).toBeVisible();
});

test('a value of 256 MiB opens, scrolls to its end and is edited; a larger one is refused', async ({
  app,
  page,
}) => {
  test.slow();
  await useSpec(app, 'struct big { opaque data<>; int last; };', 'big');
  await dropFilled(page, 'fits.bin', words(256 * MIB - 8), 0, 256 * MIB);
  await expect(app.status).toContainText('268,435,456 bytes decoded, no problems', {
    timeout: 60_000,
  });
  await app.edit('last', '258');
  await expect(app.words.getByRole('row', { selected: true })).toContainText(
    /ffffffc.*00 00 01 02/,
  );
  await expect(app.words.getByRole('row', { selected: true })).toBeInViewport();

  await dropFilled(page, 'over.bin', words(256 * MIB - 4), 0, 256 * MIB + 4);
  await expect(app.problems).toContainText('256 MiB', { timeout: 60_000 });
});

test('10,000 levels open down to the last; one more is refused', async ({ app }) => {
  test.slow();
  await useSpec(
    app,
    'union deep switch (bool more) { case TRUE: deep inner; case FALSE: void; };',
    'deep',
  );
  await app.bytes.fill(words(1).repeat(9_999) + words(0));
  await expect(app.status).toContainText('no problems');
  await app.words.press('End');
  await expect(app.tree.getByRole('row', { selected: true })).toHaveAttribute(
    'aria-level',
    '10001',
  );
  await app.bytes.fill(words(1).repeat(10_000) + words(0));
  await expect(app.problems).toContainText('10,000 levels');
});

test('a linked list of a million entries is ordinary', async ({ app }) => {
  await useSpec(app, 'struct node { int n; node *next; }; typedef node *nodes;', 'nodes');
  await app.drop({
    name: 'list.gz',
    bytes: gzipSync(Buffer.from(words(1, 7).repeat(1e6) + words(0), 'hex')),
  });
  await expect(app.value('nodes')).toContainText('1,000,000 items');
  await app.tree.press('End');
  await expect(app.row('[999999]')).toBeInViewport();
  await app.page.keyboard.press('Delete');
  await expect(app.tree).toHaveAttribute('aria-rowcount', String(2 + 999_999));
});

test('65,536 elements that take no bytes open; one more is refused', async ({ app }) => {
  await useSpec(app, 'typedef opaque none[0]; typedef none many<>;', 'many');
  await app.bytes.fill(words(65_536));
  await expect(app.value('many')).toContainText('65,536 items');
  await app.bytes.fill(words(65_537));
  await expect(app.problems).toContainText('65,536');
});

test('a huge default value and a dump that claims gigabytes are refused', async ({ app, page }) => {
  await useSpec(app, 'typedef hyper vast[4000000000];', 'vast');
  await app.menu('More', 'New value');
  await refusal(page, '256 MiB');
  await app.bytes.fill(
    '00000000  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |................|\n*\nf0000000\n',
  );
  await refusal(page, /Line 3.*claims 3.8 GiB, past the limit of 256 MiB/);
});

test('an archive that inflates past 1 GiB and a capture past 2 GiB are refused', async ({
  app,
  page,
}) => {
  test.slow();
  await app.drop({
    name: 'bomb.gz',
    bytes: Buffer.concat(Array(17).fill(gzipSync(Buffer.alloc(64 * MIB)))),
  });
  await refusal(page, '1 GiB');
  await dropFilled(page, 'huge.pcap', 'd4c3b2a1', 0, 2048 * MIB + 1);
  await refusal(page, '2 GiB');
  await expect(app.row('recipient')).toBeVisible();
});

test('a paste of many megabytes is read in a worker', async ({ app, page }) => {
  await useSpec(app, 'typedef opaque blob<>;', 'blob');
  const worker = page.waitForEvent('worker', (started) => started.url().includes('file-worker'));
  await app.tree.or(app.words).first().focus();
  await app.paste(words(2 * MIB) + 'ab'.repeat(2 * MIB));
  await worker;
  await expect(app.status).toContainText('2,097,156 bytes decoded, no problems');
});

test('a crash in one pane loses no work', async ({ app, page, faults }) => {
  await app.edit('flight', '2');
  await page.route('**/byte-grid-*.js', (route) => route.abort());
  await page.getByRole('tab', { name: 'Grid' }).click();
  await expect(page.getByText('This part could not be drawn')).toBeVisible();
  await app.edit('recipient', 'z');
  await page.getByRole('tab', { name: 'Annotated' }).click();
  await expect(app.bytes).toHaveValue(/00000001 7a000000 00000001 00000002/);
  // The download that was made to fail is reported on the console, and nothing else is.
  expect(
    faults.splice(0).filter((fault) => !/ERR_FAILED|dynamically imported module/.test(fault)),
  ).toEqual([]);
});
