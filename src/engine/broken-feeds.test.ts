// Reports that break off must not pass for a fall.
import { describe, expect, it } from 'vitest';
import { knownAsOf } from '../data/as-of';
import { isoDay } from '../data/days';
import { withMeasure } from '../data/other-measures';
import { findRegion, lastDay } from '../data/series';
import { found } from '../observation/findings';
import { observe } from '../observation/observe';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { datasetOf, fitted, seriesOf, withOthers } from '../testing/datasets';
import { hasSharedData, loadShared } from '../testing/shared-data';
import { fitNow } from './fit-now';

describe('admissions beside a share of visits', () => {
  const isUnmatched = (admissions, visits, usual = 100) => {
    const series = withOthers(seriesOf([...Array(12).fill(usual), ...admissions], { step: 7 }), [
      { name: 'visits', kind: 'share', role: 'indicator' },
      Float64Array.of(...Array(12).fill(2), ...visits),
    ]);
    return found(observe(series, { dated: true }), 'unmatched-fall');
  };

  it('are in doubt for four weeks after a step down that the visits did not take', () => {
    const after = (weeks) => isUnmatched(Array(weeks).fill(35), Array(weeks).fill(1.9));
    expect([1, 4, 5].map(after)).toEqual([true, true, false]);
  });

  it('are not if both fell, they came back, the visits jumped or broke, or they are few', () => {
    expect(isUnmatched([35], [0.9])).toBe(false);
    expect(isUnmatched([35, 95], [2, 2])).toBe(false);
    expect(isUnmatched([110], [6])).toBe(false);
    expect(isUnmatched([100, 100, 60], [0, 0, 2])).toBe(false);
    expect(isUnmatched([4], [2], 12)).toBe(false);
  });
});

it.skipIf(!hasSharedData).each([
  ['cdc-covid', 'Maryland', '2026-04-01'],
  ['cdc-covid', 'Ohio', '2026-04-15'],
  ['cdc-rsv', 'Colorado', '2026-04-01'],
])('%s has no trend in %s on %s, after its admissions stepped down', async (source, region, day) => {
  const request = { dataset: await loadShared(source), region, model: 'auto', horizon: 14, seed: 1 };
  const { trend, concerns } = fitted(await fitNow({ ...request, asOf: isoDay(day) }));
  expect(trend).toBe('unclear');
  expect(concerns.filter(({ code }) => /short-tail|unmatched-fall/.test(code))).toHaveLength(1);
});

const VISITS = { name: 'visits', kind: 'share', unit: '%' };
const repeated = (count, length) => Array(length).fill(count);
const weekly = (values, rest = {}) => seriesOf(values, { step: 7, start: isoDay('2024-01-06'), ...rest });
const codesOf = (series, choices = {}) =>
  observe(series, { dated: true, holidays: 'none', ...choices }).findings.map(({ code }) => code);

function attempt(series, rest = {}) {
  const dataset = datasetOf([series], { disease: 'custom', reading: { holidays: 'none' } });
  return fitNow({ dataset, region: series.region, model: 'auto', horizon: 14, seed: 1, ...rest });
}

async function outlook(...input) {
  const result = fitted(await attempt(...input));
  return { ...result, codes: result.concerns.map(({ code }) => code) };
}

