import { readFileSync } from 'node:fs';
import { fromHex } from '../test-support/bytes.ts';
import { expect, test } from './fixtures.ts';

const file = (name, path) => ({ name, bytes: readFileSync(`src/examples/${path}`) });

test('a capture shows its flows; with a spec it is filtered, and a nested value is edited', async ({
  app,
  page,
}) => {
  await app.drop(file('agents.pcap', 'captures/sflow.pcap'));
  await expect(page.getByRole('table', { name: 'Flows' })).toContainText('UDP port 6343');
  await app.drop(file('sflow.x', 'sflow.x'));
  await expect(page.getByText('agents.pcap · 12 messages')).toBeVisible();

  await app.filter.fill('ip.src_port == 49226');
  await expect(page.getByText('agents.pcap · 1 of 12')).toBeVisible();
  await app.messages.first().click();
  await expect(app.value('sequence')).toContainText('102');
  await app.reach('dst_ip');
  await app.edit('dst_ip', '10.11.12.13');
  await expect(app.value('dst_ip')).toContainText('10.11.12.13');
  await expect(app.bytes).toHaveValue(/0a0b0c0d/);
  await expect(app.status).toContainText('no problems');

  await page.getByRole('button', { name: 'Flows' }).click();
  await page.getByLabel('Type of UDP port 6343').selectOption('address');
  await page.keyboard.press('Escape');
  await expect(app.type).toHaveValue('address');
});

test('Decode as writes its hint into the spec, and an edit inside keeps both lengths', async ({
  app,
  page,
}) => {
  const spec =
    'struct box {\n  unsigned size; /* @length */\n  opaque inside<>;\n};\nstruct note { char text<>; };\n';
  await app.drop(
    { name: 'box.x', bytes: Buffer.from(spec) },
    { name: 'box.bin', bytes: fromHex('00000014 0000000c 00000002 00000068 00000069') },
  );
  await app.rowMenu('inside', 'Decode as…');
  await page.getByLabel(/For every message/).check();
  await page.getByRole('option', { name: /^note/ }).click();
  await expect(page.locator('[data-pane=spec]')).toContainText('@holds note');
  await app.reach('text');
  await expect(app.value('text')).toContainText('"hi"');
  await app.edit('text', 'hey');
  await expect(app.bytes).toHaveValue(/^00000018 00000010 00000003/);
});
