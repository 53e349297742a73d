import { describe, expect, test, vi } from 'vitest';
import { fitNow } from '../../engine/fit-now';
import { resolveRequest } from '../../engine/request';
import { gradientError } from '../../inference/target';
import { drawNegativeBinomial, drawPoisson } from '../../stats/counts';
import { Rng } from '../../stats/rng';
import { mean, quantile, sum } from '../../stats/summary';
import { datasetOf, fitted, seriesOf, withOthers } from '../../testing/datasets';
import { Density } from './density';
import { generationInterval } from './generation-interval';
import { emptyMatrix, Linearisation, WhitenedDensity } from './laplace';
import { model } from './model';
import { driftOf, prepare } from './problem';

const DAYS = 98;
const WEEKDAYS = [1.2, 1.15, 1.1, 1.05, 1, 0.8, 0.7];
const trueRe = (day) => Math.exp(0.05 + 0.3 * Math.cos(day / 13));

function simulate() {
  const rng = new Rng(7);
  const interval = generationInterval(4.7, 2.9);
  const infections = Array.from({ length: 40 }, (_, k) => 200 * Math.exp(0.08 * (k - 40)));
  for (let day = 0; day < DAYS; day++) {
    infections.push(trueRe(day) * sum(interval.map((share, s) => (s ? share * infections.at(-s) : 0))));
  }
  return infections.slice(40).map((level, day) => drawNegativeBinomial(rng, level * WEEKDAYS[day % 7], 100));
}

const counts = simulate();
const daily = seriesOf(counts);
const weekly = seriesOf(
  Array.from({ length: DAYS / 7 }, (_, week) => sum(counts.slice(7 * week, 7 * week + 7))),
  { step: 7, start: daily.start + 6 },
);
/** Reported on three days of each week, with a fortnight's gap. */
const irregular = seriesOf(
  counts.map((_, day) => {
    const covered = { 0: 1, 2: 2, 6: 4 }[day % 7];
    return day >= 42 && day < 56 ? Number.NaN : covered ? sum(counts.slice(day + 1 - covered, day + 1)) : 0;
  }),
);

const requestFor = (series, rest = {}) => ({
  dataset: datasetOf([series]),
  region: series.region,
  model: 'renewal',
  horizon: 28,
  seed: 1,
  ...rest,
});

const KINDS = [
  ['daily counts', daily],
  ['their weekly sums', weekly],
  ['irregular reports', irregular],
];
const withImports = (series, imports) =>
  withOthers(series, [{ name: 'imported', kind: 'count', role: 'imported' }, imports]);

describe.each([
  ...KINDS,
  [
    'counts with imports',
    withImports(
      daily,
      counts.map((_, day) => day % 5),
    ),
  ],
])('on %s', (_, series) => {
  test('the gradients match finite differences', () => {
    const density = new Density(prepare(resolveRequest(requestFor(series)).fit().input));
    const rng = new Rng(2);
    const point = new Float64Array(density.dimension).map(
      (_, i) => (i < DAYS + 2 ? 6 : 0) + 0.01 * rng.normal(),
    );
    density.scales.set([2.5, 3]);
    expect(gradientError(density, point)).toBeLessThan(1e-3);
    const linear = new Linearisation(density);
    const whitened = new WhitenedDensity(linear);
    linear.moveTo(point);
    whitened.setScales(Float64Array.of(2.5, 3));
    const [exact, expanded] = [point.slice(), point.slice()];
    expect(density.valueAt(point)).toBe(density.logDensity(point, exact));
    linear.expand(density.scales, emptyMatrix(density.problem), expanded);
    expect(Math.max(...exact.map((slope, i) => Math.abs(slope - expanded[i])))).toBeLessThan(1e-7);
    expect(
      gradientError(
        whitened,
        point.map(() => rng.normal()),
        1e-4,
      ),
    ).toBeLessThan(1e-4);
  });
});

