// What a report costs beside a listing, and what its memory follows.
import { listMessages } from '@xdray/protocols/capture';
import { Scenario, v3 } from '../packages/protocols/test/nfs/scenario.ts';
import { buildCapture } from './inputs.js';
import { median, megabytes, ms, printTable, times, verdict } from './measure.js';

const ROUNDS = 7;

const asFile = (bytes) => ({
  size: bytes.length,
  read: (target, offset) => target.set(bytes.subarray(offset, offset + target.length)),
});

/** Processor time, which other programs disturb less than they do the clock. */
async function timeOf(file, report) {
  globalThis.gc();
  const before = process.cpuUsage();
  await listMessages(file, undefined, { brief: true, report });
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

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

const mixed = asFile(buildCapture(1e8));
const [listings, reports] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  listings.push(await timeOf(mixed, false));
  reports.push(await timeOf(mixed, true));
}
const ratio = median(reports) / median(listings);
printTable(
  'Explaining a capture of 100 MB',
  ['Listing', 'With the report', 'Ratio', 'Target'],
  [[ms(median(listings)), ms(median(reports)), times(ratio), verdict('at most 2×', ratio <= 2)]],
);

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
