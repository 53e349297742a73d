// The page goes to dist/web and the command line to dist/cli.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { bundleForNode } from './bundle-node.js';
import { root } from './setup.js';

console.error('Building…');
process.env.NODE_ENV = 'production';
rmSync(join(root, 'dist'), { recursive: true, force: true });
await build({ root, logLevel: 'warn' });
await bundleForNode('src/cli/main.ts', 'dist/cli');
