// A day off takes reports away and leaves the epidemic as it was.
import { describe, expect, it } from 'vitest';
import { knownAsOf } from '../data/as-of';
import { formatIsoDay, isoDay, weekday } from '../data/days';
import { easter } from '../observation/closures';
import { found } from '../observation/findings';
import { observe } from '../observation/observe';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { datasetOf, fitted, seriesOf } from '../testing/datasets';
import { imported } from '../testing/import-files';
import { weeklySums } from '../testing/late-reports';
import { hasSharedData, importShared, loadShared } from '../testing/shared-data';
import { fitNow } from './fit-now';

async function outlook(series, rest = {}) {
  const { dataset = datasetOf([series], { disease: 'custom' }) } = rest;
  const request = { dataset, region: series.region, model: 'auto', horizon: 14, seed: 1, ...rest };
  const result = fitted(await fitNow(request));
  return { ...result, codes: result.concerns.map(({ code }) => code) };
}

describe('a steady 2,000 cases a week, reported on working days', () => {
  const start = isoDay('2025-03-03');
  const BY_WEEKDAY = [0, 800, 300, 300, 300, 300, 0];
  /** 26 weeks, and then these days from a Monday. */
  const endingWith = (days) => {
    const rng = new Rng(5);
    const usual = Array.from({ length: 182 }, (_, i) => drawPoisson(rng, BY_WEEKDAY[weekday(start + i)]));
    return seriesOf([...usual, ...days], { start, fromCumulative: true });
  };
  const lapseIn = (days, reading = {}) => observe(endingWith(days), { dated: true, ...reading }).lapse;

  it('is not declining after a Monday off whose cases have yet to come', async () => {
    const { trend, codes, nextWeek } = await outlook(endingWith([0, 600, 300]));
    expect([trend, codes]).toEqual(['unclear', ['lapse']]);
    expect(nextWeek.q10).toBeLessThan(2000);
    expect(nextWeek.q90).toBeGreaterThan(2000);
  });

  it('lacks most of the 500 cases that have not come since', () => {
    const { days, missing } = lapseIn([0, 600, 300]);
    expect(days).toEqual([182]);
    expect(missing).toBeGreaterThan(250);
    expect(missing).toBeLessThan(500);
  });

  it('lacks nothing once the next days have made up for it', () => {
    expect(lapseIn([0, 1100, 300])).toBeUndefined();
    expect(lapseIn([0, 600, 600, 400, 400])).toBeUndefined();
  });

  it('lacks nothing in a usual week, in one that is lower throughout, or if the user vouches for it', () => {
    expect(lapseIn([800, 300, 300, 300, 300])).toBeUndefined();
    expect(lapseIn([480, 180, 180, 180, 180])).toBeUndefined();
    expect(lapseIn([0, 600, 300], { incompleteDays: 0 })).toBeUndefined();
  });
});

it.skipIf(!hasSharedData).each([
  ['South Dakota', '2021-11-29'],
  ['New Mexico', '2021-11-30'],
  ['South Dakota', '2021-10-12'],
])('%s is not declining on %s, after a holiday', async (region, day) => {
  const dataset = await loadShared('nyt-states');
  const { trend, codes } = await outlook({ region }, { dataset, asOf: isoDay(day) });
  expect(codes.join()).toMatch(/lapse|short-tail/);
  expect(trend).not.toBe('declining');
});

it('dates Easter, also at its earliest and latest and in the years of the rule’s two exceptions', () => {
  const sundays = ['1954-04-18', '1981-04-19', '2008-03-23', '2024-03-31', '2025-04-20', '2038-04-25'];
  expect(sundays.map((day) => formatIsoDay(easter(Number(day.slice(0, 4)))))).toEqual(sundays);
});

