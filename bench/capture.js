import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listMessages, MessageTable } from '@xdray/protocols/capture';
import { withFile } from '../packages/cli/src/files.ts';
import { buildCapture } from './inputs.js';
import { median, megabytes, ms, printTable, times, verdict } from './measure.js';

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

/** The command's own work, from reading the file to writing the table, in a process that is running already. */
async function runHere(file) {
  const start = performance.now();
  const output = openSync(listing, 'w');
  const table = new MessageTable((lines) => writeSync(output, lines));
  const onRow = (row) => table.add(row);
  await withFile(file, (capture) => listMessages(capture, undefined, { brief: true, onRow }));
  table.flush();
  closeSync(output);
  return { time: performance.now() - start, memory: 0, lines: linesListed() };
}

function captureFile(size) {
  const file = join(folder, `${size}.pcap`);
  writeFileSync(file, buildCapture(size));
  return file;
}

try {
  const [small, large] = [captureFile(1e7), captureFile(1e8)];
  const command = (file) => () => run([process.execPath, 'dist/cli/xdray.js', 'messages', file]);
  const tasks = {
    '`xdray messages`, 10 MB': command(small),
    '`xdray messages`, 100 MB': command(large),
    'The same work, without start-up, 10 MB': () => runHere(small),
    'The same work, without start-up, 100 MB': () => runHere(large),
  };
  const hasPeer = !spawnSync('tshark', ['--version']).error;
  if (hasPeer) tasks['`tshark -r`, 100 MB'] = () => run(['tshark', '-r', large]);
  else console.log('\ntshark is not installed, so the capture has no peer.');

  const runs = Object.values(tasks).map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, task] of Object.values(tasks).entries()) runs[i].push(await task());
  }
  const results = runs.map((list, i) => ({
    name: Object.keys(tasks)[i],
    lines: list[0].lines,
    time: median(list.map(({ time }) => time)),
    memory: median(list.map(({ memory }) => memory)),
  }));
  const against = ({ name, time }) => {
    const ratio = results.at(-1).time / time;
    return hasPeer && name.endsWith('100 MB') && !name.includes('tshark')
      ? [times(ratio), verdict('3×', ratio >= 3)]
      : ['', ''];
  };
  const rows = results.map((result) => [
    result.name,
    result.lines.toLocaleString('en'),
    ms(result.time),
    result.memory ? megabytes(result.memory) : '',
    ...against(result),
  ]);
  printTable(
    'Listing a capture',
    ['Work', 'Lines', 'Time', 'Peak memory', 'Ratio', 'Target'],
    rows,
  );
} finally {
  rmSync(folder, { recursive: true });
}
