import { build } from 'esbuild';
import { root } from './setup.js';
import { wasmForEsbuild } from './wasm.js';

/** Bundles a Node entry point as `main.js`, with the fit worker beside it, where the pool looks for it. */
export async function bundleForNode(entry, outdir, options = {}) {
  await build({
    absWorkingDir: root,
    entryPoints: { main: entry, 'fit-worker': 'workers/fit.node.ts' },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    logLevel: 'error',
    plugins: [wasmForEsbuild],
    // CommonJS dependencies require Node's own modules.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    ...options,
  });
}
