import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { licenceNotices } from './scripts/notices.js';
import { wasmForVite } from './scripts/wasm.js';
import { securityPolicy } from './src/node/policy.ts';
import { stampRelease } from './src/node/release.ts';

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset[^>]*>/i,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${securityPolicy()}">`,
    ),
};

const release: Plugin = {
  name: 'release',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'licenses.txt', source: licenceNotices() });
  },
  writeBundle: ({ dir }) => stampRelease(dir as string),
};

export default defineConfig({
  // Relative, so that a build works under any sub-path.
  base: './',
  plugins: [react(), wasmForVite(), contentSecurityPolicy, release],
  worker: { format: 'es', plugins: () => [wasmForVite()] },
  build: {
    outDir: process.env.CURVECAST_WEB || 'dist/web',
    emptyOutDir: true,
    // The floor: the importer's patterns look behind, and the styles use :has() and color-mix().
    target: ['chrome111', 'edge111', 'firefox121', 'safari16.4', 'ios16.4'],
    // The policy forbids fetching data: addresses.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    // The county map, loaded on demand, is the largest.
    chunkSizeWarningLimit: 1000,
  },
});
