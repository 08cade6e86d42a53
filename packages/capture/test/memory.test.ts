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
  expect(JSON.parse(output)).toEqual({ frames: 1_000_004, warnings: [], calls: [null, 0] });
});