describe('weekly cases that rise by 5% a week', () => {
  const STATE = { level: 'state', code: '39' };
  /** Up to a week's end, with what is left of some weeks. */
  const rising = (end, left = {}, rest = {}, weeks = 22) => {
    const [rng, start] = [new Rng(2), isoDay(end) - 7 * (weeks - 1)];
    const values = Array.from({ length: weeks }, (_, i) =>
      drawPoisson(rng, 1000 * 1.05 ** (i + 1 - weeks) * (left[formatIsoDay(start + 7 * i)] ?? 1)),
    );
    return seriesOf(values, { step: 7, start, ...rest });
  };
  const SUMMER = { '2025-07-05': 0.9, '2025-09-06': 0.9 };
  const dipOn = (series, day, holidays) =>
    observe(series, { dated: true, holidays }).holidayDip?.leftOn(isoDay(day)) ?? 1;

  it.each([
    ['a US state', STATE],
    ['a place that is not named', {}],
  ])('are not declining in %s after Thanksgiving, and come back', async (_, place) => {
    const { trend, concerns, nextWeek } = await outlook(
      rising('2025-11-29', { ...SUMMER, '2025-11-29': 0.75 }, place),
    );
    expect(trend).not.toContain('declining');
    expect(concerns.map(({ message }) => message).join()).toContain('Thanksgiving in the US');
    expect(nextWeek.q10).toBeLessThan(1050);
    expect(nextWeek.q90).toBeGreaterThan(1050);
  });

  it('are projected to dip in a US state in the week before', async () => {
    const { nextWeek } = await outlook(rising('2025-11-22', SUMMER, STATE));
    expect(nextWeek.median).toBeLessThan(0.92 * 1050);
  });

  it('get no dip where the place is not named and its reports keep no US holiday', () => {
    expect(dipOn(rising('2025-11-22'), '2025-11-29')).toBe(1);
    expect(dipOn(rising('2025-11-29'), '2025-11-29')).toBe(1);
  });

  it('keep the holidays that the user names, whatever the place', () => {
    const [unnamed, state] = [{}, STATE].map((place) => rising('2025-11-22', SUMMER, place, 10));
    const dips = (series, holidays) =>
      ['2025-11-29', '2025-12-27', '2026-04-04'].map((day) => dipOn(series, day, holidays) < 1);
    expect(dips(unnamed, 'us')).toEqual([true, true, false]);
    expect(dips(state, 'easter')).toEqual([false, true, true]);
    expect(dips(state, 'new-year')).toEqual([false, true, false]);
    expect(dips(state, 'none')).toEqual([false, false, false]);
  });

  it('take no holiday from a last week that is known to be incomplete', () => {
    const left = { '2025-11-29': 0.6 };
    expect(dipOn(rising('2025-11-29', left, {}, 10), '2025-11-29')).toBeLessThan(0.9);
    expect(dipOn(rising('2025-11-29', left, { incomplete: [9] }, 10), '2025-11-29')).toBe(1);
  });

  it('get none in another country, or from a hospital', () => {
    const left = { ...SUMMER, '2025-11-29': 0.75 };
    expect(dipOn(rising('2025-11-29', left, { level: 'country' }), '2025-11-29')).toBe(1);
    const dipped = ['admissions', 'ED visits', 'ili_ed_visits', 'confirmed cases'].filter(
      (name) =>
        dipOn(rising('2025-11-29', left, { ...STATE, measure: { name, kind: 'count' } }), '2025-11-29') < 1,
    );
    expect(dipped).toEqual(['confirmed cases']);
  });

  it('are not declining in the week of All Saints, in a first season, and come back', async () => {
    const { trend, concerns, nextWeek } = await outlook(rising('2024-11-03', { '2024-11-03': 0.75 }));
    expect(trend).not.toContain('declining');
    expect(concerns.map(({ message }) => message).join()).toContain('All Saints');
    expect(nextWeek.q10).toBeLessThan(1050);
    expect(nextWeek.q90).toBeGreaterThan(1050);
  });

  it.each([
    ['the first of May', ['2024-05-05'], '2025-05-04'],
    ['Ascension Day', ['2023-05-21', '2023-06-04'], '2024-05-12'],
    ['15 August', ['2023-08-20'], '2024-08-18'],
    ['All Saints', ['2023-11-05'], '2024-11-03'],
  ])('foresee %s where the year before showed it, and only there', (_, before, coming) => {
    const eve = formatIsoDay(isoDay(coming) - 7);
    const [kept, not] = [Object.fromEntries(before.map((day) => [day, 0.8])), {}].map((left) =>
      rising(eve, left, { level: 'country' }, 60),
    );
    expect(dipOn(kept, coming)).toBeLessThan(0.95);
    expect(dipOn(not, coming)).toBe(1);
    expect(dipOn({ ...kept, ...STATE }, coming)).toBe(1);
  });

  it.each([
    ['Eid al-Fitr', 'eid', '2025-04-06'],
    ['the Lunar New Year', 'lunar-new-year', '2025-02-02'],
  ])('are not declining after %s, where it is kept, and come back', async (name, holidays, day) => {
    const series = rising(day, { [day]: 0.7 });
    const { trend, concerns, nextWeek } = await outlook(series, { reading: { holidays } });
    expect(trend).not.toContain('declining');
    expect(concerns.map(({ message }) => message).join()).toContain(name);
    expect(nextWeek.q10).toBeLessThan(1050);
    expect(nextWeek.q90).toBeGreaterThan(1050);
    expect([dipOn(series, day, 'easter'), dipOn({ ...series, ...STATE }, day)]).toEqual([1, 1]);
  });

  it('learn Eid from the year before, and assume no Christmas beside it', () => {
    const [kept, not] = [{ '2024-04-14': 0.65, '2024-06-23': 0.8 }, {}].map((left) =>
      rising('2025-03-23', left, {}, 66),
    );
    expect(dipOn(kept, '2025-04-06')).toBeLessThan(0.85);
    expect(dipOn(not, '2025-04-06')).toBe(1);
    expect(dipOn(rising('2025-12-14', {}), '2025-12-28', 'eid')).toBe(1);
  });

  it('learn Easter from the year before, though it moves', () => {
    const [kept, not] = [{ '2024-03-31': 0.88, '2024-04-07': 0.88 }, {}].map((left) =>
      rising('2025-04-13', left, { level: 'country' }, 66),
    );
    expect(dipOn(kept, '2025-04-20')).toBeLessThan(0.95);
    expect(dipOn(not, '2025-04-20')).toBe(1);
  });
});

