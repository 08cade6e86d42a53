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
    projects: [
      { extends: true, test: { name: 'quick', include: named('*.test.ts'), exclude: SLOW } },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
  },
});
