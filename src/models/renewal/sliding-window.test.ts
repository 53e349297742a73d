import { describe, expect, test } from 'vitest';
import { sum } from '../../stats/summary';
import { seriesOf } from '../../testing/datasets';
import { loadShared, readReference } from '../../testing/shared-data';
import { generationInterval } from './generation-interval';
import { slidingWindow, slidingWindowOf } from './sliding-window';

describe('against EpiEstim', () => {
  test.each([
    ['baltimore-influenza-1918', 'Baltimore 1918', 2.6, 1.5],
    ['hong-kong-sars-2003', 'Hong Kong 2003', 8.4, 3.8],
  ])('%s agrees to four digits', async (name, region, mean, sd) => {
    const reference = readReference('epiestim-sliding-window')[name];
    const { values: cases, start } = (await loadShared('examples')).regions.find(
      (series) => series.region === region,
    );
    const estimates = slidingWindow(cases, reference.serialInterval, start);
    expect(estimates.map(({ day }) => day)).toEqual(reference.windowEndDay);
    for (const field of ['mean', 'q025', 'q975']) {
      for (const [k, expected] of reference[field].entries()) {
        // EpiEstim gives none for a window that ends before the mean interval has passed.
        if (expected === 'NA') expect(estimates[k].day).toBeLessThan(mean);
        else expect(estimates[k][field]).toBeCloseTo(expected, 4);
      }
    }
    for (const [s, share] of generationInterval(mean, sd).entries()) {
      expect(share).toBeCloseTo(reference.serialInterval[s], 2);
    }
  });
});

test.each([
  [1.5, 0.5],
  [4.7, 2.9],
  [25, 5],
])('a generation interval of %f ± %f days keeps its mean', (mean, sd) => {
  const interval = generationInterval(mean, sd);
  expect(sum(interval)).toBeCloseTo(1, 12);
  expect(sum(interval.map((share, s) => share * s)) / mean).toBeCloseTo(1, 1);
});

test('steady weekly counts give an Re of one', () => {
  const series = seriesOf(new Array(12).fill(7000), { step: 7 });
  const last = slidingWindowOf(series, { dated: true }, { generationMean: 4.7, generationSd: 2.9 }).at(-1);
  expect(last.day).toBe(series.start + 77);
  expect(last.median).toBeCloseTo(1, 3);
  expect(last.growthProbability).toBeCloseTo(0.5, 1);
});
