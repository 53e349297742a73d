import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const SERVICE_WORKER = 'sw.js';
const STAMP = /^const RELEASE = (.*);$/m;

/** The files of a built site, apart from its service worker. */
export function siteFiles(folder: string): string[] {
  const assets = readdirSync(join(folder, 'assets')).map((name) => `assets/${name}`);
  return ['index.html', 'icon.svg', 'manifest.webmanifest', 'licenses.txt', ...assets.sort()];
}

/** Tells the site's service worker which files to keep. Any change to them changes it, so browsers update. */
export function stampRelease(folder: string, files: string[] = siteFiles(folder)): void {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(join(folder, file)));
  // Some hosts redirect index.html to the folder, and a redirect cannot be replayed offline.
  const release = {
    version: hash.digest('hex').slice(0, 12),
    files: files.map((file) => (file === 'index.html' ? '' : file)),
  };
  const worker = join(folder, SERVICE_WORKER);
  writeFileSync(
    worker,
    readFileSync(worker, 'utf8').replace(STAMP, () => `const RELEASE = ${JSON.stringify(release)};`),
  );
}

/** The assets in the folder that its service worker lists. Any others are not ours. */
export function stampedFiles(folder: string): string[] {
  const worker = join(folder, SERVICE_WORKER);
  if (!existsSync(worker) || !existsSync(join(folder, 'assets'))) return [];
  const stamp = STAMP.exec(readFileSync(worker, 'utf8'))?.[1] ?? '';
  return siteFiles(folder).filter(
    (file) => file.startsWith('assets/') && stamp.includes(JSON.stringify(file)),
  );
}
