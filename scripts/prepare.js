// Installs what is missing, and builds unless dist was built from these very sources.
// npm runs it before packing, and when installing from a git URL.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installMissing, root } from './setup.js';

const FOLDERS = ['src', 'workers', 'public', 'scripts'];
const FILES = [
  'index.html',
  'vite.config.ts',
  'tsconfig.json',
  'package.json',
  'package-lock.json',
  'LICENSE',
];

function hashOfSources() {
  const inside = (folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
  const hash = createHash('sha256').update(process.env.CURVECAST_WEB ?? '');
  for (const path of [...FILES, ...FOLDERS.flatMap(inside).sort()]) {
    if (statSync(join(root, path)).isFile()) hash.update(path).update(readFileSync(join(root, path)));
  }
  return hash.digest('hex');
}

installMissing();
const stamp = join(root, 'dist', '.sources');
const sources = hashOfSources();
const built = ['dist/cli/main.js', 'dist/web/index.html', 'dist/.sources'].every((path) =>
  existsSync(join(root, path)),
);
if (!built || readFileSync(stamp, 'utf8') !== sources) {
  await import('./build.js');
  writeFileSync(stamp, sources);
}
