import { Bench } from 'tinybench';

const ROUNDS = 5;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

// Not after it, since a full collection throws away some of a contestant's optimised code.
const collectBeforeWarmUp = (_, mode) => mode === 'warmup' && globalThis.gc();

/** The median milliseconds of each task. They take turns, so that a busy moment hits all alike. */
export function race(tasks) {
  const times = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    const bench = new Bench({
      time: 250,
      iterations: 5,
      warmupTime: round ? 200 : 1000,
      warmupIterations: 2,
      throws: true,
    });
    for (const [name, task] of Object.entries(tasks))
      bench.add(name, task, { async: false, beforeAll: collectBeforeWarmUp });
    for (const { name, result } of bench.runSync()) times[name].push(result.latency.p50);
  }
  return Object.fromEntries(Object.entries(times).map(([name, list]) => [name, median(list)]));
}

export const ms = (time) => `${time >= 100 ? time.toFixed(0) : time.toPrecision(3)} ms`;
export const times = (ratio) => `${ratio.toFixed(1)}×`;
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;

/** Prints rows as a Markdown table, ready for docs/performance.md. */
export function printTable(title, heading, rows) {
  const cells = [heading, heading.map(() => '---'), ...rows];
  const widths = heading.map((_, i) => Math.max(...cells.map((row) => String(row[i]).length)));
  const lines = cells.map(
    (row) => `| ${row.map((cell, i) => String(cell).padEnd(widths[i])).join(' | ')} |`,
  );
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}
