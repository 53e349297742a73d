import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { CASES } from '../data/measures';
import { lastDay } from '../data/series';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { quantileSorted } from '../stats/summary';
import { datasetOf, fitted, seriesOf } from '../testing/datasets';
import { fitNow } from './fit-now';

const [DAYS, DAILY] = [200, 300];

/** Next week's quantiles as shares of the truth, for a steady level whose last days lack these shares. */
async function nextWeek(seed, lacking) {
  const rng = new Rng(seed);
  const counts = range(DAYS).map((day) => drawPoisson(rng, DAILY * (1 - lacking(DAYS - 1 - day))));
  const series = seriesOf(counts, { measure: { ...CASES, datedByEvent: true } });
  const windows = [[lastDay(series) + 1, lastDay(series) + 7]];
  const request = {
    dataset: datasetOf([series]),
    region: series.region,
    model: 'auto',
    horizon: 7,
    seed,
    windows,
  };
  const [totals] = fitted(await fitNow(request)).totals;
  return [0.5, 0.975].map((level) => quantileSorted(totals, level) / (7 * DAILY));
}

it.each([1, 2, 3])('allows for a slow part of a delay that passes for a trend (seed %i)', async (seed) => {
  const quick = (age) => 0.7 * 0.35 ** age;
  const [, top] = await nextWeek(seed, (age) => 1 - (1 - quick(age)) * (1 - 0.25 * 0.97 ** age));
  expect(top).toBeGreaterThan(1);
  const [median] = await nextWeek(seed, quick);
  expect(median).toBeCloseTo(1, 1);
});
