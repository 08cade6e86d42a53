import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig } from 'vite';
import { stellarSpec } from './packages/protocols/build/stellar-spec-plugin.ts';
import { contentSecurityPolicy } from './src/saving/build/policy-plugin.ts';

export default defineConfig({
  // Relative, so that the site works from any sub-path.
  base: './',
  plugins: [react(), stellarSpec(), contentSecurityPolicy()],
  resolve: { conditions: ['xdray-source', ...defaultClientConditions] },
  worker: { format: 'es', plugins: () => [stellarSpec()] },
  build: {
    outDir: 'dist/site',
    // Inlined files would need `data:` in the content security policy.
    assetsInlineLimit: 0,
  },
});