it.skipIf(!hasSharedData)('calls no state firmly declining after Thanksgiving 2021', async () => {
  const { regions } = await loadShared('nyt-states');
  for (const series of regions.filter(({ level }, i) => level === 'state' && i % 4 === 0)) {
    const { trend } = await outlook(weeklySums(series, isoDay('2021-03-06')), { asOf: isoDay('2021-11-27') });
    expect(trend, series.region).not.toBe('declining');
  }
});

describe('a line list whose office closes on a Thursday and Friday', () => {
  /** As exported some days after that Thursday. A few reports are entered even while it is shut. */
  async function exported(thursday, daysOn, rateOn, closes = true, seed = 4) {
    const [rng, first, rows] = [new Rng(seed), isoDay(thursday), []];
    const isShut = (day) => weekday(day) % 6 === 0 || (closes && (day === first || day === first + 1));
    for (let onset = first - 110; onset <= first + daysOn; onset++) {
      for (let cases = drawPoisson(rng, rateOn(onset - first)); cases > 0; cases--) {
        let entered = onset + Math.round(2 * rng.gamma(2));
        while (isShut(entered) && rng.uniform() > 0.08) entered++;
        if (entered <= first + daysOn) rows.push([onset, entered].map(formatIsoDay).join());
      }
    }
    const text = ['onset_date,report_date', ...rows].join('\n');
    return (await imported(text, { 'date-column': 'onset_date' })).regions[0];
  }
  const codesOf = (series) => observe(series, { dated: true }).findings.map(({ code }) => code);

  it('has no trend on the Sunday after, at a steady 60 cases a day', async () => {
    const { trend, codes, lastWeek } = await outlook(await exported('2025-10-16', 3, () => 60));
    expect([trend, codes.includes('stalled')]).toEqual(['unclear', true]);
    expect(lastWeek.q025).toBeLessThan(420);
    expect(lastWeek.q975).toBeGreaterThan(420);
  });

  it('is seldom called declining at a steady 20 cases a day, and seldom stalls without a closure', async () => {
    const lists = (closes) =>
      Promise.all(Array.from({ length: 12 }, (_, seed) => exported('2025-10-16', 3, () => 20, closes, seed)));
    const trends = (await Promise.all((await lists(true)).map((series) => outlook(series)))).map(
      ({ trend }) => trend,
    );
    expect(trends).not.toContain('declining');
    expect(trends.filter((trend) => trend !== 'unclear').length).toBeLessThan(4);
    expect((await lists(false)).filter((series) => codesOf(series).includes('stalled')).length).toBeLessThan(
      2,
    );
  });

  it('is mostly seen to stall at 10 cases a day, if that Thursday is Thanksgiving', async () => {
    const lists = await Promise.all(
      Array.from({ length: 20 }, (_, seed) => exported('2025-11-27', 3, () => 10, true, seed)),
    );
    expect(lists.filter((series) => codesOf(series).includes('stalled')).length).toBeGreaterThan(12);
    const stalls = (holidays) =>
      lists.filter((series) => found(observe(series, { dated: true, holidays }), 'stalled')).length;
    expect(stalls('none')).toBeLessThan(stalls('us'));
  });

  it('has not stalled once it has caught up, over a plain weekend, or where the cases themselves stop', async () => {
    const [steady, stopping] = [() => 60, (day) => (day < -2 ? 60 : 5)];
    expect(codesOf(await exported('2025-10-16', 5, steady))).not.toContain('stalled');
    expect(codesOf(await exported('2025-10-16', 3, steady, false))).not.toContain('stalled');
    expect(codesOf(await exported('2025-10-16', 1, stopping, false))).not.toContain('stalled');
  });
});

