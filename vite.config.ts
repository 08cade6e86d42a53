import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { stellarSpec } from './packages/protocols/build/stellar-spec-plugin.ts';
import { licenceNotices } from './src/saving/build/licences-plugin.ts';
import { contentSecurityPolicy } from './src/saving/build/policy-plugin.ts';

const licences = licenceNotices();

const offline = VitePWA({
  strategies: 'injectManifest',
  srcDir: 'src/saving/offline',
  filename: 'sw.ts',
  injectRegister: false,
  manifest: false,
  injectManifest: {
    globPatterns: ['**/*'],
    maximumFileSizeToCacheInBytes: 16 << 20,
    rollupFormat: 'iife',
  },
});

export default defineConfig({
  // Relative, so that the site works from any sub-path.
  base: './',
  plugins: [react(), stellarSpec(), contentSecurityPolicy(), licences.forPage, offline],
  resolve: { conditions: ['xdray-source', ...defaultClientConditions] },
  worker: { format: 'es', plugins: () => [stellarSpec(), licences.forWorker()] },
  // Apart, or the built page's service worker would answer for the development server too.
  preview: { port: 5173 },
  server: { port: 5183 },
  build: {
    outDir: 'dist/site',
    // Inlined files would need `data:` in the content security policy.
    assetsInlineLimit: 0,
    // Monaco is one large chunk, and it loads after the first tree.
    chunkSizeWarningLimit: 4000,
  },
});
