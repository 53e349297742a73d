import { describe, expect, it } from 'vitest';
import { lastDay } from '../data/series';
import { createLocalFitter } from '../engine/fit-now';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { datasetOf, seriesOf } from '../testing/datasets';
import { withPast } from './with-past';

/** A shorter curve rounds off differently. */
const rounded = (result) =>
  JSON.parse(JSON.stringify(result), (_, value) => (typeof value === 'number' ? Math.fround(value) : value));

describe('a what-if that is summarised without its past', () => {
  it.each([
    ['auto', 7, 60],
    ['auto', 1, 200],
    ['auto', 1, 90],
    ['renewal', 1, 40],
    ['state-space', 1, 40],
    ['hidden-sir', 1, 40],
  ])('is whole again with the forecast’s: %s, every %i days, %i reports', async (model, step, length) => {
    const rng = new Rng(1);
    const counts = Array.from({ length }, (_, i) => drawPoisson(rng, 200 * Math.exp(Math.sin(i / 15))));
    const series = seriesOf(counts, { step, population: 1e7 });
    const base = {
      dataset: datasetOf([series]),
      region: series.region,
      model,
      horizon: 28,
      seed: 1,
      rough: true,
    };
    const cut = { ...base, changes: [{ day: lastDay(series) + 1, factor: 0.7, phaseIn: 0 }] };
    const fitter = createLocalFitter();
    const [forecast, whole, ahead] = [
      await fitter(base),
      await fitter(cut),
      await fitter({ ...cut, withoutPast: true }),
    ];

    expect(ahead.series.cases.start).toBeGreaterThan(whole.series.cases.start);
    expect(whole.ahead.total.median).toBeLessThan(forecast.ahead.total.median);
    expect(rounded(withPast(ahead, forecast))).toEqual(rounded(whole));
  });
});