it.skipIf(!hasSharedData)(
  'sees German reports stall at Christmas and Easter, and not a week before',
  async () => {
    const [germany] = (await importShared('late-reports/germany-admissions.csv')).regions;
    const hasStalled = (day) =>
      observe(knownAsOf(germany, isoDay(day)), { dated: true }).findings.some(
        ({ code }) => code === 'stalled',
      );
    expect(['2021-12-19', '2021-12-26', '2022-04-11', '2022-04-18'].map(hasStalled)).toEqual([
      false,
      true,
      false,
      true,
    ]);
  },
);

it('finds no growth in steady daily reports that stay up over Christmas', async () => {
  const steady = seriesOf(new Array(200).fill(300), { start: isoDay('2024-12-31') - 199 });
  expect((await outlook(steady)).trend).toBe('unclear');
});

it('learns no dip from a holiday week that was not reported at all', () => {
  const start = isoDay('2024-01-06');
  const values = Array.from({ length: 100 }, (_, i) => (start + 7 * i === isoDay('2024-11-30') ? 0 : 1000));
  const { counts } = observe(seriesOf(values, { step: 7, start }), { dated: true, holidays: 'us' });
  // The last is Thanksgiving's week, whose usual dip is under a quarter.
  expect(counts.at(-1)).toBeLessThan(1333);
});

it.skipIf(!hasSharedData)(
  'warns of no fall over the holidays where Ohio’s admissions grow again',
  async () => {
    const dataset = await loadShared('cdc-flu');
    const on = (date) => outlook({ region: 'Ohio' }, { dataset, asOf: isoDay(date) });
    const [falling, rising] = [await on('2025-01-11'), await on('2025-01-18')];
    expect(falling.codes).toContain('holidays');
    expect(rising.trend).toMatch(/growing/);
    expect(rising.codes).not.toContain('holidays');
  },
);

it('holds a threshold against Christmas week as it was reported', async () => {
  const series = seriesOf([8, 11, 9, 14, 17, 24, 31, 45, 60], { step: 7, start: isoDay('2024-11-02') });
  const [below, above] = [await outlook(series, { threshold: 65 }), await outlook(series, { threshold: 55 })];
  expect(below.codes).toContain('usual-holiday-dip');
  expect([below.crossing.isAbove, above.crossing.isAbove]).toEqual([false, true]);
});
