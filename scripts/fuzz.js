// `npm run fuzz [-- RUNS]`: the property tests, with many more runs than the suite gives them.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

const runs = process.argv[2] ?? '5000';
if (!/^[1-9]\d*$/.test(runs))
  throw new Error(`The number of runs must be a whole number, not "${runs}"`);

// model.ts makes the random specs and values of the codec's tests.
const IS_PROPERTY_TEST = /fast-check|XDRAY_FUZZ_RUNS|model\.ts/;

const files = readdirSync('packages')
  .flatMap((name) =>
    readdirSync(`packages/${name}/test`, { recursive: true }).map(
      (file) => `packages/${name}/test/${file}`,
    ),
  )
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