describe.each(KINDS)('on %s', (_, series) => {
  test('direct draws and the chain find one posterior', async () => {
    const request = requestFor(series, { horizon: 7 });
    const direct = fitted(await fitNow(request));
    vi.spyOn(model, 'drawDirectly').mockImplementationOnce(function* () {
      yield;
    });
    const chain = fitted(await fitNow(request));
    expect([direct.convergence.independent, chain.convergence.independent]).toEqual([true, false]);
    expect([direct.status, chain.status]).toEqual(['reliable', 'reliable']);
    const gaps = (a, b) =>
      ['q10', 'median', 'q90'].map((name) => Math.abs(a[name] - b[name]) / (a.q90 - a.q10));
    // At an ESS of 500 each, two estimates of a decile differ by 0.04 of that range, as a standard deviation.
    for (const name of Object.keys(direct.parameters))
      expect(Math.max(...gaps(direct.parameters[name], chain.parameters[name]))).toBeLessThan(0.13);
    const onDay = ({ series: { re } }, day) => ({
      q10: re.q10[day],
      median: re.median[day],
      q90: re.q90[day],
    });
    expect(mean(counts.flatMap((_, day) => gaps(onDay(direct, day), onDay(chain, day))))).toBeLessThan(0.04);
  });

  test('it recovers Re(t)', async () => {
    const {
      status,
      series: bands,
      parameters,
    } = fitted(await fitNow(requestFor(series, { settings: { generationDoubt: 0 } })));
    const { median, q025, q975, start } = bands.re;
    const truth = counts.map((_, day) => trueRe(day));
    expect(status).toBe('reliable');
    expect(start).toBe(daily.start);
    expect(mean(truth.map((re, day) => Math.abs(median[day] / re - 1)))).toBeLessThan(0.04);
    expect(mean(truth.map((re, day) => Number(q025[day] <= re && re <= q975[day])))).toBeGreaterThan(0.9);
    expect(mean(truth.map((re, day) => (q975[day] - q025[day]) / re))).toBeLessThan(0.3);
    if (series !== daily) return;
    expect(parameters.reportingNoise.q025).toBeLessThan(10);
    expect(parameters.reportingNoise.q975).toBeGreaterThan(10);
  });
});

test('smooth counts, whose weights are nearly even, seldom need the chain', async () => {
  const smooth = seriesOf(Array.from({ length: 31 }, (_, i) => Math.round(200 * 0.95 ** i) + (i % 3) * 4));
  const results = await Promise.all(
    Array.from({ length: 12 }, async (_, seed) => fitted(await fitNow(requestFor(smooth, { seed })))),
  );
  expect(results.filter(({ convergence }) => !convergence.independent).length).toBeLessThanOrEqual(2);
});

test('a posterior that is far from normal is left to the chain where the weights show it', async () => {
  // Either transmission turned sharply, or the reports are very noisy.
  const spiked = seriesOf([3, 5, 2, 4, 3, 40, 90, 20, 5, 3], { step: 7 });
  const reading = { outliers: 'keep', zeros: 'real' };
  const results = await Promise.all(
    [1, 2, 3, 4].map(async (seed) => fitted(await fitNow(requestFor(spiked, { reading, seed })))),
  );
  const chains = results.filter(({ convergence }) => !convergence.independent);
  expect(chains[0].convergence.chains).toBe(4);
  for (const { re } of results) expect(re.median).toBeCloseTo(chains[0].re.median, 0.7);
});

test.each([
  [1, 0, 2, 11, 14, 23, 16, 21, 15, 9],
  [2, 0, 2, 16, 15, 17, 22, 16, 10, 8],
])(
  'a short outbreak whose turn may be noise or a change in spread is fitted reliably: %#',
  async (...counts) => {
    expect((await fitNow(requestFor(seriesOf(counts), { disease: 'custom' }))).status).toBe('reliable');
  },
);

test.each([1, 2, 3, 4])(
  'an outbreak whose first weeks are all imports gives its local Re: seed %i',
  async (seed) => {
    const [rng, interval] = [new Rng(seed), generationInterval(4.7, 2.9)];
    const imports = Array.from({ length: 60 }, (_, day) => (day === 0 ? 2 : drawPoisson(rng, 1)));
    const all = [];
    for (const [day, count] of imports.entries()) {
      const pressure = sum(interval.map((share, s) => (s ? share * (all.at(-s) ?? 0) : 0)));
      all.push(count + drawPoisson(rng, (day < 20 ? 0 : 1.4) * pressure));
    }
    const { status, re } = fitted(await fitNow(requestFor(withImports(seriesOf(all), imports))));
    expect(status).toBe('reliable');
    expect(re.q025).toBeLessThan(1.4);
    expect(re.q975).toBeGreaterThan(1.4);
  },
);

test('the drift is scaled to the size of a week’s change', () => {
  const { lag1, lag2, shockPerChange } = driftOf(21);
  const rng = new Rng(3);
  const path = [0, 0];
  for (let t = 0; t < 100_000; t++)
    path.push(lag1 * path.at(-1) + lag2 * path.at(-2) + shockPerChange * rng.normal());
  expect(mean(path.slice(7).map((value, t) => (value - path[t]) ** 2))).toBeCloseTo(1, 1);
});

