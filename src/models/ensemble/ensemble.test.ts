import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isoDay } from '../../data/days';
import { fitNow } from '../../engine/fit-now';
import { resolveRequest } from '../../engine/request';
import { HUB_LEVELS, weightedIntervalScore } from '../../evaluation/scores';
import { observe } from '../../observation/observe';
import { Rng } from '../../stats/rng';
import { mean, quantileSorted, sum } from '../../stats/summary';
import { datasetOf, fitted, seriesOf, withOthers } from '../../testing/datasets';
import { FIRST_WEEK, reportedLate, weeklyWaves } from '../../testing/weekly-waves';
import { chooseIndicator } from './choose-indicator';
import { DRAWS, rankedPaths } from './draws';
import { ErrorShape } from './error-shape';
import { FEATURE_COUNT, UNSEASONAL_COUNT } from './features';
import { Forecaster } from './forecaster';
import { indicatorProblem, prepare } from './problem';
import { Regression } from './regression';
import { toCount } from './scale';
import { weeksOf } from './weeks';

const forecast = (regions, rest = {}) =>
  fitNow({
    dataset: datasetOf(regions),
    region: regions.at(-1).region,
    model: 'ensemble',
    horizon: 28,
    seed: 1,
    ...rest,
  });

/** Every forecast two weeks ahead in the last two years of four. */
function hindcasts(regions, useSeasons) {
  const length = regions[0].values.length;
  const weeks = regions.map((series) =>
    weeksOf(observe(series, { dated: true }), undefined, FIRST_WEEK + 7 * (length - 1), length),
  );
  const forecaster = new Forecaster(weeks, useSeasons, { learnsShape: true, horizons: [1, 2] });
  const rows = [];
  for (let week = 0; week < length - 2; week++) {
    forecaster.advance();
    if (week < length / 2) continue;
    const { latest, shape } = forecaster.horizons[1];
    const errors = [...shape.quantiles(HUB_LEVELS)];
    regions.forEach(({ values: cases }, i) => {
      const quantiles = errors.map((error) => toCount(latest.median[i] + latest.spread[i] * error));
      rows.push({ quantiles, observed: cases[week + 2], last: cases[week] });
    });
  }
  const share = (low, high) =>
    mean(
      rows.map(({ quantiles, observed }) =>
        Number(quantiles[low] <= observed && observed <= quantiles[high]),
      ),
    );
  return {
    wis: sum(rows.map(({ quantiles, observed }) => weightedIntervalScore(quantiles, observed))),
    flatError: sum(rows.map(({ observed, last }) => Math.abs(observed - last))),
    half: share(6, 16),
    most: share(1, 21),
  };
}

test.each([
  ['January', 2],
  ['July', 28],
])(
  'with waves that peak in %s it is calibrated, beats no change, and gains from earlier years',
  (_, peak) => {
    const regions = weeklyWaves(10, 208, peak);
    const { wis, flatError, half, most } = hindcasts(regions, true);
    expect(half).toBeGreaterThan(0.42);
    expect(half).toBeLessThan(0.58);
    expect(most).toBeGreaterThan(0.9);
    expect(most).toBeLessThan(0.99);
    expect(wis).toBeLessThan(0.6 * flatError);
    expect(wis).toBeLessThan(hindcasts(regions, false).wis);
  },
);

test('the regression recovers planted coefficients', () => {
  const rng = new Rng(1);
  const planted = new Float64Array(FEATURE_COUNT).map(() => rng.normal());
  const regression = new Regression(1, 3000);
  for (let row = 0; row < 3000; row++) {
    const features = planted.map(() => rng.normal());
    regression.add(features, 0, sum(features.map((x, f) => x * planted[f])) + 0.1 * rng.normal(), 100);
  }
  regression.endWeek();
  for (const [f, value] of regression.learnt.entries()) expect(value).toBeCloseTo(planted[f], 1);
  for (const [f, value] of regression.learntUnseasonal.entries())
    expect(Math.abs(value - (f < UNSEASONAL_COUNT ? planted[f] : 0))).toBeLessThan(0.15);
});

test('the error shape starts as Student t and becomes that of the errors', () => {
  const shape = new ErrorShape();
  expect(shape.quantiles([0.975])[0]).toBeCloseTo(2.571, 1);
  const rng = new Rng(1);
  for (let k = 0; k < 50_000; k++) shape.add(-Math.log(rng.uniform()), 1);
  const [low, high] = shape.quantiles([0.1, 0.9]);
  expect(low).toBeCloseTo(-Math.log(0.9) - Math.LN2, 1);
  expect(high).toBeCloseTo(Math.LN10 - Math.LN2, 1);
});

