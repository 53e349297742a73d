import { describe, expect, it } from 'vitest';
import { formatDay, formatIsoDay } from '../../data/days';
import { createLocalFitter, drawsNow, fitNow } from '../../engine/fit-now';
import { Rng } from '../../stats/rng';
import { sum } from '../../stats/summary';
import { datasetOf, fitted, seriesOf } from '../../testing/datasets';
import { richardsTotal, runChain, simulateWave } from '../../testing/richards';
import { flatTime } from './curve';
import { details } from './details';
import { settings } from './info';
import { projection } from './projection';

const WAVE = { size: 20_000, rate: 0.12, lag: 50, shape: 0.6 };
const wave = (days, rest = {}, curve = WAVE) =>
  simulateWave(curve, days, new Rng(1, rest.region ?? ''), rest);
const requestFor = (series, rest = {}) => ({
  dataset: datasetOf([series]),
  region: series.region,
  model: 'richards',
  horizon: 14,
  seed: 1,
  ...rest,
});
const fitOne = async (series, rest) => fitted(await fitNow(requestFor(series, rest)));
const expectNear = ({ mean, sd }, truth) => expect(Math.abs(mean - truth) / sd).toBeLessThan(3);

const later = wave(150, {}, { ...WAVE, lag: 120 }).values;
const TWO_WAVES = seriesOf(wave(150).values.map((count, i) => count + later[i]));

describe('one region past its peak', () => {
  const gappy = wave(91);
  gappy.values.fill(Number.NaN, 40, 52);

  it.each([
    ['daily', wave(91), {}],
    ['weekly', wave(91, { step: 7 }), {}],
    ['gappy', gappy, {}],
    ['undated', wave(91), { dataset: datasetOf([wave(91, { start: 1 })], { dated: false }) }],
  ])('recovers the curve from %s counts', async (_, series, rest) => {
    const { status, parameters, details } = await fitOne(series, rest);
    expect(status).toBe('reliable');
    expectNear(parameters.finalSize, WAVE.size);
    expectNear(parameters.lagDay, WAVE.lag);
    expectNear(parameters.flatDay99, flatTime(WAVE, 0.99));
    const firstDay = rest.dataset ? 1 : series.start;
    expect(details.levelsOff.median).toBeCloseTo(firstDay - 1 + parameters.flatDay99.median, 6);
  });

  it.each(['counts', 'cumulative'])(
    'is at p times its final size at each draw’s flat time, fitted to %s',
    async (likelihood) => {
      const { columns } = await drawsNow(requestFor(wave(70), { settings: { likelihood } }));
      const column = Object.fromEntries(columns.map(({ name, values }) => [name, values]));
      for (const [name, share] of Object.entries({
        flatDay90: 0.9,
        flatDay99: 0.99,
        flatDay999: 0.999,
        flatDay9999: 0.9999,
      })) {
        const gaps = column[name].map((day, k) => {
          const curve = {
            size: column.finalSize[k],
            rate: column.growthRate[k],
            lag: column.lagDay[k],
            shape: column.shape[k],
          };
          return Math.abs(richardsTotal(curve, day) / curve.size - share);
        });
        expect(Math.max(...gaps)).toBeLessThan(1e-9);
      }
    },
  );

  it('carries the reported total on, and projects what the true curve gives', async () => {
    const series = wave(70);
    const result = await fitOne(series);
    const { cumulative } = result.series;
    expect(cumulative.median[result.to - cumulative.start]).toBeCloseTo(sum(series.values), 6);
    expect(result.details.finalSize.q025).toBeGreaterThan(sum(series.values));
    expect(result.parameters.finalTotal.median).toBe(result.details.finalSize.median);
    const nextWeek = richardsTotal(WAVE, 77) - richardsTotal(WAVE, 70);
    expect([result.nextWeek.q025 < nextWeek, nextWeek < result.nextWeek.q975]).toEqual([true, true]);
    expect(result.notices).toEqual([expect.stringContaining('No population')]);
  });
});

describe('gives no date, and says why,', () => {
  const plateau = wave(110).values.map((count, i) => (i > 65 ? 230 : count));

  it.each([
    ['before the peak', wave(42), {}, 'before-peak', 'has not clearly passed its peak'],
    ['across several waves', TWO_WAVES, { from: TWO_WAVES.start }, 'several-waves', 'span several waves'],
    ['on a plateau', seriesOf(plateau), {}, 'stalled', 'has stalled'],
    ['for constant counts', seriesOf(new Array(60).fill(50)), {}, 'no-rise', 'no rise'],
    ['from after the peak', wave(91), { settings: { waveStart: '2020-05-01' } }, 'no-rise', 'no rise'],
  ])('%s', async (_, series, rest, verdict, words) => {
    const { details, notices } = await fitOne(series, { ...rest, brief: true });
    expect(details.verdict).toBe(verdict);
    expect([details.levelsOff, details.finalSize]).toEqual([undefined, undefined]);
    expect(notices.join()).toContain(words);
  });
});