describe('zeros straight after busy weeks', () => {
  const rng = new Rng(2);
  const busy = repeated(200, 30).map((mean) => drawPoisson(rng, mean));
  const busyDays = repeated(30, 120).map((mean) => drawPoisson(rng, mean));

  it.each([
    ['four weeks', weekly([...busy, 0, 0, 1, 0])],
    ['ten days', seriesOf([...busyDays, ...repeated(0, 10)])],
    [
      'nine days of a file that is only a month long',
      seriesOf([...busyDays.slice(0, 21), ...repeated(0, 9)]),
    ],
    ['a month of a running total', seriesOf([...busyDays, ...repeated(0, 30)], { fromCumulative: true })],
  ])('are no end of the cases after %s', async (_, series) => {
    const { trend, codes, nextWeek, daysWithoutCases } = await outlook(series);
    expect([trend, codes, daysWithoutCases]).toEqual(['unclear', ['stopped'], undefined]);
    expect([nextWeek.q025 < 30, nextWeek.median > 120, nextWeek.q90 > 205]).toEqual([true, true, true]);
  });

  it.each(['auto', 'renewal'])('are named as the reason when %s has nothing recent to fit', async (model) => {
    const { reason } = await attempt(weekly([...busy, ...repeated(0, 10)]), { model });
    expect(reason).toMatch(/no usable report for 70 days.*break in reporting/);
  });

  it('are real at the user’s word', async () => {
    const series = weekly([...busy, 0, 0, 0, 0]);
    expect((await outlook(series, { reading: { zeros: 'real' } })).daysWithoutCases).toBe(28);
  });

  it('make no surge of the reports that resume', async () => {
    const { trend, codes, nextWeek } = await outlook(weekly([...busy, ...repeated(0, 6), 210]));
    expect([trend, codes]).toEqual(['unclear', ['outage']]);
    expect(Math.abs(Math.log(nextWeek.median / 200))).toBeLessThan(0.2);
  });

  it('are a break in a first season that resumes, and in a share that has never been zero', () => {
    expect(codesOf(weekly([48, 86, 137, 261, 0, 0, 0, 251]))).toEqual(['outage']);
    const share = weekly([...busy.map((count) => count / 100), 0, 0, 0], { measure: VISITS });
    expect(codesOf(share)).toContain('stopped');
  });

  it('are a pause where reports come in batches anyway', () => {
    const batches = repeated([0, 0, 30, 0, 0, 40, 0], 10).flat();
    expect(codesOf(seriesOf([...batches, ...repeated(0, 9), 30]))).not.toContain('outage');
  });

  it('are no end of the cases where a fortnightly report is a day late', () => {
    const fortnights = [2300, 3100, 4200, 3900].flatMap((count) => [...new Array(13).fill(0), count]);
    const codes = codesOf(seriesOf([...fortnights, ...new Array(14).fill(0)], { fromCumulative: true }));
    expect([codes.includes('stopped'), codes.includes('no-recent-cases')]).toEqual([true, false]);
  });

  it('do not share out a week that a rising wave explains', () => {
    const rising = [20, 22, 25, 30, 40, 55, 75, 100];
    expect(codesOf(weekly([...rising, 0, 0, 0, 320]))).toEqual(['outage']);
    expect(codesOf(weekly([...rising, 0, 0, 0, 900]))).toEqual(['after-gap', 'catch-up']);
  });

  it('are a break in small counts too, once many are lacking that had never failed to come', () => {
    const silentFor = (weeks) => codesOf(weekly([...repeated(8, 45), ...repeated(0, weeks)]));
    expect([silentFor(4), silentFor(8)]).toEqual([['no-recent-cases'], ['stopped', 'stale']]);
  });

  it.each([
    ['a young outbreak', weekly([5, 30, 80, 60, 0, 0, 0])],
    ['a wave that died away', weekly([...busy, 120, 60, 25, 9, 0, 0, 0])],
    ['a pause that has been made up for before', weekly([...busy, 0, 0, 0, 800, ...busy, 0, 0, 0])],
    [
      'a share that rests on single cases',
      weekly([...repeated(0.02, 20), 0, ...repeated(0.01, 20), 0, 0, 0], {
        measure: VISITS,
      }),
    ],
  ])('are no break after %s', (_, series) => {
    expect(codesOf(series)).not.toContain('stopped');
  });

  it('are a break in an outbreak whose first cases came weeks apart', () => {
    const first = [1, ...repeated(0, 20), 2, ...repeated(0, 6)];
    const batches = repeated([25, 0, 0, 30, 0, 0, 0], 8).flat();
    expect(codesOf(seriesOf([...first, ...batches, ...repeated(0, 10)]))).toContain('stopped');
  });

  it.skipIf(!hasSharedData)(
    'are a break in South Carolina’s measles, which went on in March 2026',
    async () => {
      const series = findRegion(await loadShared('jhu-measles'), 'South Carolina');
      expect(codesOf(knownAsOf(series, isoDay('2026-02-20')))).toContain('stopped');
    },
  );

  it.skipIf(!hasSharedData).each([
    ['cdc-flu', 'Wyoming', '2024-10-26'],
    ['cdc-covid', 'Iowa', '2026-07-04'],
    ['cdc-rsv', 'Iowa', '2026-06-13'],
  ])('are a break in the visits of %s in %s by %s', async (source, region, day) => {
    const series = findRegion(withMeasure(await loadShared(source), 'emergency visits'), region);
    expect(codesOf(knownAsOf({ ...series, revisions: undefined }, isoDay(day)))).toContain('stopped');
  });
});