test('a change scales Re from its day on, and a warm start previews it', async () => {
  const request = requestFor(daily, { asOf: daily.start + 29 });
  const plain = fitted(await fitNow(request));
  const changes = [{ day: daily.start + 40, factor: 0.5, phaseIn: 0 }];
  const cut = fitted(await fitNow({ ...request, changes }));
  expect(cut.series.re.median[39]).toBe(plain.series.re.median[39]);
  expect(cut.series.re.median[45] / plain.series.re.median[45]).toBeCloseTo(0.5, 3);
  expect(cut.ahead.total.median).toBeLessThan(0.7 * plain.ahead.total.median);
  const preview = fitted(await fitNow({ ...request, warmStart: plain.lastDraw }));
  expect(preview.re.median).toBeCloseTo(plain.re.median, 1);
});

test('explosive growth is expected to slow, though some paths keep it up', async () => {
  const fourthWeek = async (weeklyGrowth, settings) => {
    const counts = Array.from({ length: 21 }, (_, day) => Math.round(30 * weeklyGrowth ** (day / 7)));
    const series = seriesOf(counts);
    const windows = [[series.start + 42, series.start + 48]];
    // One fit's median is too rough to compare.
    const fits = await Promise.all(
      [1, 2, 3, 4, 5, 6].map(async (seed) =>
        fitted(await fitNow(requestFor(series, { windows, settings, seed }))),
      ),
    );
    const [{ concerns }, totals] = [fits[0], fits.flatMap((fit) => [...fit.totals[0]])];
    // The share of the log growth that four more such weeks would bring.
    const kept = (level) =>
      Math.log(quantile(totals, level) / sum(counts.slice(-7))) / (4 * Math.log(weeklyGrowth));
    return { middle: kept(0.5), top: kept(0.975), warns: concerns.some(({ code }) => code === 'explosive') };
  };
  const [steady, explosive] = [await fourthWeek(1.4), await fourthWeek(5)];
  expect(explosive.middle).toBeLessThan(0.75 * steady.middle);
  expect(explosive.top).toBeGreaterThan(steady.middle);
  expect([steady.warns, explosive.warns]).toEqual([false, true]);
  expect((await fourthWeek(5, { persistence: 180 })).middle).toBeGreaterThan(0.7);
});

test('projected cases stay within the population', async () => {
  const growing = Array.from({ length: 15 }, (_, day) => Math.round(10 * 1.3 ** day));
  const { ahead } = fitted(
    await fitNow(requestFor(seriesOf(growing, { population: 20_000 }), { horizon: 60 })),
  );
  expect(ahead.total.median).toBeLessThan(20_000);
});

test('cases after a long silence are a new outbreak, and not the work of the last one', async () => {
  const [earlier, anew] = [
    [1, 0, 2, 1, 3, 4, 2, 1, ...new Array(35).fill(0)],
    [3, 0, 5, 2, 6],
  ];
  const [both, alone] = await Promise.all(
    [[...earlier, ...anew], anew].map(async (counts) =>
      fitted(await fitNow(requestFor(seriesOf(counts), { disease: 'measles' }))),
    ),
  );
  expect(both.re.median).toBeCloseTo(alone.re.median, 0);
  expect(both.notices.join()).toMatch(/13 Apr 2020 came after a long silence/);
});

test.each([
  [
    'a first report after a long silence',
    [2, 3, 1, ...new Array(30).fill(0), 4, 3],
    /new outbreak.*3 reports/,
  ],
  ['all zeros', new Array(30).fill(0), /at least 5/],
  ['a large first report', [...new Array(60).fill(0), 99], /^A trend needs cases in more than one report.$/],
  ['two reports', [10, 20], /at least 3 reports/],
  ['one old spike', [0, 0, 5000, ...new Array(90).fill(0)], /more than one report/],
])('%s are refused', async (_, cases, reason) => {
  expect(await fitNow(requestFor(seriesOf(cases)))).toMatchObject({ reason: expect.stringMatching(reason) });
});

test.each([
  ['constant counts', new Array(20).fill(50), {}],
  ['a spike', [2, 1, 3, 2, 900, 2, 1, 3, 2, 2], {}],
  ['huge counts', new Array(10).fill(1e9), {}],
  [
    'the lowest settings',
    counts.slice(0, 15),
    { generationMean: 1.5, generationSd: 0.5, weeklyChange: 1, persistence: 5, weekdayEffect: 0 },
  ],
  [
    'the highest settings',
    counts.slice(0, 15),
    { generationMean: 25, generationSd: 10, weeklyChange: 50, persistence: 180, reportingNoise: 100 },
  ],
])('%s give a finite projection', async (_, cases, settings) => {
  const { series } = fitted(await fitNow(requestFor(seriesOf(cases), { settings, horizon: 60 })));
  expect([...series.cases.q975, ...series.re.q025].every(Number.isFinite)).toBe(true);
});
