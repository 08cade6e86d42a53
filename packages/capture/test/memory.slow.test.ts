import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const script = fileURLToPath(new URL('half-open.ts', import.meta.url));

test.each(['bare', 'data'])('a million half-open connections (%s) fit a small heap', (kind) => {
  const output = execFileSync(process.execPath, [
    '--max-old-space-size=128',
    '--import=tsx',
    script,
    kind,
  ]);
  const { frames, skipped, calls } = JSON.parse(output);
  expect([frames, calls]).toEqual([1_000_004, [null, 0]]);
  expect(skipped.map(({ count }) => count)).toEqual(kind === 'data' ? [1_000_000] : []);
});
