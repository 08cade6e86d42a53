// `npm run fuzz [-- RUNS]`: the property tests, with many more runs than the suite gives them.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const runs = process.argv[2] ?? '5000';
if (!/^[1-9]\d*$/.test(runs))
  throw new Error(`The number of runs must be a whole number, not "${runs}"`);

// model.ts makes the random specs and values of the codec's tests.
const IS_PROPERTY_TEST = /fast-check|XDRAY_FUZZ_RUNS|test-support\/(fuzz|model)\.ts/;

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, file));

// Quick and slow tests alike, wherever vitest.config.ts looks for them.
const files = [...readdirSync('packages').map((name) => `packages/${name}/test`), 'src', 'test']
  .filter(existsSync)
  .flatMap(filesIn)
  .filter((file) => file.endsWith('.test.ts') && IS_PROPERTY_TEST.test(readFileSync(file, 'utf8')));

const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=0', ...files],
  {
    stdio: 'inherit',
    env: { ...process.env, XDRAY_FUZZ_RUNS: runs },
  },
);
process.exit(status ?? 1);
