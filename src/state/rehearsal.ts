// A fit of made-up seasons, whose result nobody sees. It fetches the priors and has the browser compile the model.
import { type Day, seasonPhase, today } from '../data/days';
import { ADMISSIONS, EMERGENCY_VISITS, type Measure, type Measured } from '../data/measures';
import type { Dataset, Series } from '../data/series';
import { DEFAULT_MODEL } from '../models/registry';
import { Rng } from '../stats/rng';
import { useDataset } from './dataset';
import { getPool } from './pool';
import type { View } from './view';

const SIZE = { regions: 24, weeks: 120 };

export function madeUpSeasons(end: Day): Dataset {
  const rng = new Rng(1);
  const start = end - 7 * (SIZE.weeks - 1);
  const measured = (measure: Measure): Measured => {
    const values = Float64Array.from({ length: SIZE.weeks }, (_, week) =>
      Math.round(
        100 * Math.exp(0.2 * rng.normal() - 2 * Math.cos(2 * Math.PI * seasonPhase(start + 7 * week))),
      ),
    );
    return { measure, start, values, fromCumulative: false };
  };
  const regions = Array.from(
    { length: SIZE.regions },
    (_, k): Series => ({
      ...{ region: `${k}`, level: 'state', step: 7 },
      ...measured(ADMISSIONS),
      others: [measured(EMERGENCY_VISITS)],
    }),
  );
  return {
    id: 'rehearsal',
    title: '',
    credit: '',
    measure: ADMISSIONS,
    dated: true,
    disease: 'influenza',
    regions,
  };
}

/** It gives way as soon as the real data are there. */
export async function rehearse({ asOf = today(), horizon }: View): Promise<void> {
  if (useDataset.getState().dataset) return;
  const arrived = new AbortController();
  const stopWatching = useDataset.subscribe(({ dataset }) => dataset && arrived.abort());
  const request = { dataset: madeUpSeasons(asOf), region: '0', model: DEFAULT_MODEL, horizon, seed: 1 };
  await getPool().fit(request, { signal: arrived.signal }).finally(stopWatching);
}
