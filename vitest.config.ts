import { defaultServerConditions } from 'vite';
import { defineConfig } from 'vitest/config';
import { stellarSpec } from './packages/protocols/build/stellar-spec-plugin.ts';

export default defineConfig({
  plugins: [stellarSpec()],
  ssr: { resolve: { conditions: ['xdray-source', ...defaultServerConditions] } },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'src/**/*.test.ts', 'test/**/*.test.ts'],
    testTimeout: 60_000,
  },
});
