import { expect, test } from 'vitest';
import { weekday } from '../data/days';
import { normalCdf } from '../stats/normal';
import { normalQuantile } from '../stats/normal-quantile';
import { datasetOf, seriesOf } from '../testing/datasets';
import { FIRST_WEEK, reportedLate } from '../testing/weekly-waves';
import { backtestAt, backtestOrigins, commonForecasts, summariseScores } from './backtest';
import { flatBaseline } from './baseline';
import { covers, HUB_LEVELS, quantileAt, weightedIntervalScore } from './scores';

const normal = HUB_LEVELS.map((level) => 100 + 10 * normalQuantile(level));

test.each([60, 93, 100, 131])('WIS at %d equals its definition by intervals', (observed) => {
  let total = 0.5 * Math.abs(observed - 100);
  for (let k = 0; k < 11; k++) {
    const [alpha, low, high] = [2 * HUB_LEVELS[k], normal[k], normal[22 - k]];
    total +=
      (alpha / 2) * (high - low + (2 / alpha) * (Math.max(0, low - observed) + Math.max(0, observed - high)));
  }
  expect(weightedIntervalScore(normal, observed)).toBeCloseTo(total / 11.5, 9);
});

test('an interval covers what lies within its levels', () => {
  for (const level of [50, 80, 95]) {
    for (let observed = 70; observed < 130; observed += 1.5) {
      expect(covers(normal, level, observed)).toBe(
        Math.abs(normalCdf((observed - 100) / 10) - 0.5) < level / 200,
      );
    }
  }
});

test('the baseline walks from the last known week by past changes', () => {
  const [first, second] = flatBaseline(Float64Array.of(15, 25, 15), 2);
  expect([0.1, 0.5, 0.9].map((level) => quantileAt(first, level))).toEqual([5, 15, 25]);
  expect([0.1, 0.5, 0.9].map((level) => quantileAt(second, level))).toEqual([0, 15, 35]);
  expect(flatBaseline(Float64Array.of(15, 25, 15, Number.NaN), 1)).toEqual([second]);
  expect(flatBaseline(Float64Array.of(15), 1)).toBeUndefined();
});

test('origins are Saturdays with two weeks before them and one after', () => {
  const series = seriesOf(new Array(60).fill(3));
  const origins = backtestOrigins(datasetOf([series]), series, 20);
  expect(origins.map((day) => day - series.start)).toEqual([13, 20, 27, 34, 41, 48]);
  expect(weekday(origins[0])).toBe(6);
  expect(backtestOrigins(datasetOf([series]), series, 2, { until: series.start + 45 })).toEqual(
    origins.slice(2, 4),
  );
});

test('a forecast is scored on the latest data, against a baseline from the data as then published', async () => {
  const series = reportedLate(
    seriesOf([100, 110, 120, 130, 140, 150, 160, 170], { step: 7, start: FIRST_WEEK }),
    0.5,
  );
  const always135 = async ({ asOf, windows }) => ({
    status: 'reliable',
    to: asOf,
    totals: windows.map(() => new Float64Array(99).fill(135)),
    totalsByDraw: [],
  });
  const request = { dataset: datasetOf([series]), region: series.region, model: 'renewal', seed: 1 };
  const { weeks } = await backtestAt(always135, request, FIRST_WEEK + 14, FIRST_WEEK + 35);
  expect(weeks.map(({ observed }) => observed)).toEqual([130, 140, 150]);
  const scores = summariseScores(weeks);
  expect(scores.wis).toBeCloseTo(25 / 3, 9);
  // Known then: 100, 110 and 60, whose changes average 30.
  expect(scores.mase).toBeCloseTo(25 / 3 / 30, 9);
  expect(weeks[0].baselineWis).toBeGreaterThan(40);
  expect(scores.coverage[95]).toBe(0);
  expect(weeks.map(({ pit }) => Math.round(pit))).toEqual([0, 1, 1]);
});

test('models are compared where all of them forecast', () => {
  const made = (model, origin, weeks = [{}]) => ({ model, origin, region: 'A', weeks });
  const forecasts = [made('a', 0), made('a', 7), made('b', 0, []), made('b', 7), made('c', 7, [])];
  expect(commonForecasts(forecasts, ['a', 'b', 'c'])).toEqual([[forecasts[1]], [forecasts[3]]]);
});