test('paths use every rank once in each week', () => {
  const ranks = rankedPaths(new Rng(1)).map((path) => path[3]);
  expect(ranks.sort((a, b) => a - b)).toEqual([...new Array(DRAWS).keys()]);
});

test('weights add up to one, and members that do not apply get none', async () => {
  const { parameters } = fitted(await forecast(weeklyWaves(3, 30)));
  expect(sum(Object.values(parameters).map(({ median }) => median))).toBeCloseTo(1, 9);
  expect(parameters.learntSeasonalWeight.median + parameters.indicatorWeight.median).toBe(0);
});

test('it makes up for late reports', async () => {
  const steady = seriesOf(new Array(30).fill(1000), { step: 7, start: FIRST_WEEK });
  const when = { asOf: FIRST_WEEK + 7 * 29, publishedBy: FIRST_WEEK + 7 * 29 + 4 };
  const corrected = fitted(await forecast([reportedLate(steady, 0.7)], when));
  const blind = fitted(await forecast([{ ...steady, values: steady.values.with(29, 700) }]));
  expect(corrected.concerns).toMatchObject([{ code: 'nowcast' }]);
  expect(1000 - corrected.nextWeek.median).toBeLessThan(0.5 * (1000 - blind.nextWeek.median));
});

test('an indicator with a longer past foretells a season that the counts have not seen', async () => {
  const whole = weeklyWaves(6, 200);
  const errors = { alone: 0, indicated: 0 };
  for (const end of [156, 162, 170, 178, 186]) {
    const alone = whole.map((series) => ({
      ...series,
      start: FIRST_WEEK + 7 * (end - 17),
      values: series.values.slice(end - 17, end),
    }));
    const indicated = alone.map((series, i) => ({
      ...series,
      others: [
        {
          measure: { name: 'visits', kind: 'share', role: 'indicator' },
          fromCumulative: false,
          start: FIRST_WEEK,
          values: whole[i].values.slice(0, end).map((count) => count / 1e6),
        },
      ],
    }));
    for (const [name, regions] of Object.entries({ alone, indicated })) {
      const { median } = fitted(await forecast(regions, { horizon: 56 })).series.cases;
      errors[name] += sum(median.map((count, k) => Math.abs(Math.log(count / whole[5].values[end + k]))));
    }
  }
  expect(errors.indicated).toBeLessThan(0.7 * errors.alone);
});

test('an indicator whose feed breaks, or comes back, does not drag the forecast with it', async () => {
  const regions = weeklyWaves(6, 170);
  const nextWeek = async (isBroken) => {
    const indicated = regions.map((series, i) => {
      const values = series.values.map((count, week) => (i === 5 && isBroken(169 - week) ? 0 : count / 1e6));
      const measure = { name: 'visits', kind: 'share', role: 'indicator' };
      return { ...series, others: [{ measure, fromCumulative: false, start: FIRST_WEEK, values }] };
    });
    return fitted(await forecast(indicated)).nextWeek.median;
  };
  const sound = await nextWeek(() => false);
  for (const isBroken of [(back) => back < 3, (back) => back < 6, (back) => back >= 2 && back < 12])
    expect(Math.abs(Math.log((await nextWeek(isBroken)) / sound))).toBeLessThan(0.1);
});

test('daily paths keep the weekly rhythm, and add up to the forecast of the weekly sums', async () => {
  const rhythm = [1.4, 1.2, 1.1, 1, 1, 0.8, 0.5];
  const daily = seriesOf(Array.from({ length: 140 }, (_, day) => 1000 * rhythm[day % 7]));
  const weekly = seriesOf(new Array(20).fill(7000), { step: 7, start: daily.start + 6 });
  const windows = [[daily.start + 147, daily.start + 153]];
  const [byDay, byWeek] = await Promise.all(
    [daily, weekly].map(async (series) => fitted(await forecast([series], { horizon: 60, windows }))),
  );
  expect(byDay.series.cases).toMatchObject({ start: daily.start + 140, step: 1, length: 60 });
  expect(byDay.series.cases.median[7] / byDay.series.cases.median[13]).toBeCloseTo(2.7, 0);
  for (const level of [0.025, 0.5, 0.975]) {
    expect(quantileSorted(byDay.totals[0], level)).toBeCloseTo(quantileSorted(byWeek.totals[0], level), 6);
  }
});

