import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInspector, inlineJobs } from '@xdray/inspector';
import { buildCapture } from './inputs.js';
import { median, megabytes, ms, printTable, times } from './measure.js';

const ROUNDS = 5;
const folder = mkdtempSync(join(tmpdir(), 'xdray-bench-'));

const listing = join(folder, 'listing.txt');
const linesListed = () => readFileSync(listing, 'latin1').split('\n').length - 1;

/** The most memory that a running process has had, where the system tells (Linux). */
function peakMemory(pid) {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);
  } catch {
    return 0;
  }
}

async function run([command, ...args]) {
  const output = openSync(listing, 'w');
  const start = performance.now();
  const child = spawn(command, args, { stdio: ['ignore', output, 'ignore'] });
  let memory = 0;
  const watch = setInterval(() => (memory = Math.max(memory, peakMemory(child.pid))), 10);
  await once(child, 'exit');
  const time = performance.now() - start;
  clearInterval(watch);
  closeSync(output);
  return { time, memory, lines: linesListed() };
}

function captureFile(size) {
  const file = join(folder, `${size}.pcap`);
  writeFileSync(file, buildCapture(size));
  return file;
}

/** Opens a capture as the page does, and gives a function that times one filter on it. */
async function openList(file) {
  let queryTime;
  async function queryList(...job) {
    const start = performance.now();
    const result = await inlineJobs.queryList(...job);
    queryTime = performance.now() - start;
    return result;
  }
  const inspector = createInspector({ jobs: { ...inlineJobs, queryList } });
  await inspector.openCapture(new Blob([readFileSync(file)]), 'capture');
  while (!inspector.store.getState().list) await new Promise((resume) => setTimeout(resume, 10));
  const { list } = inspector.store.getState();
  await list.idle();
  let spaces = '';
  return async (filter) => {
    queryTime = undefined;
    const start = performance.now();
    // Another text each time, since the last answer is kept.
    list.choose({ filter: filter + (spaces += ' ') });
    await list.idle();
    // A field's filter first waits for a pause in the typing, which is no work.
    const time = queryTime ?? performance.now() - start;
    return { time, memory: 0, lines: list.store.getState().shown.indexes.length };
  };
}

const FIELD = ['offset > 4096', 'nfs.offset3 > 4096 || nfs.offset4 > 4096'];
const COLUMN = ['latency > 0.2ms', 'rpc.time > 0.0002'];

try {
  const [small, large] = [captureFile(1e7), captureFile(1e8)];
  const xdray = (...args) => run([process.execPath, 'dist/cli/xdray.js', ...args]);
  const filterOpen = await openList(large);
  const hasPeer = !spawnSync('tshark', ['--version']).error;
  if (!hasPeer) console.log('\ntshark is not installed, so the capture has no peer.');

  /** A name, the work, and the arguments of its twin in tshark. */
  const tasks = [
    ['`messages`, 10 MB', () => xdray('messages', small), ['-r', small]],
    ['`messages`', () => xdray('messages', large), ['-r', large]],
    [
      '`messages --filter`',
      () => xdray('messages', large, '--filter', FIELD[0]),
      ['-r', large, '-Y', FIELD[1]],
    ],
    ['`explain`', () => xdray('explain', large)],
    [
      'Open capture, filter on a column',
      () => filterOpen(COLUMN[0]),
      ['-r', large, '-Y', COLUMN[1]],
    ],
    ['Open capture, filter on a field', () => filterOpen(FIELD[0]), ['-r', large, '-Y', FIELD[1]]],
  ].map(([name, work, twin]) => ({ name, work, twin, ours: [], theirs: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { work, twin, ours, theirs } of tasks) {
      ours.push(await work());
      if (hasPeer && twin) theirs.push(await run(['tshark', ...twin]));
    }
  }

  const middle = (runs, key) => median(runs.map((one) => one[key]));
  const cells = (runs) =>
    runs.length === 0
      ? ['', '']
      : [ms(middle(runs, 'time')), middle(runs, 'memory') ? megabytes(middle(runs, 'memory')) : ''];
  printTable(
    'A capture of 100 MB',
    ['Work', 'Lines', 'xdray', 'Memory', 'tshark', 'Memory', 'Ratio'],
    tasks.map(({ name, ours, theirs }) => [
      name,
      ours[0].lines.toLocaleString('en'),
      ...cells(ours),
      ...cells(theirs),
      theirs.length > 0 ? times(middle(theirs, 'time') / middle(ours, 'time')) : '',
    ]),
  );
  const timeOf = (wanted) => middle(tasks.find(({ name }) => name === wanted).ours, 'time');
  console.log(
    `\n\`explain\` takes ${times(timeOf('`explain`') / timeOf('`messages`'))} the time of \`messages\`.`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
