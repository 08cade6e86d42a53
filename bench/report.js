// What a report's memory follows.
import { listMessages } from '@xdray/protocols/capture';
import { Scenario, v3 } from '../packages/protocols/test/nfs/scenario.ts';
import { megabytes, printTable } from './measure.js';

const asFile = (bytes) => ({
  size: bytes.length,
  read: (target, offset) => target.set(bytes.subarray(offset, offset + target.length)),
});

/** The heap that is in use when the last message has been read. */
async function heldBy(file) {
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const before = heap();
  let held = 0;
  const onProgress = (done, total) => done === total && (held = heap() - before);
  await listMessages(file, undefined, { brief: true, report: true, onProgress });
  return Math.max(held, 0);
}

function writing(files, writes) {
  const scenario = new Scenario();
  const data = 'x'.repeat(4096);
  for (let i = 0; i < files; i++) scenario.rpc(v3.lookup('root', `file ${i}`, `handle ${i}`));
  for (let i = 0; i < writes; i++)
    scenario.rpc(v3.write(`handle ${i % files}`, 4096 * Math.floor(i / files), 1, { data }));
  return asFile(scenario.bytes());
}

const rows = [];
for (const [files, writes] of [
  [2000, 2000],
  [2000, 20_000],
  [20_000, 20_000],
]) {
  const file = writing(files, writes);
  rows.push([
    files.toLocaleString('en'),
    writes.toLocaleString('en'),
    megabytes(file.size),
    megabytes(await heldBy(file)),
  ]);
}
printTable("A report's memory", ['Files', 'Writes', 'Capture', 'Heap held'], rows);
