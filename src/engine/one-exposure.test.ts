// Cases by onset after one exposure rise and fall like an outbreak whose reports are late.
import { expect, it } from 'vitest';
import { Rng } from '../stats/rng';
import { sum } from '../stats/summary';
import { datasetOf, fitted, seriesOf } from '../testing/datasets';
import { fitNow } from './fit-now';

const measure = { name: 'cases', kind: 'count', datedByEvent: true };

/** 45 people are exposed over eight days, and fall ill about six days later. */
async function outlookOn(days, seed) {
  const [rng, onsets] = [new Rng(seed), new Array(60).fill(0)];
  for (let k = 0; k < 45; k++) onsets[Math.round(6 * Math.exp(0.35 * rng.normal()) + 8 * rng.uniform())]++;
  const series = seriesOf(onsets.slice(0, days), { measure });
  const windows = [[series.start + days, series.start + days + 13]];
  const dataset = datasetOf([series], { disease: 'custom', measure });
  const result = fitted(
    await fitNow({ dataset, region: series.region, model: 'auto', seed: 1, horizon: 14, windows }),
  );
  return { ...result, truth: sum(onsets.slice(days, days + 14)), ahead: result.totals[0] };
}

it.each([0, 1, 2])('is seen to end once it has subsided (%i)', async (seed) => {
  const { trend, ahead, truth } = await outlookOn(24, seed);
  expect(trend).toBe('likely declining');
  expect(Math.abs(ahead[ahead.length >> 1] - truth)).toBeLessThan(5);
});

it.each([0, 1, 2])('gets the warning of one exposure while its fall is set aside (%i)', async (seed) => {
  const { concerns } = await outlookOn(18, seed);
  expect(concerns.map(({ code }) => code)).toEqual(expect.arrayContaining(['short-tail', 'first-days']));
});
