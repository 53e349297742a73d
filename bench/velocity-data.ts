import { type Day, isoDay } from '../src/data/days';
import type { Dataset } from '../src/data/series';
import { loadShared, readReference } from '../src/testing/shared-data';

/** The last day that Watson et al. trained on. */
export const TRAINED_THROUGH: Day = isoDay('2020-04-15');

export interface JagsState {
  aMean: number;
  aSd: number;
  bMean: number;
  bSd: number;
  ess: number;
}

export function jagsStates(): Record<string, JagsState> {
  return readReference<{ states: Record<string, JagsState> }>('velocity-jags').states;
}

/** The New York Times series without the District of Columbia and the territories. */
export async function fiftyStates(): Promise<Dataset> {
  const dataset = await loadShared('nyt-states');
  const states = jagsStates();
  return { ...dataset, regions: dataset.regions.filter(({ region }) => region in states) };
}
