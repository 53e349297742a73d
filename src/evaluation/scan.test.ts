import { describe, expect, it } from 'vitest';
import { lastDay } from '../data/series';
import { fitNow } from '../engine/fit-now';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { datasetOf, seriesOf } from '../testing/datasets';
import { scoreHoldout } from './pit-check';
import { findEpisodes, scanRequests, surpriseRates } from './scan';

function requestsFor(series, trainingDays) {
  const request = { dataset: datasetOf([series]), region: '', model: 'hidden-sir', horizon: 0, seed: 1 };
  return scanRequests(request, series, trainingDays, lastDay(series));
}

describe('the intervention scan', () => {
  it('takes every window from the first case whose test week is known', () => {
    const series = seriesOf([0, 0, ...new Array(23).fill(5)]);
    const windows = requestsFor(series, 14).map(({ from, asOf }) => [
      from - series.start,
      asOf - series.start,
    ]);
    expect(windows).toEqual([
      [2, 15],
      [3, 16],
      [4, 17],
    ]);
    expect(requestsFor(seriesOf(new Array(11).fill(5), { step: 7 }), 56)).toHaveLength(3);
    expect(requestsFor(seriesOf(new Array(40).fill(0)), 14)).toEqual([]);
  });

  it('finds a planted fall in transmission, beside its policy', async () => {
    const rng = new Rng(1);
    const means = Array.from({ length: 46 }, (_, day) => 200 * Math.exp(-0.3 * Math.max(0, day - 35)));
    const series = seriesOf(means.map((mean) => drawPoisson(rng, mean)));
    const policy = { day: series.start + 35, label: 'Order' };
    const windows = await Promise.all(
      requestsFor(series, 14).map((request) => scoreHoldout(fitNow, request)),
    );
    const longest = findEpisodes(windows, 1, [policy]).sort((a, b) => b.windows - a.windows)[0];
    expect(longest).toMatchObject({ surprise: 'fewer', policies: [policy], last: lastDay(series) });
    const { afterPolicy, otherwise } = surpriseRates(windows, [policy]);
    expect([afterPolicy.windows, otherwise.windows]).toEqual([11, 15]);
    expect(afterPolicy.surprises).toBeGreaterThanOrEqual(7);
    expect(otherwise.surprises).toBeLessThanOrEqual(2);
  });

  it('ends an episode at a gap or a change of direction', () => {
    const window = ([asOf, observed]) => ({ asOf, observed, q025: 10, q975: 20 });
    const windows = [
      [1, 5],
      [2, 5],
      [3, 25],
      [4, 20],
      [5, 25],
      [7, 25],
    ].map(window);
    const episodes = findEpisodes(windows, 1, []).map(({ surprise, first, last }) => [surprise, first, last]);
    expect(episodes).toEqual([
      ['fewer', 2, 9],
      ['more', 4, 10],
      ['more', 6, 12],
      ['more', 8, 14],
    ]);
  });
});
