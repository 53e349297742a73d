import { describe, expect, it } from 'vitest';
import { isoDay, weekEnding } from '../../data/days';
import { dayAt, lastDay, totalBetween } from '../../data/series';
import { createLocalFitter, drawsNow, fitNow } from '../../engine/fit-now';
import { resolveRequest } from '../../engine/request';
import { drawNegativeBinomial, drawPoisson } from '../../stats/counts';
import { intervalOf } from '../../stats/interval';
import { Rng } from '../../stats/rng';
import { mean } from '../../stats/summary';
import { datasetOf, fitted, seriesOf } from '../../testing/datasets';
import { simulateCut } from '../../testing/outbreaks';
import { hasSharedData, loadShared } from '../../testing/shared-data';
import { weeklyWaves } from '../../testing/weekly-waves';
import { blendWeight } from './blend-weight';

const outlook = async (regions, rest = {}) =>
  fitted(
    await fitNow({
      dataset: datasetOf(regions),
      region: regions[0].region,
      model: 'auto',
      horizon: 28,
      seed: 1,
      ...rest,
    }),
  );
const history = (weeks, seed = 1) => simulateCut(7 * weeks, 28, 0.8, seed);
// The curve through the past starts further back when more is shown, which moves Re in its ninth digit.
const figures = ({ growthProbability, trend, re, nextWeek }) => [
  growthProbability,
  trend,
  nextWeek,
  Object.values(re).map((value) => value.toFixed(6)),
];

describe.each([
  ['a young outbreak', [history(6).series]],
  ['the handover', [history(14).series]],
  ['a long history', [history(40).series]],
  ['weekly peers', weeklyWaves(4, 75)],
])('in %s', (_, regions) => {
  const cut = (factor) =>
    outlook(regions, { changes: [{ day: lastDay(regions[0]) + 1, factor, phaseIn: 0 }] });

  it('starts a what-if from the forecast, and no deeper cut raises a path', async () => {
    const forecast = await outlook(regions);
    const [none, slight, ...deeper] = await Promise.all([1, 0.99, 0.9, 0.5, 0].map(cut));
    expect(none.series).toEqual(forecast.series);
    const change = slight.ahead.total.median / forecast.ahead.total.median;
    expect(change).toBeLessThan(1);
    expect(change).toBeGreaterThan(0.94);
    [slight, ...deeper].reduce((before, after) => {
      expect(after.ahead.totalByDraw.every((total, k) => total <= before.ahead.totalByDraw[k])).toBe(true);
      return after;
    }, none);
  });

  it('pairs a rough summary’s draws with the first of the full one’s', async () => {
    const [full, rough] = [await outlook(regions), await outlook(regions, { rough: true })];
    expect(rough.ahead.totalByDraw).toEqual(full.ahead.totalByDraw.slice(0, 200));
  });

  it('gives the same figures in brief, at any horizon and for any period shown', async () => {
    const full = figures(await outlook(regions));
    for (const rest of [{ brief: true, horizon: 7 }, { horizon: 60 }, { showFrom: regions[0].start }])
      expect(figures(await outlook(regions, rest))).toEqual(full);
  });
});

it('covers the cases that a known cut prevents', async () => {
  let held = 0;
  for (let seed = 0; seed < 30; seed++) {
    const { series, prevented } = history(40, seed);
    const changes = [{ day: lastDay(series) + 1, factor: 0.8, phaseIn: 0 }];
    const [free, cut] = [
      await outlook([series], { brief: true }),
      await outlook([series], { brief: true, changes }),
    ];
    const { q10, q90 } = intervalOf(
      free.ahead.totalByDraw.map((total, k) => total - cut.ahead.totalByDraw[k]),
    );
    held += Number(q10 <= prevented && prevented <= q90);
  }
  // The middle 99% of a binomial count of 30 at 80%.
  expect(held).toBeGreaterThanOrEqual(18);
  expect(held).toBeLessThanOrEqual(29);
});

it('holds the true Re of a long history', async () => {
  let held = 0;
  for (let seed = 0; seed < 30; seed++) {
    const { series, re: truth } = history(40, seed);
    const { re } = await outlook([series], { brief: true });
    held += Number(re.q10 <= truth && truth <= re.q90);
  }
  expect(held).toBeGreaterThanOrEqual(18);
  expect(held).toBeLessThanOrEqual(29);
});

