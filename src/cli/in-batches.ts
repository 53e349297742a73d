import type { Fitter } from '../engine/result';
import type { Pool } from '../pool/pool';

/** Runs a job for each item, a few at a time, so that a long list of dates holds few joint fits in memory. */
export async function inBatches<Item, Result>(
  items: readonly Item[],
  pool: Pool,
  run: (item: Item, fitter: Fitter) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  const fitter: Fitter = (request) => pool.fit(request, { priority: 'batch' });
  let next = 0;
  const lane = async (): Promise<void> => {
    for (let k = next++; k < items.length; k = next++) results[k] = await run(items[k], fitter);
  };
  await Promise.all(Array.from({ length: 2 * pool.size }, lane));
  return results;
}
