import { defaultServerConditions, defineConfig } from 'vite';
import { stellarSpec } from '../protocols/build/stellar-spec-plugin.ts';

export default defineConfig({
  root: import.meta.dirname,
  plugins: [stellarSpec()],
  ssr: { noExternal: true, resolve: { conditions: ['xdray-source', ...defaultServerConditions] } },
  build: {
    ssr: true,
    target: 'node20',
    // Beside the site, which `xdray open` serves from there.
    outDir: '../../dist/cli',
    emptyOutDir: true,
    emitAssets: true,
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: {
      input: { xdray: 'src/main.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