describe('the start of the wave', () => {
  it('is that of the latest, whose final total includes the earlier one', async () => {
    const { from, notices, parameters, details } = await fitOne(TWO_WAVES);
    expect(from - TWO_WAVES.start).toBeGreaterThan(80);
    expect(notices.join()).toContain(`only the latest, from ${formatDay(from, true)}`);
    expect(Math.abs(parameters.lagDay.median - 120)).toBeLessThan(3);
    expect(details.finalSize.median / sum(TWO_WAVES.values)).toBeCloseTo(1.015, 1.5);
  });

  it('moves for one region alone, but never before the first day that may be seen', () => {
    const dataset = datasetOf(['A', 'B', 'C'].map((region) => wave(91, { region })));
    const starts = (rest) =>
      runChain({ dataset, ...rest }, 0).problem.waves.map(({ from }) => formatIsoDay(from));
    const [a, , c] = starts({});
    expect(starts({ settings: { waveStart: 'B=2020-04-02' } })).toEqual([a, '2020-04-02', c]);
    const from = dataset.regions[0].start + 9;
    expect(starts({ from, settings: { waveStart: '2020-03-02; C=2020-04-02' } })).toEqual([
      '2020-03-10',
      '2020-03-10',
      '2020-04-02',
    ]);
    expect(() => starts({ settings: { waveStart: 'B=soon' } })).toThrow('waveStart has "B=soon"');
  });
});

describe('a group', () => {
  const peers = ['A', 'B', 'C', 'D', 'E', 'F'].map((region) => wave(91, { region, population: 2e6 }));
  const early = wave(35, { region: 'Early', population: 2e6, start: peers[0].start + 56 });
  const dataset = datasetOf([...peers, early, seriesOf(new Array(91).fill(0), { region: 'Empty' })]);

  it('narrows the size of a region that is early in its wave, and leaves out one without a wave', async () => {
    const fitter = createLocalFitter();
    const ask = (region, variant) =>
      fitter({ dataset, region, model: 'richards', horizon: 7, seed: 1, brief: true, settings: { variant } });
    const pooled = await ask('Early', 'covariates');
    expect(pooled.chosen).toEqual({ variant: 'pooled' });
    expect(pooled.notices.join()).toContain('Covariates are not used');
    expect(await ask('Empty', 'covariates')).toMatchObject({
      status: 'refused',
      reason: expect.stringContaining('totals 0'),
    });
    const width = ({ parameters: { finalSize } }) => Math.log(finalSize.q975 / finalSize.q025);
    expect(width(pooled)).toBeLessThan(0.7 * width(await ask('Early', 'alone')));
    expectNear(pooled.parameters.finalSize, WAVE.size);
  });
});

describe('awkward input', () => {
  it.each([
    ['all zeros', new Array(60).fill(0), 'totals 0'],
    ['three days', [10, 20, 40], 'at least 7 days'],
    ['nothing reported', new Array(30).fill(Number.NaN), 'totals 0'],
  ])('is refused: %s', async (_, counts, reason) => {
    expect(await fitNow(requestFor(seriesOf(counts)))).toMatchObject({
      status: 'refused',
      reason: expect.stringContaining(reason),
    });
  });

  function expectFinite(regions, overrides) {
    const { problem, draws } = runChain({ dataset: datasetOf(regions), settings: overrides }, 5);
    const { region } = regions[0];
    const { series, parameters, project, readParameters } = projection(problem, {
      region,
      until: problem.waves[0].to + 60,
      changes: [],
    });
    const out = {
      cases: new Float64Array(series.cases.length),
      cumulative: new Float64Array(series.cases.length),
    };
    const values = new Float64Array(parameters.length);
    for (const draw of draws) {
      project(draw, new Rng(1), out);
      readParameters(draw, values);
      expect(
        [...out.cases, ...out.cumulative, ...values].every(Number.isFinite),
        JSON.stringify(overrides),
      ).toBe(true);
    }
    const found = details(problem, region, { draws, stats: [], parts: [] });
    expect(found.curve.q975.every(Number.isFinite)).toBe(true);
    return found;
  }

  it.each(['counts', 'cumulative'])('gives finite draws, fitted to %s', (likelihood) => {
    const spike = seriesOf(new Array(60).fill(0).with(0, 1).fill(5000, 30, 33), { step: 7 });
    const doubling = seriesOf(Array.from({ length: 35 }, (_, i) => 2 ** i));
    for (const series of [spike, doubling, wave(91, { population: 3 }), seriesOf(new Array(7).fill(3))]) {
      expectFinite([series], { likelihood });
      expectFinite(
        ['A', 'B', 'C'].map((region) => ({ ...series, region })),
        { likelihood },
      );
    }
  });

  it('gives finite draws at each end of each setting', () => {
    const regions = ['A', 'B', 'C'].map((region) => wave(42, { region, population: 1e6 }));
    for (const [name, { min, max, spreadRange = [] }] of Object.entries(settings)) {
      for (const end of min === undefined ? [] : [min, max]) {
        const spread = spreadRange.length > 0 ? { [`${name}.spread`]: spreadRange[0] } : {};
        expectFinite(regions, { [name]: end, ...spread });
        expectFinite(regions.slice(2), { [name]: end, ...spread, likelihood: 'cumulative' });
      }
    }
  });
});
