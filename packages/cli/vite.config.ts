import { defaultServerConditions, defineConfig } from 'vite';
import { stellarSpec } from '../protocols/build/stellar-spec-plugin.ts';
import { bindImports } from './build/bind-imports-plugin.ts';
import { quickStart } from './build/quick-start-plugin.ts';

export default defineConfig({
  root: import.meta.dirname,
  plugins: [stellarSpec(), bindImports(), quickStart()],
  ssr: { noExternal: true, resolve: { conditions: ['xdray-source', ...defaultServerConditions] } },
  build: {
    ssr: true,
    target: 'node20',
    minify: true,
    // Beside the site, which `xdray open` serves from there.
    outDir: '../../dist/cli',
    emptyOutDir: true,
    emitAssets: true,
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: {
      input: { xdray: 'src/launch.ts', main: 'src/main.ts', 'store-specs': 'build/store-specs.ts' },
      // CommonJS, since Node can keep the bytecode of a script but not that of a module.
      output: {
        format: 'cjs',
        dynamicImportInCjs: false,
        // The engine folds a constant into optimised code, but not a variable.
        topLevelVar: false,
        comments: { legal: true, annotation: false, jsdoc: false },
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
      },
    },
  },
});
