import { inBatches } from '../../src/cli/in-batches';
import type { FitRequest } from '../../src/engine/request';
import type { FitOutcome } from '../../src/engine/result';
import { createNodePool } from '../../src/node/pool';

export type Request = Omit<FitRequest, 'horizon' | 'seed'> & Partial<FitRequest>;

/** Brief fits over all cores, in the order given. */
export async function fitAll(requests: readonly Request[]): Promise<FitOutcome[]> {
  const pool = createNodePool();
  try {
    return await inBatches(requests, pool, (request, fitter) =>
      fitter({ horizon: 7, seed: 1, brief: true, ...request }),
    );
  } finally {
    pool.close();
  }
}