it.each([
  ['evenly', (rng) => drawPoisson(rng, 5)],
  ['in clusters', (rng) => drawNegativeBinomial(rng, 30, 2)],
])('draws ranges around past weeks that hold their totals, where cases come %s', async (_, drawDay) => {
  const held = [];
  for (let seed = 0; seed < 8; seed++) {
    const rng = new Rng(seed, 'past weeks');
    const series = seriesOf(Array.from({ length: 210 }, () => drawDay(rng)));
    const { cases } = (await outlook([series])).weeks;
    for (let i = 0; dayAt(cases, i) <= lastDay(series); i++) {
      const total = totalBetween(series, ...weekEnding(dayAt(cases, i)));
      held.push(Number(cases.q025[i] <= total && total <= cases.q975[i]));
    }
  }
  expect(mean(held)).toBeGreaterThan(0.93);
});

describe('a few cases a week', () => {
  const endingIn = (...weeks) =>
    outlook([seriesOf([...Array.from({ length: 60 }, (_, week) => week % 3), ...weeks], { step: 7 })]);

  it('are too few for Re under 12 in four weeks', async () => {
    const results = [await endingIn(3, 2, 4, 2), await endingIn(3, 3, 4, 2)];
    expect(results.map(({ tooFewForRe }) => tooFewForRe)).toEqual([true, false]);
  });

  it('give no firm trend under 30 in two weeks', async () => {
    const [few, more] = [await endingIn(2, 3, 5, 9, 19), await endingIn(2, 3, 5, 10, 21)];
    expect(few.growthProbability).toBeGreaterThan(0.9);
    expect([few.trend, more.trend]).toEqual(['likely growing', 'growing']);
  });
});

it('hands over by a little each day', () => {
  const { series } = history(30);
  const weights = [...series.values].map((_, day) =>
    blendWeight({
      series: { ...series, values: series.values.subarray(0, day + 1) },
      peers: () => [],
      disease: 'custom',
      dated: true,
    }),
  );
  expect([weights[7 * 7], weights.at(-1)]).toEqual([0, 1]);
  expect(Math.max(...weights.map((weight, day) => Math.abs(weight - (weights[day - 1] ?? 0))))).toBeLessThan(
    0.02,
  );
});

it('gives Re for the whole period asked for', async () => {
  const { series } = history(40);
  const { re } = (await outlook([series], { showFrom: series.start + 60 })).series;
  expect(re.start).toBeLessThanOrEqual(series.start + 60);
  expect(re.median.every((value) => value > 0.5 && value < 2)).toBe(true);
});

it.skipIf(!hasSharedData)('tells one story of influenza in Ohio in December 2024', async () => {
  const request = { dataset: await loadShared('cdc-flu'), region: 'Ohio', asOf: isoDay('2024-12-14') };
  const forecast = await outlook([{}], request);
  expect(forecast.trend).toBe('growing');
  expect(forecast.re.median).toBeGreaterThan(1);
  const cut = await outlook([{}], {
    ...request,
    changes: [{ day: request.asOf + 1, factor: 0.9, phaseIn: 0 }],
  });
  // The fourth week's middle is 25 days on, which is 9.6 generations of 2.6 days.
  const kept = cut.series.cases.median.at(-1) / forecast.series.cases.median.at(-1);
  expect(Math.log(kept) / Math.log(0.9) / 9.6).toBeCloseTo(1, 0.5);
});

it('expects the same of consultations before Christmas, whether they are given as counts or as rates', async () => {
  const rng = new Rng(1);
  const counts = Array.from({ length: 16 }, (_, week) => drawPoisson(rng, 600 + 60 * 1.25 ** week));
  const nextWeek = async (name, kind) => {
    const series = seriesOf(counts, { step: 7, start: isoDay('2026-09-05'), measure: { name, kind } });
    return (await outlook([series], { disease: 'influenza', reading: { holidays: 'none' } })).nextWeek.median;
  };
  const ofRates = await nextWeek('consultations', 'rate');
  expect(Math.abs((await nextWeek('consultations', 'count')) / ofRates - 1)).toBeLessThan(0.03);
  expect((await nextWeek('admissions', 'count')) / ofRates).toBeGreaterThan(1.03);
});

