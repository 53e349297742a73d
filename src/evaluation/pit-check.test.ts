import { describe, expect, it } from 'vitest';
import { fitNow } from '../engine/fit-now';
import { Rng } from '../stats/rng';
import { datasetOf, seriesOf } from '../testing/datasets';
import { sirSeries } from '../testing/sir';
import { summarisePit } from './pit';
import { checkRegion, defaultTestDays, latestTestableDay } from './pit-check';

const { start } = seriesOf([]);
const steady = new Array(26).fill(30);

function check(series, rest = {}, fitter = fitNow, minimum = 0) {
  const request = {
    dataset: datasetOf([series]),
    model: 'hidden-sir',
    asOf: start + 20,
    horizon: 5,
    seed: 1,
  };
  return checkRegion(fitter, { ...request, ...rest }, series, minimum);
}

describe('PIT on epidemics simulated from the model', () => {
  it('is uniform, and fails once the same forecasts are made too narrow', async () => {
    const rng = new Rng(1);
    const settings = { likelihood: 'increments', noise: 'poisson' };
    const pits = { honest: [], narrow: [] };
    for (let i = 0; i < 100; i++) {
      const truth = {
        beta: 0.2 + 0.12 * rng.uniform(),
        gamma: 0.25,
        infectious: 300,
        removed: 99,
        population: 1e6,
      };
      const series = sirSeries(truth, 25, rng, `Region ${i}`);
      const fits = [];
      const honest = (request) => fits[fits.push(fitNow(request)) - 1];
      const narrow = async () => {
        const result = await fits[0];
        const [totals] = result.totals;
        const middle = totals[totals.length / 2];
        return { ...result, totals: [totals.map((total) => middle + (total - middle) / 3)] };
      };
      pits.honest.push((await check(series, { settings }, honest)).pit);
      pits.narrow.push((await check(series, { settings }, narrow)).pit);
    }
    expect(summarisePit(pits.honest).all.p).toBeGreaterThan(0.05);
    expect(summarisePit(pits.honest).shape).toBe('uniform');
    expect(summarisePit(pits.narrow).all.p).toBeLessThan(0.001);
    expect(summarisePit(pits.narrow).shape).toBe('too narrow');
  }, 60_000);
});

describe('checkRegion', () => {
  it('keeps the test days and what-if changes from the forecast', async () => {
    const calm = await check(seriesOf(steady));
    const changes = [{ day: start + 21, factor: 3, phaseIn: 0 }];
    const surge = await check(seriesOf(steady.with(23, 500)), { changes });
    expect([calm.observed, surge.observed]).toEqual([150, 620]);
    expect(surge.median).toBe(calm.median);
    expect(surge.pit).toBeGreaterThan(0.99);
  });

  it.each([
    [seriesOf(steady.slice(0, 24)), 0, /Reports end on 24 Mar 2020/],
    [seriesOf(steady.with(22, Number.NaN)), 0, /missing/],
    [seriesOf(steady.with(22, -400)), 0, /revised downward/],
    [seriesOf(steady, { step: 7, start: start - 1 }), 0, /No reporting period/],
    [seriesOf(steady), 630, /No more than 630 cases/],
    [seriesOf(steady.map(() => 0)), 0, /Nothing has been reported/],
  ])('gives its reason for leaving out region %#', async (series, minimum, reason) => {
    expect((await check(series, {}, fitNow, minimum)).reason).toMatch(reason);
  });

  it('takes a region that has one case over the minimum on the last training day', async () => {
    expect((await check(seriesOf(steady), {}, fitNow, 629)).status).toBe('scored');
  });

  it('by default tests the last days that most regions have', () => {
    const daily = [seriesOf(steady), seriesOf(steady), seriesOf([1, 2])];
    expect(latestTestableDay(daily, defaultTestDays(daily))).toBe(start + 20);
    const weekly = [seriesOf(steady, { step: 7 })];
    expect(latestTestableDay(weekly, defaultTestDays(weekly))).toBe(start + 24 * 7);
  });
});
