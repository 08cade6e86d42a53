import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from './fixtures.ts';

/** A pcap record of an Ethernet frame of 60 zeros. */
const IDLE_FRAME = Buffer.from(`${'00'.repeat(8)}3c0000003c000000${'00'.repeat(60)}`, 'hex');

function startCapture() {
  const path = test.info().outputPath('live.pcap');
  writeFileSync(path, readFileSync('src/examples/captures/nfs3.pcap'));
  // Enough to be read in several pieces.
  appendFileSync(path, Buffer.alloc(IDLE_FRAME.length * 60_000, IDLE_FRAME));
  return { path, grow: () => appendFileSync(path, IDLE_FRAME) };
}

const firstReply = (page) =>
  page
    .getByRole('grid', { name: 'Messages' })
    .getByRole('row')
    .filter({ hasText: 'reply' })
    .first();

test('a capture that is being written opens when it is dropped', async ({ app, page }) => {
  const { path, grow } = startCapture();
  const writer = setInterval(grow, 50);
  try {
    // As from the desktop: a File that a script makes has nothing on disk behind it.
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 700, y: 400, data });
    await firstReply(page).click();
    await expect(app.tree).toContainText('NULL reply');
  } finally {
    clearInterval(writer);
  }
});

test('the messages of a picked capture still open once it has grown', async ({ app, page }) => {
  const { path, grow } = startCapture();
  await app.openFiles(path);
  await expect(firstReply(page)).toBeVisible();
  grow();
  await firstReply(page).click();
  await expect(app.tree).toContainText('NULL reply');
});