it('draws the past across a short gap in the reports, and not into or across a long one', async () => {
  const [series] = weeklyWaves(1, 120);
  const pastWithout = async (first, last) => {
    const values = series.values.slice().fill(Number.NaN, first, last + 1);
    const { cases } = (await outlook([{ ...series, values }])).series;
    expect(Math.max(...cases.q975)).toBeLessThan(10 * Math.max(...series.values));
    return (cases.start - series.start) / 7;
  };
  expect(await pastWithout(95, 98)).toBe(73);
  expect(await pastWithout(85, 104)).toBe(105);
  expect(await pastWithout(50, 100)).toBe(101);
  expect(await pastWithout(71, 75)).toBe(76);
});

it('keeps the past near zero where the period shown begins in a quiet summer', async () => {
  const [series] = weeklyWaves(1, 120);
  const quiet = { ...series, values: series.values.slice().fill(0, 60, 90) };
  const { cases } = (await outlook([quiet], { reading: { zeros: 'real' } })).series;
  expect(Math.max(...cases.q975.slice(0, 8))).toBeLessThan(5);
});

it('projects no share above the whole, unless the reports have been there', async () => {
  const highest = async (values, unit = '%') => {
    const measure = { name: 'positivity', kind: 'share', unit };
    return Math.max(...(await outlook([seriesOf(values, { step: 7, measure })])).series.cases.q975);
  };
  const rising = [3, 4, 6, 8, 12, 17, 25, 36, 50];
  expect(await highest(rising)).toBe(100);
  expect(
    await highest(
      rising.map((value) => value / 100),
      'fraction',
    ),
  ).toBe(1);
  expect(await highest(rising.map((value) => 3 * value))).toBeGreaterThan(300);
});

it('lets an outbreak after two quiet years grow as a young one may, unless the place has seen such a wave', async () => {
  const rng = new Rng(1);
  const outbreak = Array.from({ length: 100 }, (_, week) => drawPoisson(rng, 2 + 150 * 1.6 ** (week - 99)));
  const inFourWeeks = async (values) => {
    const regions = [seriesOf(values, { step: 7 })];
    const { series, notices } = await outlook(regions, { disease: 'custom' });
    return { high: series.cases.q975.at(-1), isMixed: notices.some((notice) => /50% of the/.test(notice)) };
  };
  const { high, isMixed } = await inFourWeeks(outbreak);
  expect([high > 150 * 1.6 ** 4, isMixed]).toEqual([true, true]);
  expect((await inFourWeeks([...outbreak, 90, 40, 15, 5, ...outbreak])).isMixed).toBe(false);
});

describe('an endemic disease', () => {
  const endemic = (seed, meanOf, weeks) => {
    const rng = new Rng(seed, 'endemic');
    const counts = Array.from({ length: weeks }, (_, week) => drawPoisson(rng, meanOf(week)));
    return outlook([seriesOf(counts, { step: 7 })], { disease: 'custom' });
  };
  const seeds = Array.from({ length: 30 }, (_, seed) => seed);

  it('that only scatters is forecast at its mean, and seldom given a trend', async () => {
    const results = await Promise.all(seeds.map((seed) => endemic(seed, () => 100, 80)));
    // The last report alone would be off by 8 on average.
    expect(mean(results.map(({ nextWeek }) => Math.abs(nextWeek.median - 100)))).toBeLessThan(5);
    expect(results.filter(({ trend }) => trend !== 'unclear').length).toBeLessThanOrEqual(3);
    expect(results.filter(({ notices }) => /steady level/.test(notices.join())).length).toBeGreaterThan(20);
  });

  it('is not what a disease of waves becomes after two months on a plateau', async () => {
    const waves = (week) => 100 * Math.exp(week < 26 ? Math.sin((week * Math.PI) / 6.5) : 0);
    for (const seed of seeds.slice(0, 6)) {
      const { parameters, series } = await endemic(seed, waves, 34);
      expect(parameters.steadyWeight.mean).toBeLessThan(0.25);
      // Its last wave went from this level to 270 within a month.
      expect(series.cases.q975.at(-1)).toBeGreaterThan(270);
    }
  });

  it('leaves its steady level behind within two weeks of an outbreak', async () => {
    for (const seed of seeds.slice(0, 10)) {
      const { trend, series, notices } = await endemic(
        seed,
        (week) => 100 * 1.5 ** Math.max(0, week - 77),
        80,
      );
      expect(trend).toMatch(/growing/);
      // The outbreak stands at 225, and is not expected to vanish.
      expect(Math.min(...series.cases.median.slice(-4))).toBeGreaterThan(170);
      expect(notices.join()).not.toMatch(/steady level/);
    }
  });
});

