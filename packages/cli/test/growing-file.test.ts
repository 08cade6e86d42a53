import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { openSource, readSource } from '../src/files.ts';
import { repository } from './command.ts';

it('opens a capture that is still being written, with what was there', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'xdray-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'live.pcap');
  const capture = readFileSync(join(repository, 'src/examples/captures/nfs3.pcap'));
  writeFileSync(path, capture);
  const source = await readSource(path);
  appendFileSync(path, capture.subarray(24));
  const { kind, blob } = await openSource(source);
  expect(kind).toBe('capture');
  expect(capture.equals(Buffer.from(await blob.arrayBuffer()))).toBe(true);
});
