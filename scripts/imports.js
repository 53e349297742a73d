import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './setup.js';

const IMPORT = /(?:^(?:import|export|\})[^'"`=\n]*?\bfrom |^import |\bimport\(\s*)'([^']+)'/gm;

const CSS_URL = /\burl\("([^"]+)"\)/g;

export function importsIn(code) {
  return [...code.matchAll(IMPORT), ...code.matchAll(CSS_URL)].map((match) => match[1]);
}

/** The product's source files, without tests and their support, each with what it imports. */
export function productFiles() {
  return ['src', 'workers']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map(
        (name) => `${folder}/${name.replaceAll('\\', '/')}`,
      ),
    )
    .filter((path) => /\.(tsx?|css)$/.test(path) && !/\.test\.tsx?$|\/(testing|fixtures)\//.test(path))
    .map((path) => ({ path, imports: importsIn(readFileSync(join(root, path), 'utf8')) }));
}
