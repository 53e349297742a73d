#!/usr/bin/env node
import { existsSync } from 'node:fs';

const main = new URL('../dist/cli/main.js', import.meta.url);

// A clone that has not been built yet. A package always comes built.
if (!existsSync(main)) await import('../scripts/prepare.js');
await import(main.href);
