import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildCapture } from './inputs.js';
import { median, megabytes, ms, printTable, times, verdict } from './measure.js';

const ROUNDS = 5;
const folder = mkdtempSync(join(tmpdir(), 'xdray-bench-'));

/** The most memory that a running process has had, where the system tells (Linux). */
function peakMemory(pid) {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);
  } catch {
    return 0;
  }
}

async function run([command, ...args]) {
  const listing = join(folder, 'listing.txt');
  const output = openSync(listing, 'w');
  const start = performance.now();
  const child = spawn(command, args, { stdio: ['ignore', output, 'ignore'] });
  let memory = 0;
  const watch = setInterval(() => (memory = Math.max(memory, peakMemory(child.pid))), 10);
  await once(child, 'exit');
  const time = performance.now() - start;
  clearInterval(watch);
  closeSync(output);
  return { time, memory, lines: readFileSync(listing, 'latin1').split('\n').length - 1 };
}

function captureFile(size) {
  const file = join(folder, `${size}.pcap`);
  writeFileSync(file, buildCapture(size));
  return file;
}

try {
  const [small, large] = [captureFile(1e7), captureFile(1e8)];
  const xdray = (file) => [process.execPath, 'dist/cli/xdray.js', 'messages', file];
  const commands = {
    '`xdray messages`, 10 MB': xdray(small),
    '`xdray messages`, 100 MB': xdray(large),
  };
  if (spawnSync('tshark', ['--version']).error)
    console.log('\ntshark is not installed, so the capture has no peer.');
  else commands['`tshark -r`, 100 MB'] = ['tshark', '-r', large];

  const runs = Object.values(commands).map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, command] of Object.values(commands).entries()) runs[i].push(await run(command));
  }
  const results = runs.map((list) => ({
    ...list[0],
    time: median(list.map(({ time }) => time)),
    memory: median(list.map(({ memory }) => memory)),
  }));
  const rows = results.map(({ time, memory, lines }, i) => [
    Object.keys(commands)[i],
    lines.toLocaleString('en'),
    ms(time),
    memory ? megabytes(memory) : '',
  ]);
  printTable(
    'Listing a capture: whole commands, start-up included',
    ['Command', 'Lines', 'Time', 'Peak memory'],
    rows,
  );

  const [, ours, tshark] = results;
  if (tshark) {
    const ratio = tshark.time / ours.time;
    console.log(
      `\n${times(ratio)} as fast as tshark (${verdict('3×', ratio >= 3)}); ${verdict('less memory', ours.memory < tshark.memory)}`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
