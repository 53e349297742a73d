// Runs a TypeScript file under Node, compiled as the CLI is: node scripts/run.js FILE [ARGUMENTS]
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleForNode } from './bundle-node.js';
import { root } from './setup.js';

const [entry] = process.argv.splice(2, 1);
const cache = join(root, 'node_modules', '.cache');
mkdirSync(cache, { recursive: true });
const outdir = mkdtempSync(join(cache, 'run-'));
process.on('exit', () => rmSync(outdir, { recursive: true, force: true }));

writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }');
await bundleForNode(resolve(entry), outdir, { external: ['@playwright/test', 'esbuild', 'vite'] });
await import(pathToFileURL(join(outdir, 'main.js')).href);
