import { useEffect, useSyncExternalStore } from 'react';
import type { Dataset } from '../data/series';
import type { FitRequest } from '../engine/request';
import { Batch, type BatchJob, type BatchRunner, type BatchState } from './batch';
import { getPool } from './pool';

/** Batches are kept so that coming back to a screen finds its results; the oldest go beyond these limits. */
const KEPT_BATCHES = 12;
const KEPT_ITEMS = 5000;

const kept = new WeakMap<Dataset, Map<string, Batch<unknown, unknown>>>();

function poolRunner(): BatchRunner {
  const pool = getPool();
  return {
    lanes: 3 * pool.size,
    fitter: (signal) => (request) => pool.fit(request, { priority: 'batch', signal }),
  };
}

function batchFor<Item, Result>(
  dataset: Dataset,
  key: string,
  job: () => BatchJob<Item, Result>,
): Batch<Item, Result> {
  const batches = kept.get(dataset) ?? new Map<string, Batch<unknown, unknown>>();
  kept.set(dataset, batches);
  const batch = batches.get(key) ?? new Batch<unknown, unknown>(job(), poolRunner);
  batches.delete(key);
  let items = batch.state.total;
  for (const [age, [otherKey, other]] of [...batches].reverse().entries()) {
    items += other.state.done;
    if (other.state.status !== 'running' && (age >= KEPT_BATCHES || items > KEPT_ITEMS))
      batches.delete(otherKey);
  }
  batches.set(key, batch);
  return batch as Batch<Item, Result>;
}

export interface BatchRun<Result> extends BatchState<Result> {
  /** Also resumes after a cancel or a failure. */
  start(): void;
  cancel(): void;
}

/**
 * Runs a job through the pool, behind whatever is on screen. `key` names everything but the dataset that
 * the results depend on. Work stops when the key changes or the component goes.
 */
export function useBatch<Item, Result>(
  dataset: Dataset,
  key: unknown[],
  job: () => BatchJob<Item, Result>,
  { autoStart }: { autoStart: boolean },
): BatchRun<Result> {
  const batch = batchFor(dataset, JSON.stringify(key), job);
  const state = useSyncExternalStore(batch.subscribe, () => batch.state);
  useEffect(() => {
    if (autoStart && batch.state.status === 'idle') void batch.start();
  }, [batch, autoStart]);
  useEffect(() => batch.suspend, [batch]);
  return { ...state, start: batch.start, cancel: batch.cancel };
}

/** What a request shares with the same for other regions, for a batch's key. */
export function requestKey({ dataset: _dataset, region, population, ...shared }: FitRequest): unknown {
  return [shared, population && [region, population]];
}