test('a second measure is chosen if it leads, and not if it lags, is unrelated or is the same in another unit', () => {
  const [{ values }, , other] = weeklyWaves(3, 120).map((series, i) => ({
    ...series,
    values:
      i === 2
        ? series.values.toReversed().map((_, week) => 50 + ((week * 37) % 23))
        : series.values.map((count) => 40 * count),
  }));
  const rng = new Rng(2);
  const moved = (weeks) =>
    values.map((_, week) => (values[week + weeks] ?? Number.NaN) * Math.exp(0.05 * rng.normal()));
  const chosenFrom = (signals, asked) =>
    chooseIndicator([seriesOf(values, { step: 7, signals })], 'covid-19', asked);
  const useless = { lagging: moved(-1), unrelated: other.values, rate: values.map((count) => count / 7) };
  expect(chosenFrom(useless)).toBeUndefined();
  expect(chosenFrom({ ...useless, calls: moved(1) })).toBe('calls');
  expect([chosenFrom(useless, 'lagging'), chosenFrom({ calls: moved(1) }, 'none')]).toEqual([
    'lagging',
    undefined,
  ]);
  expect(() => chosenFrom(useless, 'tests')).toThrow(/no second measure named “tests”/);
});

describe('awkward series', () => {
  test.each([
    ['all zeros', new Array(40).fill(0), /Nothing has been reported/],
    ['one week', [5, 6, 7, 8, 9, 10, 11], /at least 2 weeks/],
  ])('%s is refused', async (_, cases, reason) => {
    expect((await forecast([seriesOf(cases)])).reason).toMatch(reason);
  });

  test('a region that lags its peers is forecast from its own last report, until it has been silent too long', async () => {
    const [peer, own] = weeklyWaves(2, 40);
    const lagging = fitted(await forecast([peer, { ...own, values: own.values.slice(0, 38) }]));
    expect(lagging.series.cases).toMatchObject({ start: FIRST_WEEK + 7 * 38, length: 6 });
    expect((await forecast([peer, { ...own, values: own.values.slice(0, 20) }])).reason).toMatch(
      /no usable report for 140 days/,
    );
  });

  test('a region that lags in a wave goes from its own last level to that of its peers', async () => {
    const wave = Array.from({ length: 30 }, (_, week) => Math.round(200 * 1.25 ** Math.max(0, week - 20)));
    const regions = [26, 30, 30, 30].map((weeks, i) =>
      seriesOf(wave.slice(0, weeks), { region: `R${i}`, step: 7 }),
    );
    const { median } = fitted(await forecast(regions, { region: 'R0' })).series.cases;
    for (let k = 0; k < 4; k++) expect(Math.abs(Math.log(median[k] / wave[26 + k]))).toBeLessThan(0.15);
  });

  test('any counts give finite, ordered bands or a refusal', async () => {
    const count = fc.oneof(fc.constantFrom(0, 0, Number.NaN, -40, 1e9), fc.nat(200));
    const series = fc.record({
      cases: fc.array(count, { minLength: 1, maxLength: 130, size: 'max' }),
      shift: fc.nat(3),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.array(series, { minLength: 1, maxLength: 7 }),
        fc.constantFrom(1, 7),
        fc.boolean(),
        async (all, step, fromCumulative) => {
          const regions = all.map(({ cases, shift }, i) =>
            seriesOf(cases, { region: `R${i}`, step, fromCumulative, start: shift * step }),
          );
          const outcome = await forecast(regions, { horizon: 14 });
          expect(outcome.reason ?? '').not.toMatch(/broke down/);
          if (outcome.status === 'refused') return;
          const { q025, q975 } = outcome.series.cases;
          expect(q025.every((low, i) => low >= 0 && low <= q975[i] && q975[i] < 1e13)).toBe(true);
        },
      ),
      { seed: 1, numRuns: 40, endOnFailure: true },
    );
  });
});

test.each([
  ['test positivity', 'share', false],
  ['admissions', 'count', false],
  ['positive tests', 'count', true],
])('an indicator dips over Christmas only if its own measure does: %s', (name, kind, dips) => {
  const flat = new Array(14).fill(50);
  const series = withOthers(seriesOf(flat, { step: 7, start: isoDay('2025-09-27') }), [{ name, kind }, flat]);
  const request = {
    dataset: datasetOf([series]),
    region: series.region,
    model: 'ensemble',
    horizon: 7,
    seed: 1,
  };
  const { input } = resolveRequest({ ...request, settings: { indicator: name } }).fit();
  const { regions, reading } = indicatorProblem(prepare(input));
  const { counts } = observe(regions[0], reading);
  expect(counts.at(-1) > counts[0]).toBe(dips);
});
