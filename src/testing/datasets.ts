import { isoDay } from '../data/days';
import type { Dataset, Series } from '../data/series';
import type { FitOutcome, FitResult } from '../engine/result';

/** A daily series of new counts from 1 March 2020. */
export function seriesOf(cases: ArrayLike<number>, rest: Partial<Series> = {}): Series {
  const start = isoDay('2020-03-01');
  return {
    region: 'Testland',
    level: 'region',
    start,
    step: 1,
    fromCumulative: false,
    cases: Float64Array.from(cases),
    ...rest,
  };
}

export function datasetOf(regions: Series[], rest: Partial<Dataset> = {}): Dataset {
  return {
    id: 'test',
    title: 'Test data',
    credit: 'Simulated',
    measure: 'cases',
    dated: true,
    disease: 'covid-19',
    regions,
    ...rest,
  };
}

/** Throws with the reason if the fit was refused. */
export function fitted(outcome: FitOutcome): FitResult {
  if (outcome.status === 'refused') throw new Error(`${outcome.region} was refused: ${outcome.reason}`);
  return outcome;
}
