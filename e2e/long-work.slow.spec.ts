import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from './fixtures.ts';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const RECORDS = 400_000;
const FLAGS = 'struct flagged { bool on; string name<8>; };';

/** Records of 16 bytes. The last has 7 for its bool. */
function longStream() {
  const bytes = Buffer.alloc(RECORDS * 16, hex('8000000c 00000001 00000002 68690000'));
  bytes.writeUInt32BE(7, bytes.length - 12);
  return { name: 'stream.gz', bytes: gzipSync(bytes) };
}

const longSpec = (count) =>
  Array.from({ length: count }, (_, i) => `struct filler${i} { hyper a; hyper b[${i + 9}]; };`);

async function useSpec(app, text) {
  await app.drop({ name: 'long.x', bytes: Buffer.from(text) });
  await expect(app.page.getByRole('tab', { name: 'long.x' })).toBeVisible();
}

/** Keeps the worker from starting until the returned function is called, so a job stays in view. */
async function holdWorker(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.context().route('**/job-worker-*.js', async (route) => {
    await released;
    await route.continue().catch(() => undefined);
  });
  return release;
}

async function cancel(app, label) {
  await expect(app.status.getByRole('progressbar', { name: label })).toBeVisible();
  await app.status.getByRole('button', { name: 'Cancel' }).click();
  await expect(app.status.getByRole('progressbar')).toBeHidden();
}

test('a fault at the end of a long stream is found, and is gone once it is mended', async ({
  app,
}) => {
  await useSpec(app, FLAGS);
  await app.drop(longStream());
  await expect(app.problems).toContainText('[399999].flagged.on at 0x61a7f4', { timeout: 30_000 });
  await app.problems.getByRole('button', { name: /399999/ }).click();
  await app.page.keyboard.press('Alt+2');
  await app.page.keyboard.press('Enter');
  await expect(app.status).toContainText('6,400,000 bytes decoded, no problems', {
    timeout: 30_000,
  });

  await app.page.getByRole('button', { name: 'Compare' }).click();
  const differences = app.page.getByRole('table', { name: 'Differences' });
  await expect(differences.getByRole('row')).toHaveText([/Kind/, /\[399999\]\.flagged\.on/], {
    timeout: 30_000,
  });
});

test('a cancelled check does not pass for a clean one, and can be taken up again', async ({
  app,
  page,
}) => {
  const bytes = Buffer.alloc(30_000 * 16, hex('8000000c 00000001 00000002 68690000'));
  await useSpec(app, FLAGS);
  const release = await holdWorker(page);
  await app.drop({ name: 'stream.bin', bytes });
  await cancel(app, 'Checking the stream');
  await expect(app.status).toContainText('No problems in the first 320,000 of 480,000 bytes');
  release();
  await app.status.getByRole('button', { name: 'Check the rest' }).click();
  await expect(app.status).toContainText('480,000 of 480,000 bytes decoded, no problems');
});

test('cancelling the search for a type leaves the work as it was', async ({ app, page }) => {
  await app.edit('flight', '2');
  const before = await app.bytes.inputValue();
  await holdWorker(page);
  await app.drop(longStream());
  await cancel(app, 'Finding the type');
  await expect(app.bytes).toHaveValue(before);
  await app.edit('flight', '3');
  await expect(app.value('flight')).toHaveText('3');
});

test('a long spec is compiled in a worker; cancelling keeps its text and says so', async ({
  app,
  page,
}) => {
  await app.bytes.fill('00000001 00000002 68690000');
  await expect(app.status).toContainText('12 of 12 bytes');
  const release = await holdWorker(page);
  await useSpec(app, [FLAGS, ...longSpec(12_000), 'struct bad { int a int b; };'].join('\n'));
  await cancel(app, 'Compiling the spec');
  await expect(page.getByText('compiling did not finish')).toBeVisible();
  release();
  await page.getByRole('button', { name: 'Compile it' }).click();
  await expect(app.value('name')).toContainText('hi', { timeout: 30_000 });
  await expect(app.type).toHaveValue('flagged');
  await expect(page.getByRole('list', { name: 'Problems in the spec' })).toContainText('12002:');
  await expect(page.getByText('compiling did not finish')).toBeHidden();

  await page.reload();
  await expect(app.value('name')).toContainText('hi', { timeout: 30_000 });
});

test('a long spec that is one ring of types still opens', async ({ app }) => {
  const count = 15_000;
  const ring = Array.from(
    { length: count },
    (_, i) => `struct link${i} { link${(i + 1) % count} *next; int n; };`,
  );
  await app.bytes.fill('00000000 00000005');
  await useSpec(app, ring.join('\n'));
  await expect(app.value('n')).toHaveText('5', { timeout: 30_000 });
});

test('a large export comes from a worker, and one that is cancelled saves nothing', async ({
  app,
  page,
}) => {
  const numbers = Array.from({ length: 50_000 }, (_, i) => i);
  const bytes = Buffer.alloc(4 + 4 * numbers.length);
  [numbers.length, ...numbers].forEach((number, i) => bytes.writeUInt32BE(number, 4 * i));
  await useSpec(app, 'typedef int numbers<>;');
  await app.drop({ name: 'numbers.bin', bytes });
  await expect(app.value('numbers')).toContainText('50,000 items');

  const saved = [];
  page.on('download', (download) => saved.push(download));
  const release = await holdWorker(page);
  await app.menu('Export', 'Save as', 'Annotated listing');
  await cancel(app, 'Exporting');
  release();
  await app.menu('Export', 'Save as', 'JSON');
  await expect.poll(() => saved.map((file) => file.suggestedFilename())).toEqual(['numbers.json']);
  expect(JSON.parse(readFileSync(await saved[0].path(), 'utf8'))).toEqual(numbers);
  await expect(page.getByText(/^Could not/)).toBeHidden();
});
