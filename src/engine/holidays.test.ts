// A day off takes reports away and leaves the epidemic as it was.
import { describe, expect, it } from 'vitest';
import { isoDay, weekday } from '../data/days';
import { observe } from '../observation/observe';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { datasetOf, fitted, seriesOf } from '../testing/datasets';
import { hasSharedData, loadShared } from '../testing/shared-data';
import { fitNow } from './fit-now';

async function outlook(series, rest = {}) {
  const { dataset = datasetOf([series], { disease: 'custom' }) } = rest;
  const request = { dataset, region: series.region, model: 'auto', horizon: 14, seed: 1, ...rest };
  const result = fitted(await fitNow(request));
  return { ...result, codes: result.concerns.map(({ code }) => code) };
}

describe('a steady 2,000 cases a week, reported on working days', () => {
  const start = isoDay('2025-03-03');
  const BY_WEEKDAY = [0, 800, 300, 300, 300, 300, 0];
  /** 26 weeks, and then these days from a Monday. */
  const endingWith = (days) => {
    const rng = new Rng(5);
    const usual = Array.from({ length: 182 }, (_, i) => drawPoisson(rng, BY_WEEKDAY[weekday(start + i)]));
    return seriesOf([...usual, ...days], { start, fromCumulative: true });
  };
  const lapseIn = (days, reading = {}) => observe(endingWith(days), { dated: true, ...reading }).lapse;

  it('is not declining after a Monday off whose cases have yet to come', async () => {
    const { trend, codes, nextWeek } = await outlook(endingWith([0, 600, 300]));
    expect([trend, codes]).toEqual(['unclear', ['lapse']]);
    expect(nextWeek.q10).toBeLessThan(2000);
    expect(nextWeek.q90).toBeGreaterThan(2000);
  });

  it('lacks most of the 500 cases that have not come since', () => {
    const { days, missing } = lapseIn([0, 600, 300]);
    expect(days).toEqual([182]);
    expect(missing).toBeGreaterThan(250);
    expect(missing).toBeLessThan(500);
  });

  it('lacks nothing once the next day has made up for it', () => {
    expect(lapseIn([0, 1100, 300])).toBeUndefined();
  });

  it('lacks nothing in a usual week, in one that is lower throughout, or if the user vouches for it', () => {
    expect(lapseIn([800, 300, 300, 300, 300])).toBeUndefined();
    expect(lapseIn([480, 180, 180, 180, 180])).toBeUndefined();
    expect(lapseIn([0, 600, 300], { incompleteDays: 0 })).toBeUndefined();
  });
});

it.skipIf(!hasSharedData).each([
  ['South Dakota', '2021-11-29'],
  ['New Mexico', '2021-11-30'],
  ['South Dakota', '2021-10-12'],
])('%s is not declining on %s, after a holiday', async (region, day) => {
  const dataset = await loadShared('nyt-states');
  const { trend, codes } = await outlook({ region }, { dataset, asOf: isoDay(day) });
  expect(codes).toContain('lapse');
  expect(trend).not.toBe('declining');
});
