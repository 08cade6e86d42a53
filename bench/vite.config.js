import { defaultServerConditions, defineConfig } from 'vite';
import { stellarSpec } from '../packages/protocols/build/stellar-spec-plugin.ts';

export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  plugins: [stellarSpec()],
  ssr: {
    // The peers and the browser driver run as they are published.
    noExternal: true,
    external: ['@stellar/stellar-base', '@stellar/stellar-sdk', '@playwright/test'],
    resolve: { conditions: ['xdray-source', ...defaultServerConditions] },
  },
  build: {
    target: 'node20',
    emptyOutDir: true,
    rolldownOptions: { output: { entryFileNames: '[name].js', codeSplitting: false } },
  },
});
