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

  await app.filter.fill('port_name contains "eth"');
  await expect(page.getByText(/agents\.pcap · \d of 12/)).toBeVisible();
  await app.messages.first().click();
  await app.reach('port_name');
  const before = fromHex(await app.bytes.inputValue());
  await app.edit('port_name', 'the uplink to the core');
  await expect(app.value('port_name')).toContainText('"the uplink to the core"');
  expect(fromHex(await app.bytes.inputValue()).length).toBeGreaterThan(before.length);
  await expect(app.status).toContainText('no problems');

  await page.getByRole('button', { name: 'Flows' }).click();
  await page.getByLabel('Type of UDP port 6343').selectOption('address');
  await page.keyboard.press('Escape');
  await expect(app.type).toHaveValue('address');
});
