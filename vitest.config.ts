import { availableParallelism } from 'node:os';
import { defaultServerConditions } from 'vite';
import { defineConfig } from 'vitest/config';
import { stellarSpec } from './packages/protocols/build/stellar-spec-plugin.ts';

const named = (pattern) => ['packages/*/test', 'src', 'test'].map((at) => `${at}/**/${pattern}`);
const SLOW = named('*.slow.test.ts');

export default defineConfig({
  plugins: [stellarSpec()],
  ssr: { resolve: { conditions: ['xdray-source', ...defaultServerConditions] } },
  test: {
    testTimeout: 60_000,
    // Vitest's own choice leaves one core idle, which of two is half.
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      // Not isolated, since loading the packages again for each file would cost more than most tests.
      {
        extends: true,
        test: { name: 'quick', include: named('*.test.ts'), exclude: SLOW, isolate: false },
      },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
  },
});
