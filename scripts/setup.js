// Uses nothing but Node itself, as it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export function readJson(...path) {
  return JSON.parse(readFileSync(join(root, ...path), 'utf8'));
}

/** Whether the command succeeded. */
export function run(command, args, options = {}) {
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

function isInstalled() {
  const { packages } = readJson('package-lock.json');
  return Object.keys(packages[''].devDependencies).every((name) => {
    const folder = `node_modules/${name}`;
    return (
      existsSync(join(root, folder, 'package.json')) &&
      readJson(folder, 'package.json').version === packages[folder].version
    );
  });
}

/** Installs the locked dependencies unless they are all there. Its output goes to stderr. */
export function installMissing() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
    fail(`Building needs Node 20.19, or 22.12 and later, and this is ${process.versions.node}.`);
  }
  if (isInstalled()) return;
  console.error('Installing dependencies…');
  const args = ['ci', '--include=dev', '--global=false', '--ignore-scripts', '--no-audit', '--no-fund'];
  // npm is a batch file on Windows.
  if (!run('npm', args, { shell: process.platform === 'win32', stdio: ['ignore', 2, 2] })) {
    fail('The dependencies could not be installed.');
  }
}