it('leaves more room above a trough than above a crest, without a typical season', async () => {
  const waves = (week) => Math.round(300 * Math.exp(2 * Math.sin((week * Math.PI) / 16)));
  const lopsidedness = async (weeks) => {
    const counts = Array.from({ length: weeks }, (_, week) => waves(week));
    const { cases } = (await outlook([seriesOf(counts, { step: 7 })], { disease: 'custom' })).series;
    const [low, middle, high] = [cases.q10, cases.median, cases.q90].map((row) => Math.log(row.at(-1)));
    return (high - middle) / (middle - low);
  };
  expect(await lopsidedness(57)).toBeGreaterThan(1.3);
  expect(await lopsidedness(41)).toBeLessThan(1);
});

describe.skipIf(!hasSharedData)('in small places', () => {
  const asOf = async (source, region, day) =>
    outlook([{}], { dataset: await loadShared(source), region, asOf: isoDay(day) });

  it.each([
    ['cdc-rsv', 'North Dakota', '2025-01-20'],
    ['cdc-visits', 'Scott, Tennessee', '2023-11-19'],
  ])('one high week before last makes no decline of a wave that rose: %s, %s', async (...view) => {
    expect((await asOf(...view)).trend).not.toMatch(/declining/);
  });

  it('two weeks without influenza in December do not end the season', async () => {
    const { growthProbability, daysWithoutCases } = await asOf(
      'cdc-visits',
      'Union and Alexander, Illinois',
      '2024-12-15',
    );
    expect(daysWithoutCases).toBe(14);
    expect(growthProbability).toBeGreaterThan(0.5);
  });

  it('a wave of 20 admissions a week is not given a week of none', async () => {
    expect((await asOf('cdc-rsv', 'Idaho', '2026-01-19')).nextWeek.q025).toBeGreaterThan(0);
  });
});

it('gives the same weekly totals a wider range where their cases came in lumps', async () => {
  const weekly = [70, 77, 63, 70, 84, 70, 63, 77];
  const totals = [...weekly, ...weekly, ...weekly, ...weekly, 70, 105];
  const [even, lumpy] = await Promise.all(
    [() => 1 / 7, (week, day) => (day === (3 * week) % 7 ? 0.46 : 0.09)].map((share) => {
      const days = totals.flatMap((total, week) =>
        Array.from({ length: 7 }, (_, day) => Math.round(total * share(week, day))),
      );
      return outlook([seriesOf(days)], { reading: { outliers: 'keep' } });
    }),
  );
  const width = ({ nextWeek }) => nextWeek.q90 / nextWeek.q10;
  expect(width(lumpy)).toBeGreaterThan(1.05 * width(even));
});

it('keeps the blend when the generation time changes, and gives Re for the new one', async () => {
  const dataset = datasetOf([history(40).series]);
  const usual = { dataset, region: dataset.regions[0].region, model: 'auto', horizon: 28, seed: 1 };
  const longer = { ...usual, settings: { generationMean: 9 } };
  expect(resolveRequest(longer).key).toBe(resolveRequest(usual).key);
  const fitter = createLocalFitter();
  const [second, first] = [await fitter(longer), await fitter(usual)].map(fitted);
  expect(first).toEqual(await fitNow(usual));
  expect(second.nextWeek).toEqual(first.nextWeek);
  // The same growth over a longer generation puts Re further from 1.
  const distance = (re) => mean(re.map((value) => Math.abs(Math.log(value))));
  expect(distance(second.series.re.median)).toBeGreaterThan(1.3 * distance(first.series.re.median));
  const exported = async (request) => distance((await drawsNow(request)).columns.at(-30).values);
  expect(await exported(longer)).toBeGreaterThan(1.3 * (await exported(usual)));
});
