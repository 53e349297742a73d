import { create } from 'zustand';
import type { Dataset } from '../data/series';
import type { Correction } from '../engine/correction';
import type { FitRequest } from '../engine/request';

interface Learnt {
  dataset?: Dataset;
  /** What each finished record gave. One that is too short gives nothing. */
  byKey: ReadonlyMap<string, Correction | undefined>;
}

export const useCorrections = create<Learnt>(() => ({ byKey: new Map() }));

export function keepCorrection(dataset: Dataset, key: string, correction: Correction | undefined): void {
  useCorrections.setState((learnt) => ({
    dataset,
    byKey: new Map(learnt.dataset === dataset ? learnt.byKey : []).set(key, correction),
  }));
}

/** All that a record depends on, apart from the dataset. Scenarios differ only in the future, so they share one. */
export function correctionKey({
  region,
  model,
  asOf,
  from,
  seed,
  disease,
  settings,
  reading,
}: FitRequest): string {
  return JSON.stringify([region, model, asOf, from, seed, disease, settings, reading]);
}
