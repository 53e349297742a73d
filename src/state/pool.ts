import type { Spawn } from '../pool/lane';
import { watchLife } from '../pool/life-lock';
import { Pool } from '../pool/pool';

const MOST_WORKERS = 8;

const spawn: Spawn = (onDeath) => {
  const worker = new Worker(new URL('../../workers/fit.ts', import.meta.url), {
    type: 'module',
    name: 'fit',
  });
  worker.addEventListener('error', (event) => onDeath(event.message || 'its code could not be loaded.'));
  watchLife(worker, () => onDeath('it was closed.'));
  return { endpoint: worker, terminate: () => worker.terminate() };
};

let pool: Pool | undefined;

/** The page's one pool, with about a worker per core. */
export function getPool(): Pool {
  pool ??= new Pool(spawn, Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2));
  return pool;
}