describe('an odd week before the last', () => {
  const level = [510, 530, 495, 520, 540, 505, 525, 550, 483, 512];

  it.each([
    [257, 'dip'],
    [1050, 'backlog'],
  ])('takes the blame when it is %i and the last is back on course', async (odd, code) => {
    const series = weekly([...level, ...level, ...level, odd, 520]);
    const { to, trend, codes, nextWeek } = await outlook(series);
    expect([to, trend, codes]).toEqual([lastDay(series), 'unclear', [code]]);
    expect(Math.abs(Math.log(nextWeek.median / 520))).toBeLessThan(0.1);
  });

  it('does not when the last is further off still', () => {
    expect(codesOf(weekly([...level, 480, 150]))).toContain('short-tail');
    expect(codesOf(weekly([...level, 900, 100]))).not.toContain('backlog');
  });
});

it.each([0.3, 4])('follows a jump from %f a week that the next week bears out', async (quiet) => {
  const rng = new Rng(3);
  const series = weekly([...repeated(quiet, 80).map((mean) => drawPoisson(rng, mean)), 855, 1150]);
  const { trend, nextWeek } = await outlook(series);
  expect(trend).not.toMatch(/declining/);
  expect(nextWeek.median).toBeGreaterThan(855);
});

it('follows a jump in daily counts within its first week', async () => {
  const rng = new Rng(3);
  const days = [...repeated(130, 300), 470, 1050, 1750, 2700, 2400, 3200, 4500];
  const { trend, nextWeek } = await outlook(seriesOf(days.map((mean) => drawPoisson(rng, mean))));
  expect(trend).toMatch(/growing/);
  expect(nextWeek.median).toBeGreaterThan(16_000);
});

it.each([1, 6])('takes three high days for a backlog once %i after them are as before', (length) => {
  const days = (after) => seriesOf([...repeated(100, 40), 330, 330, 330, ...repeated(after, length)]);
  expect(codesOf(days(100))).toEqual(repeated('backlog', 3));
  expect(codesOf(days(330))).toEqual([]);
});

it('forecasts from the first week of a season that resumes, with no firm trend', async () => {
  const season = [30, 45, 70, 110, 180, 260, 300, 240, 160, 100, 60, 40];
  const { trend, nextWeek } = await outlook(weekly([...season, ...repeated(Number.NaN, 30), 400]));
  expect(['growing', 'declining']).not.toContain(trend);
  expect([nextWeek.q10 < 400, nextWeek.q90 > 400]).toEqual([true, true]);
});

it('reads no new outbreak into three weeks without reports', async () => {
  const series = weekly([15, 43, 96, 185, ...repeated(Number.NaN, 3), 198]);
  const { to, codes, nextWeek } = await outlook(series);
  expect([to, codes]).toEqual([lastDay(series), []]);
  expect(Math.abs(Math.log(nextWeek.median / 198))).toBeLessThan(0.3);
});

it.skipIf(!hasSharedData).each([
  // The weeks after them had 23, 24 and 60 cases.
  ['Texas', '2026-03-21', 60],
  ['Florida', '2026-02-07', 40],
  ['Texas', '2025-04-05', 100],
])('takes no batch of measles cases in %s by %s for a new level', async (region, day, most) => {
  const dataset = await loadShared('jhu-measles');
  const request = { dataset, region, model: 'auto', horizon: 14, seed: 1, asOf: isoDay(day) };
  expect(fitted(await fitNow(request)).nextWeek.median).toBeLessThan(most);
});
