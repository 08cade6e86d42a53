import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { floodedCapture } from '../packages/capture/test/flood.ts';
import { EMPTY_FRAME, FRAME, MIB, PCAP_HEADER, specOfSize } from '../test-support/limits.ts';
import { expect, test } from './memory-cap.ts';

const words = (...values) => values.map((value) => value.toString(16).padStart(8, '0')).join('');

async function useSpec(app, text, type) {
  await app.drop({ name: 'limits.x', bytes: Buffer.from(text) });
  await expect(app.page.getByRole('tab', { name: 'limits.x' })).toBeVisible();
  await app.chooseType(type);
}

/** Makes a large file inside the page, since sending one there would take longer than the test. */
const dropFilled = (page, name, head, pattern, size) =>
  page.evaluate(
    ([fileName, start, filler, length]) => {
      const piece = new Blob([new Uint8Array(1 << 20).map((_, i) => filler[i % filler.length])]);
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
    [name, [...Buffer.from(head, 'hex')], [...pattern], size],
  );

const refusal = (page, text) =>
  expect(page.getByRole('alert').filter({ hasText: text })).toBeVisible({ timeout: 60_000 });

const openLarge = (app, name, bytes) => {
  const path = test.info().outputPath(name);
  writeFileSync(path, bytes);
  return app.openFiles(path);
};

test('a spec of 8 MiB opens; a larger one is refused', async ({ app, page, cap }) => {
  test.slow();
  cap.mib = 1200;
  await dropFilled(page, 'huge.x', '', [0x20], 8 * MIB + 1);
  await refusal(page, '8 MiB');
  await expect(app.row('recipient')).toBeVisible();

  await app.bytes.fill(words(7, 2, 0x68690000, 1, 2, 3, 4));
  await openLarge(app, 'long.x', specOfSize(8 * MIB));
  await expect(app.value('description')).toContainText('hi', { timeout: 120_000 });
});

test('specs that would never end are refused with their cause', async ({ app, page }) => {
  const steps = Array.from({ length: 60 }, (_, i) => `#define M${i + 1} M${i} + M${i}`);
  const causes = [
    ['#define M0 1\n' + steps.join('\n') + '\nconst N = M60;', /M60/],
    ['#include "limits.x"\n#define A A\nconst A = A; typedef int t[A];', /in terms of itself/],
    ['struct t { int a; t again; };', /contains itself/],
  ];
  for (const [text, cause] of causes) {
    await app.drop({ name: 'limits.x', bytes: Buffer.from(text) });
    await expect(page.getByRole('list', { name: 'Problems in the spec' })).toContainText(cause);
  }
});

test('50 million nodes open; one more is refused', async ({ app, page, cap }) => {
  test.slow();
  cap.mib = 3600;
  await useSpec(app, 'typedef int numbers<>;', 'numbers');
  await dropFilled(page, 'over.bin', words(50_000_000), [0], 4 * 50_000_001);
  await expect(app.problems).toContainText('50 million nodes', { timeout: 80_000 });
  await dropFilled(page, 'fits.bin', words(49_999_999), [0], 4 * 50_000_000);
  await expect(app.value('numbers')).toContainText('49,999,999 items', { timeout: 80_000 });
});

test('a value of 256 MiB opens, scrolls to its end and is edited; a larger one is refused', async ({
  app,
  page,
  cap,
}) => {
  test.slow();
  cap.mib = 2400;
  await useSpec(app, 'struct big { opaque data<>; int last; };', 'big');
  await dropFilled(page, 'fits.bin', words(256 * MIB - 8), [0], 256 * MIB);
  await expect(app.status).toContainText('268,435,456 bytes decoded, no problems', {
    timeout: 60_000,
  });
  await app.edit('last', '258');
  await expect(app.words.getByRole('row', { selected: true })).toContainText(/ffffffc.*00000102/);
  await expect(app.words.getByRole('row', { selected: true })).toBeInViewport();

  await app.words.getByRole('button', { name: 'Unfold' }).click();
  await app.words.press('End');
  await expect(app.words).toHaveAttribute('aria-rowcount', String(2 + 32 * MIB - 1));
  await expect(app.words.getByRole('row', { selected: true })).toBeInViewport();

  await dropFilled(page, 'over.bin', words(256 * MIB - 4), [0], 256 * MIB + 4);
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
  const selected = app.tree.getByRole('row', { selected: true });
  await expect(selected).toHaveAttribute('aria-level', '10000');
  await app.exact.check();
  await expect(selected).toHaveAttribute('aria-level', '10001');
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

const noMessages = (page) =>
  expect(page.getByText('This capture holds no message')).toBeVisible({ timeout: 120_000 });

test('an archive of just under 1 GiB opens; a larger one is refused', async ({ app, page }) => {
  test.slow();
  const member = gzipSync(Buffer.alloc(8 * MIB, EMPTY_FRAME));
  const archive = (mib) => ({
    name: 'frames.gz',
    bytes: Buffer.concat([gzipSync(PCAP_HEADER), ...Array(mib / 8).fill(member)]),
  });
  await app.drop(archive(1032));
  await refusal(page, '1 GiB');
  await expect(app.row('recipient')).toBeVisible();
  await app.drop(archive(1016));
  await noMessages(page);
});

test('a capture of just under 2 GiB is read; a larger one is refused', async ({ app, page }) => {
  test.slow();
  const head = PCAP_HEADER.toString('hex');
  await dropFilled(page, 'huge.pcap', head, [0], 2048 * MIB + 1);
  await refusal(page, '2 GiB');
  await expect(app.row('recipient')).toBeVisible();
  await dropFilled(page, 'big.pcap', head, EMPTY_FRAME, PCAP_HEADER.length + 2048 * MIB - FRAME);
  await noMessages(page);
});

test('a million half-open connections hide no message', async ({ app, page }) => {
  await openLarge(app, 'flood.pcap', Buffer.concat(floodedCapture()));
  await expect(page.getByRole('grid', { name: 'Messages' }).getByRole('row')).toHaveText(
    [/Frame/, /call/, /reply/],
    { timeout: 50_000 },
  );
});

test('a link of 32 MiB opens; a larger one is refused', async ({ app, page }) => {
  const follow = (size) => {
    const content = Buffer.alloc(size);
    content.write('{"form":"hex"}\n');
    const data = gzipSync(content).toString('base64url');
    return page.evaluate((hash) => (location.hash = hash), `share=1.${data.length}.${data}`);
  };
  await follow(32 * MIB + 1);
  await refusal(page, '32 MiB');
  await expect(app.row('recipient')).toBeVisible();
  await follow(32 * MIB);
  await expect(app.status).toContainText('33,554,417 bytes', { timeout: 30_000 });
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
