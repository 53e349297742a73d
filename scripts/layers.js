import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

/** A layer may import those before it. */
const LAYERS = [
  'stats',
  'inference',
  'data',
  'observation',
  'models',
  'engine',
  'evaluation',
  'pool',
  'state',
  'charts',
  'views',
  'node',
  'cli',
];
const LAST_PORTABLE = LAYERS.indexOf('evaluation');
const PAGE_PACKAGES = /^(react|react-dom|zustand|idb-keyval)(\/|$)/;

function folderOf(path) {
  return /^src\/([^/]+)\//.exec(path)?.[1];
}

/** Why the file may not import this, if it may not. */
export function importFault(path, specifier) {
  const from = folderOf(path);
  // Entry points and the base styles stand outside the layers.
  if (!from || from === 'styles') return undefined;
  const rank = LAYERS.indexOf(from);
  if (rank < 0) return `src/${from} is not a layer`;
  if (!specifier.startsWith('.')) {
    if (isBuiltin(specifier) && rank < LAYERS.indexOf('node')) return 'only node and cli may use Node';
    if (PAGE_PACKAGES.test(specifier) && rank <= LAST_PORTABLE) return `${from} must run outside the page`;
    return from === 'charts' && specifier.startsWith('zustand') ? 'charts know no store' : undefined;
  }
  const to = folderOf(posix.join(posix.dirname(path), specifier));
  if (to === 'testing') return 'only tests may use test support';
  if (from === 'charts' && to === 'state') return 'charts know no store';
  return LAYERS.indexOf(to) > rank ? `${from} comes before ${to}` : undefined;
}
