import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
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

/** The first circle of imports, if there is one. Those of types count too. */
export function importCycle(files) {
  const paths = new Set(files.map(({ path }) => path));
  const resolve = (path, specifier) =>
    ['.ts', '.tsx']
      .map((end) => posix.join(posix.dirname(path), specifier) + end)
      .filter((to) => paths.has(to));
  const edges = new Map(
    files.map(({ path, imports }) => [
      path,
      imports.flatMap((name) => (name[0] === '.' ? resolve(path, name) : [])),
    ]),
  );
  const cleared = new Set();
  const follow = (targets, trail) => {
    for (const path of targets) {
      if (trail.includes(path)) return [...trail.slice(trail.indexOf(path)), path];
      const cycle = cleared.has(path) ? undefined : follow(edges.get(path), [...trail, path]);
      if (cycle) return cycle;
      cleared.add(path);
    }
    return undefined;
  };
  return follow(paths, []);
}
