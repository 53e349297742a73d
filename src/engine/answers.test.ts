// Data as a health department has them, each with the answer that an epidemiologist would give.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { formatIsoDay, isoDay, today, weekEnding } from '../data/days';
import { EMERGENCY_VISITS } from '../data/measures';
import { withMeasure } from '../data/other-measures';
import { findRegion, lastDay, totalBetween } from '../data/series';
import { MODELS } from '../models/registry';
import { observe } from '../observation/observe';
import { drawNegativeBinomial, drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { mean, quantile } from '../stats/summary';
import { datasetOf, fitted, seriesOf } from '../testing/datasets';
import { imported, updating } from '../testing/import-files';
import { exportedOn } from '../testing/late-reports';
import { OUTBREAKS, simulateOutbreak } from '../testing/outbreaks';
import { hasSharedData, importShared, loadShared, mirrorHas } from '../testing/shared-data';
import { withDoubts } from './doubts';
import { createLocalFitter, fitNow } from './fit-now';
import { trendOf } from './trend';

const text = (name) => readFileSync(new URL(`./fixtures/answers/${name}.csv`, import.meta.url), 'utf8');
const attempt = (dataset, rest = {}) =>
  fitNow({
    dataset,
    region: dataset.defaultRegion ?? dataset.regions[0].region,
    model: 'renewal',
    horizon: 28,
    seed: 1,
    ...rest,
  });

async function outlook(dataset, rest) {
  const result = fitted(await attempt(await dataset, rest));
  return {
    ...result,

    codes: result.concerns.map(({ code }) => code),
  };
}

const answer = (name, options = {}, rest = {}) => outlook(imported(text(name), options), rest);

it.each([
  ['tail-specimen-date', {}, 'growing', ['incomplete']],
  ['tail-specimen-date', { 'incomplete-column': 'none' }, 'likely growing', ['short-tail']],
  ['tail-weekly-infodengue', { 'date-column': 'data_iniSE' }, 'unclear', ['short-tail']],
  ['reporting-triangle', {}, 'growing', ['nowcast']],
  ['growing-line-list', { 'date-column': 'onset_date' }, 'growing', ['nowcast']],
  ['backlog-last-day', {}, 'unclear', ['backlog']],
  ['spike-then-correction', {}, 'unclear', ['corrected-spike']],
  ['ended-abruptly', {}, 'declining', ['no-recent-cases']],
  ['imports', {}, 'growing', []],
  ['proportion-fitted', {}, 'growing', []],
])('%s %j is %s', async (name, options, trend, codes) => {
  expect(await answer(name, options)).toMatchObject({ status: 'reliable', trend, codes });
});

it('part-week-line-list is growing, though so narrowly that one seed may say "likely"', async () => {
  const answers = [];
  for (let seed = 1; seed <= 12; seed++)
    answers.push(await answer('part-week-line-list', { period: 'week' }, { seed }));
  expect(answers[0].codes).toEqual(['incomplete']);
  expect(trendOf(mean(answers.map(({ growthProbability }) => growthProbability)))).toBe('growing');
});

describe('one export of weekly counts', () => {
  const counts = [310, 290, 305, 300, 295, 310, 300, 305, 280, 240];
  const text = (last) =>
    [
      'date,cases',
      ...counts.map((count, i) => `${formatIsoDay(last - 7 * (counts.length - 1 - i))},${count}`),
    ].join('\n');
  const profileOf = async (last, options) => (await imported(text(last), options)).measure.usualRevisions;

  it('is provisional while it is fresh, unless the user says otherwise', async () => {
    expect(await profileOf(today() - 5)).toBeDefined();
    expect(await profileOf(today() - 5, { 'latest-counts': 'final' })).toBeUndefined();
    expect(await profileOf(today() - 15)).toBeUndefined();
  });

  it('then makes less of a fall in its last week, until the user vouches for it or a second export comes', async () => {
    const last = isoDay('2024-06-08');
    const [provisional, final] = await Promise.all(
      ['provisional', 'final'].map((choice) => imported(text(last), { 'latest-counts': choice })),
    );
    const chanceOf = async (dataset, rest = {}) =>
      (await outlook(dataset, { model: 'auto', ...rest })).growthProbability;
    expect(await chanceOf(provisional)).toBeGreaterThan((await chanceOf(final)) + 0.05);
    const vouched = { reading: { incompleteDays: 0 } };
    expect(await chanceOf(provisional, vouched)).toBe(await chanceOf(final, vouched));
    const { dataset } = await updating(provisional, `${text(last)}\n2024-06-15,230`);
    expect((await outlook(dataset)).lastWeek?.q975 ?? 230).toBeLessThan(245);
  });
});

describe('a fall after a peak', () => {
  const wave = [200, 300, 450, 700, 1100, 1600, 2100, 2300, 1500, 950];
  const endingOn = (day) =>
    outlook(datasetOf([seriesOf(wave, { step: 7, start: isoDay(day) - 7 * (wave.length - 1) })]));

  it('is never firm if it began over New Year', async () => {
    const { trend, codes, growthProbability } = await endingOn('2025-01-11');
    expect([trend, codes]).toEqual(['likely declining', ['holidays']]);
    expect(growthProbability).toBeLessThan(0.1);
  });

  it('is doubted in a week dated on the Monday before Christmas, which may start then', async () => {
    const isDoubted = async (day) => {
      const series = seriesOf(wave.slice(0, -1), { step: 7, start: isoDay(day) - 7 * (wave.length - 2) });
      return (await outlook(datasetOf([series]))).codes.includes('holidays');
    };
    expect([await isDoubted('2020-12-21'), await isDoubted('2024-12-21')]).toEqual([true, false]);
  });

  it.each(['2024-12-21', '2025-01-25'])('is firm on %s', async (day) => {
    const { trend, codes } = await endingOn(day);
    expect([trend, codes.includes('holidays')]).toEqual(['declining', false]);
  });

  it.skipIf(!hasSharedData)(
    'is not firm in Houston in January 2025, where influenza rose again',
    async () => {
      const visits = withMeasure(await loadShared('cdc-visits'), 'influenza visits');
      const request = { model: 'auto', region: 'Harris, Texas', asOf: isoDay('2025-01-11') };
      expect(await outlook(visits, request)).toMatchObject({
        trend: 'likely declining',
        codes: ['holidays'],
      });
    },
  );

  it.skipIf(!hasSharedData)('is not firm before it shows, as in Alabama, which rose again', async () => {
    const request = { model: 'auto', region: 'Alabama', asOf: isoDay('2025-01-04') };
    const { trend, codes } = await outlook(await loadShared('cdc-flu'), request);
    expect([trend, codes.includes('holiday-peak')]).toEqual(['likely declining', true]);
  });

  it.skipIf(!hasSharedData)('has room in its range for the rebound that came in the US states', async () => {
    const [dataset, asOf, fitter] = [await loadShared('cdc-flu'), isoDay('2025-01-11'), createLocalFitter()];
    const week = weekEnding(asOf + 21);
    const inRange = [];
    for (const series of dataset.regions.filter(({ level }) => level === 'state')) {
      const request = { dataset, region: series.region, model: 'auto', asOf, horizon: 21, seed: 1 };
      const { totals } = fitted(await fitter({ ...request, brief: true, windows: [week] }));
      inRange.push(Number(totalBetween(series, ...week) <= quantile(totals[0], 0.975)));
    }
    expect(mean(inRange)).toBeGreaterThan(0.85);
  });
});

it('lets a rate of the last seven days sink into Christmas, and not drop overnight', async () => {
  const rng = new Rng(5);
  const daily = Array.from({ length: 206 }, () => 100 + 10 * rng.normal());
  const values = daily.slice(6).map((_, i) => daily.slice(i, i + 7).reduce((total, count) => total + count));
  const [eve, measure] = [isoDay('2024-12-23'), { name: 'case rates', kind: 'rate' }];
  const dataset = datasetOf([seriesOf(values, { start: eve - 199, measure })], { measure });
  const { cases } = (await outlook(dataset, { model: 'auto' })).series;
  const [today, tomorrow, weekOn] = [0, 1, 7].map((days) => cases.median[eve + days - cases.start]);
  expect(tomorrow / today).toBeGreaterThan(0.9);
  expect(weekOn / today).toBeLessThan(0.9);
});

describe('reports that halve every Christmas', () => {
  const start = isoDay('2022-06-05');
  // Working days lost in each week: all of a public holiday or its eve, and 30% of those between.
  const closedDays = {
    '2022-12-25': 0.3,
    '2023-01-01': 2.2,
    '2023-01-08': 0.3,
    '2023-12-31': 2.9,
    '2024-01-07': 1.3,
    '2024-12-29': 3.6,
    '2025-01-05': 2.6,
  };
  const rng = new Rng(3);
  const weekly = (fall) =>
    Array.from({ length: 140 }, (_, i) => {
      const closed = closedDays[formatIsoDay(start + 7 * i)] ?? 0;
      return Math.round(1000 * fall ** (closed / 5) * Math.exp(0.04 * rng.normal()));
    });
  const [halving, level] = [0.5, 1].map((fall) => datasetOf([seriesOf(weekly(fall), { step: 7, start })]));
  const asOf = (day, rest = {}, dataset = halving) => outlook(dataset, { asOf: isoDay(day), ...rest });

  it('dip in the same weeks where those are dated by the Monday that starts them', async () => {
    const byMonday = datasetOf([{ ...halving.regions[0], start: start - 6 }]);
    const { nextWeek, trend, codes } = await asOf('2024-12-16', { model: 'auto' }, byMonday);
    expect(nextWeek.median / (1000 * 0.5 ** 0.72)).toBeCloseTo(1, 0.7);
    expect([trend, codes]).toEqual(['unclear', ['holiday-dip']]);
  });

  it.each(['auto', 'renewal'])('are projected to dip again by %s, with no trend', async (model) => {
    const { nextWeek, trend, codes, concerns, re } = await asOf('2024-12-22', { model });
    expect(nextWeek.median / (1000 * 0.5 ** 0.72)).toBeCloseTo(1, 0.7);
    expect([trend, codes]).toEqual(['unclear', ['holiday-dip']]);
    expect(concerns[0].message).toContain('about 45%');
    // The figure that is stated, to the nearest 5, is the one that is projected.
    const stated = Number(concerns[0].message.match(/about (\d+)%/)[1]);
    expect(stated).toBeCloseTo(100 - nextWeek.median / 10, -1);
    expect(re.median).toBeCloseTo(1, 1);
  });

  it('are projected to come back after it', async () => {
    const { nextWeek, trend } = await asOf('2025-01-05', { model: 'auto' });
    expect(nextWeek.median / 1000).toBeCloseTo(1, 0.7);
    expect(trend).toBe('unclear');
  });

  it('are left alone without earlier dips, or if the user vouches for every report', async () => {
    expect((await asOf('2024-12-22', {}, level)).codes).toEqual([]);
    expect((await asOf('2024-12-22', { reading: { outliers: 'keep' } })).codes).toEqual([]);
  });

  it('are not ruled out by one earlier year in which a wave peaked over them', () => {
    const [peak, eve] = ['2023-01-01', '2023-12-24'].map((day) => (isoDay(day) - start) / 7);
    const values = halving.regions[0].values
      .slice(0, eve + 1)
      .map((count, week) => Math.round(count * Math.exp(Math.max(0, 2 - 0.4 * Math.abs(week - peak)))));
    const { holidayDip } = observe(seriesOf(values, { step: 7, start }), { dated: true });
    const day = isoDay('2023-12-31');
    expect(Math.abs(Math.log(holidayDip.leftOn(day) / 0.5 ** 0.58))).toBeLessThan(
      2 * holidayDip.doubtOn(day),
    );
  });

  it('are given room for a dip in their first year, unless they are of admissions', async () => {
    const cases = await asOf('2022-12-25', { model: 'auto' });
    expect(cases.codes).toEqual(['usual-holiday-dip']);
    expect(cases.nextWeek.q025).toBeLessThan(1000 * 0.5 ** 0.6);
    const measure = { name: 'admissions', kind: 'count' };
    const admissions = await asOf(
      '2022-12-25',
      { model: 'auto' },
      datasetOf([{ ...halving.regions[0], measure }]),
    );
    expect(admissions.codes).toEqual([]);
    expect(admissions.nextWeek.median).toBeGreaterThan(1.05 * cases.nextWeek.median);
  });

  it('are learnt from daily reports too', async () => {
    const isClosed = (day) => /-12-(2[3-9]|3.)|-01-0[12]/.test(formatIsoDay(day));
    const days = Array.from({ length: isoDay('2024-12-22') + 1 - start }, (_, i) =>
      drawPoisson(rng, isClosed(start + i) ? 80 : 140),
    );
    const { codes, nextWeek } = await asOf(
      '2024-12-22',
      { model: 'auto' },
      datasetOf([seriesOf(days, { start })], { disease: 'custom' }),
    );
    expect(codes).toEqual(['holiday-dip']);
    expect(nextWeek.median / (7 * 80)).toBeCloseTo(1, 0.3);
  });

  it('are given no trend and no fall where the usual dip does not come', async () => {
    const flat = datasetOf([seriesOf(new Array(200).fill(300), { start: isoDay('2025-01-08') - 199 })], {
      disease: 'custom',
    });
    expect(await outlook(flat, { model: 'auto' })).toMatchObject({
      trend: 'unclear',
      codes: ['usual-holiday-dip'],
    });
  });

  it('leave steep growth firm in a first year', async () => {
    const counts = Array.from({ length: 10 }, (_, week) => Math.round(20 * 1.6 ** week));
    const series = seriesOf(counts, { step: 7, start: isoDay('2024-12-29') - 63 });
    expect(await outlook(datasetOf([series]))).toMatchObject({
      trend: 'growing',
      codes: ['usual-holiday-dip'],
    });
  });

  it.skipIf(!hasSharedData)('has the range that Germany’s consultations fell into in 2024', async () => {
    const dataset = withMeasure(await loadShared('ecdc'), 'ARI consultations');
    const { nextWeek } = await asOf('2024-12-22', { model: 'auto', region: 'Germany' }, dataset);
    const germany = dataset.regions.find(({ region }) => region === 'Germany');
    const came = totalBetween(germany, ...weekEnding(isoDay('2024-12-29')));
    expect(came).toBeGreaterThan(nextWeek.q025);
    expect(came).toBeLessThan(nextWeek.q975);
  });
});

describe('an outbreak from one meal', () => {
  const counts = [0, 0, 2, 14, 16, 20, 19, 12, 15, 5, 3, 4, 5, 2, 0, 0, 1, 0, 0, 0];
  const onDay = (days) =>
    outlook(datasetOf([seriesOf(counts.slice(0, days))], { disease: 'custom' }), { model: 'auto' });

  it('has no firm trend in its first days, and says why', async () => {
    expect(await onDay(6)).toMatchObject({ trend: 'likely growing', codes: ['first-days'] });
  });

  it('is not growing where its fall may be late reports, and its range holds its end', async () => {
    const { trend, codes, nextWeek } = await onDay(13);
    expect([trend, codes]).toEqual(['unclear', ['short-tail', 'first-days']]);
    expect(nextWeek.q025).toBeLessThanOrEqual(3);
  });
});

it('follows samples that come twice a week', async () => {
  const rng = new Rng(1);
  const level = (day) => 1e5 * Math.exp(Math.max(0, day - 170) / 20);
  const values = Array.from({ length: 200 }, (_, day) =>
    day % 7 === 0 || day % 7 === 3 ? level(day) * Math.exp(0.1 * rng.normal()) : Number.NaN,
  );
  const series = seriesOf(values, { measure: { name: 'wastewater', kind: 'rate' } });
  const { trend, nextWeek } = await outlook(datasetOf([series], { disease: 'custom' }), { model: 'auto' });
  expect(trend).toMatch(/growing/);
  expect(nextWeek.median / level(203)).toBeCloseTo(1, 0.3);
});

it('gives a wave among places without cases ranges that hold its next week', async () => {
  const inRange = [];
  for (let seed = 1; seed <= 30; seed++) {
    const rng = new Rng(seed);
    const lumpy = () => Array.from({ length: 41 }, () => drawNegativeBinomial(rng, 30, 3));
    const dormant = Array.from({ length: 41 }, (_, week) => Number(week === 0));
    const regions = [lumpy(), lumpy(), ...new Array(30).fill(dormant)].map((values, k) =>
      seriesOf(values, { step: 7, region: `${k}` }),
    );
    const asOf = regions[0].start + 7 * 39;
    const { nextWeek } = await outlook(datasetOf(regions), { model: 'auto', asOf, brief: true });
    inRange.push(Number(regions[0].values[40] >= nextWeek.q10 && regions[0].values[40] <= nextWeek.q90));
  }
  expect(mean(inRange)).toBeGreaterThanOrEqual(0.7);
});

it('counts any case as growth where the week before last had none', async () => {
  const values = Array.from({ length: 32 }, (_, week) => (week % 5 === 0 ? 0 : 5));
  const neverSteady = { disease: 'influenza', settings: { seasons: 'ignore' } };
  const { growthProbability } = await outlook(datasetOf([seriesOf(values, { step: 7 })]), {
    model: 'auto',
    ...neverSteady,
  });
  // Four weeks in five have cases.
  expect(growthProbability).toBeCloseTo(0.8, 0.7);
});

it.each([
  [[6, 2], false],
  [[60, 20], true],
])('after weeks of %j cases, may a trend be firm? %s', (weeks, expected) => {
  const series = seriesOf([...weeks, ...weeks, ...weeks], { step: 7 });
  const call = { observed: observe(series, { dated: false }), to: lastDay(series), chance: 0.01 };
  expect(withDoubts(call).mayBeFirm).toBe(expected);
});

it.each([
  ['a few a day', 1, 'unclear'],
  ['hundreds a day', 100, 'likely growing'],
])('after growth to %s, five days of none weigh on the trend', async (_, size, trend) => {
  const rng = new Rng(2);
  const growth = Array.from({ length: 50 }, (_, day) => drawPoisson(rng, size * Math.exp(0.035 * day)));
  const dataset = datasetOf([seriesOf([...growth, 0, 0, 0, 0, 0], { fromCumulative: size > 1 })]);
  const result = await outlook(dataset, { model: 'auto' });
  expect([result.trend, result.concerns[0].code]).toEqual([trend, 'short-tail']);
});

it.each([
  ['measles', [2, 3, 5, 8, 13, 21, 34, 54], 'likely growing'],
  ['measles', [40, 64, 102, 164, 262, 419, 671, 1074], 'growing'],
  ['rsv', [2, 3, 5, 8, 13, 21, 34, 54], 'growing'],
])('%s after weeks of %j is %s', async (disease, weeks, trend) => {
  const dataset = datasetOf([seriesOf(weeks, { step: 7 })], { disease });
  expect((await outlook(dataset, { model: 'renewal' })).trend).toBe(trend);
});

it.each([true, false])('sees a cluster end (running total: %s)', async (fromCumulative) => {
  const rng = new Rng(1);
  const trickle = (days) => Array.from({ length: days }, () => drawPoisson(rng, 2));
  const values = [...trickle(50), 35, 70, 30, 50, ...trickle(7)];
  const onDay = (days) =>
    outlook(datasetOf([seriesOf(values.slice(0, 54 + days), { fromCumulative })]), { model: 'auto' });
  expect(await onDay(3)).toMatchObject({ trend: 'likely growing', codes: ['cluster'] });
  // Fourteen are due.
  expect((await onDay(7)).nextWeek.q025).toBeLessThan(14);
});

describe('a last report that is set aside', () => {
  const falling = Array.from({ length: 30 }, (_, week) => Math.round(3000 * 0.9 ** week));
  const endingWith = (...last) =>
    outlook(datasetOf([seriesOf([...falling, ...last], { step: 7 })]), { model: 'auto' });

  it('leaves the median, widens the range, and takes the firmness from a trend that it contradicts', async () => {
    expect((await endingWith(127)).trend).toBe('declining');
    const { trend, codes, series } = await endingWith(1000);
    const { median, q975, start } = series.cases;
    const week = (falling.length * 7 + 7 + seriesOf([]).start - start) / 7;
    expect([trend, codes]).toEqual(['likely declining', ['backlog']]);
    expect(median[week] / 114).toBeCloseTo(1, 0.5);
    expect(q975[week]).toBeGreaterThan(500);
  });

  it('does not touch a trend that it agrees with', async () => {
    expect(await endingWith(10)).toMatchObject({ trend: 'declining', codes: ['short-tail'] });
  });
});

it('does not turn nine cases of measles, found together, into tens of thousands a week', async () => {
  const values = [...new Array(44).fill(0), 1, ...new Array(6).fill(0), 8, 0, 0, 0, 0];
  const dataset = { ...datasetOf([seriesOf(values)]), disease: 'measles' };
  const fourth = weekEnding(lastDay(dataset.regions[0]) + 28);
  const { totals } = await outlook(dataset, { model: 'auto', windows: [fourth] });
  expect(quantile(totals[0], 0.975)).toBeLessThan(1000);
});

it('allows for a week without visits in a small area’s share', async () => {
  const rng = new Rng(2);
  const values = Array.from({ length: 60 }, () => drawPoisson(rng, 2) / 5);
  const series = seriesOf(values, { step: 7, measure: EMERGENCY_VISITS });
  const { nextWeek } = await outlook(datasetOf([series]), { model: 'auto' });
  // One week in seven has none.
  expect(nextWeek.q025).toBe(0);
});

it('gives the true R of a line list, and local R beside imports', async () => {
  expect((await answer('growing-line-list', { 'date-column': 'onset_date' })).re.median).toBeCloseTo(1.25, 1);
  const { re } = await answer('imports');
  expect(re.q025).toBeLessThan(0.6);
  expect(re.q975).toBeLessThan(1);
});

it('nowcasts a reporting triangle', async () => {
  const { median } = (await answer('reporting-triangle')).series.nowcast;
  // They grow by 4% a day from 195.
  for (const [i, eventual] of [203, 211].entries()) expect(median.at(i - 2) / eventual).toBeCloseTo(1, 1);
});

it.each(['renewal', 'ensemble', 'hidden-sir', 'state-space', 'velocity'])(
  '%s projects no backlog',
  async (model) => {
    const { nextWeek, codes } = await answer('backlog-last-day', {}, { model });
    expect(Math.abs(nextWeek.median / 2100 - 1)).toBeLessThan(0.25);
    expect(codes).toEqual(['backlog']);
  },
);

it.each(['renewal', 'ensemble'])('%s says how long an outbreak has been over', async (model) => {
  expect(await answer('ended-outbreak', {}, { model })).toMatchObject({
    trend: 'declining',
    daysWithoutCases: 40,
  });
});

it('gives sporadic cases their chance of coming back, and no firm decline', async () => {
  const rng = new Rng(3);
  const summer = Array.from({ length: 40 }, () => drawPoisson(rng, 0.35));
  const winter = Array.from({ length: 30 }, (_, week) => drawPoisson(rng, 5 + 60 * Math.sin(week / 9.5)));
  const dataset = datasetOf([seriesOf([...winter, ...summer, 1, 0, 0, 0, 0], { step: 7 })]);
  const { growthProbability, daysWithoutCases } = await outlook(dataset, { model: 'auto' });
  expect(daysWithoutCases).toBe(28);
  expect(Math.abs(growthProbability - (1 - Math.exp(-0.35)))).toBeLessThan(0.12);
});

it('gives a stock no Re', async () => {
  const { re, series, codes } = await answer('occupancy-as-incidence', { 'count-column': 'hosp' });
  expect([re, series.re, codes]).toEqual([undefined, undefined, ['stock']]);
});

describe('a share', () => {
  const scaled = (factor, options) =>
    imported(
      text('proportion-fitted').replace(/0\.\d+/g, (share) =>
        String(Number((factor * share).toPrecision(6))),
      ),
      options,
    );

  it.each(['renewal', 'ensemble'])('grows under %s, and its unit does not matter', async (model) => {
    const share = await outlook(scaled(1), { model });
    expect(share.trend).toBe('growing');
    expect(share.nextWeek.q025).toBeGreaterThan(0.03);
    // Values over 1 are not read as shares, and only a share is free of holidays.
    const plain = await outlook(scaled(1, { kind: 'rate' }), { model });
    for (const factor of [100, 1000]) {
      const { growthProbability, series } = await outlook(scaled(factor, { kind: 'rate' }), { model });
      expect(growthProbability).toBe(plain.growthProbability);
      for (const level of ['q025', 'median', 'q975'])
        expect(series.cases[level].at(-1) / plain.series.cases[level].at(-1) / factor).toBeCloseTo(1, 6);
    }
  });

  it.each(MODELS.filter(({ needs }) => !needs.kinds))('is refused by $id', async ({ id }) => {
    expect((await attempt(await scaled(1), { model: id })).reason).toMatch(/needs counts.*a share/);
  });
});

it('models whichever measure is chosen', async () => {
  const days = Array.from({ length: 30 }, (_, day) => day);
  const dataset = datasetOf([
    seriesOf(
      days.map((day) => Math.round(900 * 0.95 ** day)),
      { deaths: days.map((day) => Math.round(30 * 1.05 ** day)) },
    ),
  ]);
  expect((await outlook(dataset)).trend).toBe('declining');
  expect((await outlook(withMeasure(dataset, 'deaths'))).trend).toBe('growing');
});

// `npm run replicate -- renewal` has the rates, from 200 runs each.
it.each(Object.entries(OUTBREAKS))('holds the true Re in most simulations: %s', async (_, outbreak) => {
  let held = 0;
  for (let seed = 0; seed < 8; seed++) {
    const { series, re, settings } = simulateOutbreak(outbreak, seed);
    const range = (await outlook(datasetOf([series]), { settings, horizon: 7, brief: true })).re;
    held += Number(range.q025 <= re && re <= range.q975);
  }
  expect(held).toBeGreaterThanOrEqual(7);
});

describe('a sudden change in the last week of weekly data', () => {
  const weekly = (values, rest = {}) =>
    outlook(datasetOf([seriesOf(values, { step: 7, start: isoDay('2025-06-07'), ...rest })]), {
      model: 'auto',
      windows: [weekEnding(isoDay('2025-06-07') + 7 * values.length)],
    });
  const range = ({ totals: [draws] }) => [0.025, 0.975].map((level) => quantile(draws, level));
  const rising = [40, 42, 38, 41, 45, 50, 58, 66, 80, 95, 112, 130];
  const asShare = (values) =>
    weekly(
      values.map((count) => count / 1e4),
      { measure: { name: 'visits', kind: 'share', unit: 'fraction' } },
    );

  it('is no growth if it is a fall, and the range allows for it to be real or not', async () => {
    const result = await weekly([...rising, 30]);
    const [low, high] = range(result);
    expect([result.trend, result.codes]).toEqual(['unclear', ['short-tail']]);
    expect([low < 30, high > 170]).toEqual([true, true]);
  });

  it('may go on if it is a jump after a rise', async () => {
    const result = await weekly([...rising, 600]);
    expect(result.codes).toEqual(['backlog']);
    expect(range(result)[1]).toBeGreaterThan(900);
  });

  it('is real in a share, unless it looks like a slip of the decimal point', async () => {
    const surge = await asShare([...rising, 600]);
    expect(surge.trend).toMatch(/growing/);
    expect(surge.codes).not.toContain('backlog');
    expect(surge.nextWeek.median).toBeGreaterThan((2 * rising.at(-1)) / 1e4);
    expect((await asShare([...rising, 1500])).codes).toContain('backlog');
  });

  it('is not called incomplete where quiet weeks are usual', async () => {
    expect((await weekly([0, 4, 0, 0, 2, 0, 0, 0, 0, 5, 0, 0])).codes).not.toContain('short-tail');
  });
});

describe.skipIf(!mirrorHas('nyt', 'agencies', 'late-reports'))('on real data', () => {
  it('sees German admissions rise through their late reports', async () => {
    const { re, growthProbability } = await outlook(importShared('late-reports/germany-admissions.csv'), {
      asOf: isoDay('2021-11-07'),
    });
    expect(growthProbability).toBeGreaterThan(0.75);
    expect(Math.abs(re.median - 1.14)).toBeLessThan(0.1);
  });

  it.each(['renewal', 'ensemble'])('%s sees through Missouri’s backlog', async (model) => {
    const { nextWeek, codes } = await outlook(loadShared('nyt-states'), {
      model,
      region: 'Missouri',
      asOf: isoDay('2021-03-10'),
    });
    expect(Math.abs(Math.log2(nextWeek.median / 4321))).toBeLessThan(1);
    expect(codes).toContain('backlog');
  });

  it.each([
    ['Georgia', '2022-11-16', 'a few cases came before the weekly batch'],
    ['Georgia', '2022-08-09', 'a correction came before it'],
    ['Washington', '2021-10-21', 'Monday’s cases came on Tuesday'],
    ['New York', '2022-12-27', 'Monday was a holiday'],
  ])('sees no surge in %s on %s, where %s', async (region, day) => {
    const dataset = await loadShared('nyt-states');
    const { trend, nextWeek, to } = await outlook(dataset, { region, model: 'auto', asOf: isoDay(day) });
    const came = totalBetween(findRegion(dataset, region), ...weekEnding(to + 7));
    expect(trend).not.toBe('growing');
    expect(nextWeek.median / came).toBeLessThan(1.3);
  });

  it.each([
    ['Oklahoma', '2022-12-02'],
    ['Delaware', '2021-03-11'],
  ])('calls no fall in %s on %s, just after a report far above the rest', async (region, day) => {
    const { trend } = await outlook(loadShared('nyt-states'), { region, model: 'auto', asOf: isoDay(day) });
    expect(trend).not.toMatch(/declining/);
  });

  it('calls Omicron’s rise in New York', async () => {
    expect(
      (await outlook(loadShared('nyt-states'), { region: 'New York', asOf: isoDay('2021-12-18') })).trend,
    ).toBe('growing');
  });

  it.each(['2021-11-10', '2021-11-16', '2022-02-03'])(
    'does not call German admissions declining as they rose, from one export of %s',
    async (day) => {
      const [germany] = (await importShared('late-reports/germany-admissions.csv')).regions;
      const [before, next] = [-7, 7].map((days) => totalBetween(germany, ...weekEnding(isoDay(day) + days)));
      expect(next).toBeGreaterThan(1.15 * before);
      const dataset = imported(exportedOn(germany, isoDay('2021-06-01'), isoDay(day)));
      expect((await outlook(dataset, { model: 'auto' })).trend).not.toBe('declining');
    },
  );

  it.each(['ukhsa-chart-data1.csv', 'COVID19BE_CASES_AGESEX.csv'])(
    'is not misled by the last days of %s',
    async (name) => {
      const { re, codes } = await outlook(importShared(`agencies/${name}`));
      expect(Math.abs(re.median - 0.94)).toBeLessThan(0.06);
      expect(codes).toContain('short-tail');
    },
  );
});
