import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { Spawn } from '../pool/lane';
import { Pool } from '../pool/pool';

const spawn: Spawn = (onDeath) => {
  // The bundler puts the worker beside this code.
  const worker = new Worker(new URL('./fit-worker.js', import.meta.url));
  worker.on('error', (error) => onDeath(error.message));
  worker.on('exit', (code) => onDeath(`it exited with code ${code}.`));
  return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
};

/** Close it when done, or the process stays alive. */
export function createNodePool(size: number = availableParallelism()): Pool {
  return new Pool(spawn, size);
}
