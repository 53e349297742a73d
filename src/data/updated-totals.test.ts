import { range, sum } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { imported, updating } from '../testing/import-files';
import { knownAsOf } from './as-of';
import { formatIsoDay, isoDay } from './days';
import { withRole } from './other-measures';
import { findRegion } from './series';

const SIZES = { North: 200, South: 120, East: 80 };
const PLACES = Object.keys(SIZES);
const countOf = (place, week) => SIZES[place] + 10 * week + ((week * SIZES[place]) % 7) * 9;
const dateOf = (week) => formatIsoDay(isoDay('2024-10-05') + Math.round(7 * week));
const rows = (weeks, places = PLACES, name = (place) => place) =>
  weeks.flatMap((week) =>
    places.map((place) => `${dateOf(week)},${name(place)},${countOf(place, week)},${week % 3}`),
  );

async function updatedBy(header, options, first, ...later) {
  const text = (lines) => [`week_ending,${header},new cases,new deaths`, ...lines].join('\n');
  let dataset = await imported(text(first), options);
  for (const lines of later) ({ dataset } = await updating(dataset, text(lines)));
  return dataset;
}

describe.each([
  ['a total of all', 'district', 'All', (place) => place],
  ['a larger region', 'state,county', 'Ohio', (place) => `Ohio,${place}`],
])('%s', (_, header, name, named) => {
  const options = name === 'All' ? { whole: 'add' } : {};
  const totalAfter = async (...later) =>
    findRegion(await updatedBy(header, options, rows(range(12), PLACES, named), ...later), name);
  const week = (at, places = PLACES) => rows([at], places, named);
  const numbers = (total) => [total.values, withRole(total, 'deaths').values, total.incomplete];

  it('is incomplete for as long as a place is late', async () => {
    const others = ['South', 'East'];
    expect((await totalAfter(week(12, others))).incomplete).toEqual([12]);
    expect((await totalAfter(week(12, others), week(13, others))).incomplete).toEqual([12, 13]);
  });

  it('is whole once the late rows have come, one at a time', async () => {
    const [first, second, third] = PLACES.map((place) => week(12, [place]));
    expect((await totalAfter(first, second)).incomplete).toEqual([12]);
    expect(numbers(await totalAfter(first, second, third))).toEqual(numbers(await totalAfter(week(12))));
  });

  it('keeps the earlier weeks of a place that a longer export lacks', async () => {
    const { values, incomplete } = await totalAfter(rows(range(9, 13), ['South', 'East'], named));
    expect([values.slice(0, 12), incomplete]).toEqual([(await totalAfter()).values, [12]]);
  });

  it('is incomplete where a place has sent a zero', async () => {
    const silent = week(12).map((row, i) => (i === 0 ? row.replace(/\d+,\d$/, '0,0') : row));
    expect((await totalAfter(silent)).incomplete).toEqual([12]);
  });

  it('takes in a late row that comes with the next week, and keeps the weeks between it and an older one', async () => {
    const right = numbers(await totalAfter(week(12), week(13)));
    const late = await totalAfter(week(12, ['South', 'East']), [...week(12, ['North']), ...week(13)]);
    expect(numbers(late)).toEqual(right);
    expect(numbers(await totalAfter(week(12), [...week(5, ['East']), ...week(13)]))).toEqual(right);
  });

  it('ends as the sum of its places, in whichever exports their rows come', async () => {
    // For each row of four weeks: how many exports it is late, and whether it is sent again with the last.
    const fates = fc.array(fc.tuple(fc.nat(2), fc.boolean()), { minLength: 12, maxLength: 12 });
    const right = numbers(await totalAfter(rows(range(12, 16), PLACES, named)));
    const property = fc.asyncProperty(fates, async (fate) => {
      const all = rows(range(12, 16), PLACES, named);
      // One place is always on time, so that no export is older than the last.
      const sentIn = (k) => Math.min(3, Math.floor(k / 3) + (k % 3 === 1 ? 0 : fate[k][0]));
      const exports = range(4).map((n) => all.filter((_, k) => sentIn(k) === n || (n === 3 && fate[k][1])));
      expect(numbers(await totalAfter(...exports))).toEqual(right);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('counts a place once that another has taken over', async () => {
    const merged = range(9, 13).flatMap((at) => [
      ...week(at, ['North']),
      `${dateOf(at)},${named('South')},${countOf('South', at) + countOf('East', at)},${2 * (at % 3)}`,
    ]);
    expect(numbers(await totalAfter(merged))).toEqual(numbers(await totalAfter(week(12))));
  });

  it('takes the earlier weeks of a new place for no late reports', async () => {
    const joiner = range(9, 13).map((at) => `${dateOf(at)},${named('West')},500,0`);
    const total = await totalAfter([...rows(range(9, 13), PLACES, named), ...joiner]);
    expect(knownAsOf(total, isoDay(dateOf(11))).values).toEqual(total.values.slice(0, 12));
  });

  it.each([0, 12])('counts a renamed place once, in exports from week %i', async (from) => {
    const exports = [13, 14].map((end) => rows(range(from && end - 1, end), PLACES, named));
    const renamed = exports.map((lines) => lines.map((row) => row.replace('North', 'Upland')));
    expect(numbers(await totalAfter(...renamed))).toEqual(numbers(await totalAfter(...exports)));
  });
});

describe('a place that is sent alone, a little late', () => {
  const FORMS = {
    'running totals': [
      'week_ending,district,cumulative cases',
      (place, week) => `${dateOf(week)},${place},${sum(range(week + 1), (at) => countOf(place, at))}`,
    ],
    'dates of report': [
      'week_ending,as_of,district,new cases',
      (place, week) =>
        [0, 1].map(
          (lag) =>
            `${dateOf(week - lag)},${dateOf(week)},${place},${countOf(place, week - lag) - 9 * (1 - lag)}`,
        ),
    ],
    'a list of cases': [
      'id,onset_date,report_date,district',
      (place, week) =>
        range(SIZES[place] / 10).map(
          (k) => `${place}${week}-${k},${dateOf(week - 1 + (k % 7) / 7)},${dateOf(week)},${place}`,
        ),
    ],
  };

  it.each(Object.keys(FORMS))('reaches the total in %s', async (form) => {
    const [header, rowsOf] = FORMS[form];
    const text = (weeks, places) =>
      [header, ...weeks.flatMap((week) => places.flatMap((place) => rowsOf(place, week)))].join('\n');
    const options = { whole: 'add', ...(form === 'a list of cases' && { 'date-column': 'onset_date' }) };
    let dataset = await imported(text(range(1, 12), PLACES), options);
    for (const places of [['South', 'East'], ['North']])
      ({ dataset } = await updating(dataset, text([12], places)));
    const right = await imported(text(range(1, 13), PLACES), options);
    expect(findRegion(dataset, 'All').values).toEqual(findRegion(right, 'All').values);
  });
});

it('counts a place once that the project had hidden, while another is late', async () => {
  const text = (lines) => ['week_ending,district,new cases,new deaths', ...lines].join('\n');
  const small = (weeks) => weeks.map((week) => `${dateOf(week)},West,${Number(week === 10)},0`);
  const whole = await imported(text([...rows(range(12)), ...small(range(12))]), { whole: 'add' });
  const base = { ...whole, regions: whole.regions.filter(({ region }) => region !== 'West') };
  const { dataset } = await updating(
    base,
    text([...rows(range(9, 13), ['South', 'East']), ...small(range(9, 13))]),
  );
  expect(findRegion(dataset, 'All').values.slice(0, 12)).toEqual(findRegion(whole, 'All').values);
});

it('reads one new column of dates', async () => {
  const base = await imported(`district,${range(3).map(dateOf)}\nNorth,5,2,7\nSouth,3,9,1`, {
    counts: 'new',
  });
  const { dataset } = await updating(base, `district,${dateOf(3)}\nNorth,4\nSouth,6`);
  expect(dataset.regions.map(({ values }) => [...values])).toEqual([
    [5, 2, 7, 4],
    [3, 9, 1, 6],
  ]);
});

it('keeps a whole week of which a list has only the last days', async () => {
  const list = (from, to) =>
    ['id,date', ...range(from, to).map((day) => `p${day},${dateOf((day + 1) / 7)}`)].join('\n');
  const base = await imported(list(0, 28), { period: 'week', 'week-system': 'mmwr' });
  const { dataset } = await updating(base, list(10, 35));
  expect([[...dataset.regions[0].values], dataset.regions[0].incomplete]).toEqual([
    [7, 7, 7, 7, 7],
    undefined,
  ]);
});

it.each([
  ['of the latest onsets', ({ onset }) => onset >= 10],
  ['of the latest reports', ({ report }) => report >= 28],
])('keeps every week whole through a list %s, with dates of report', async (_, isListed) => {
  const cases = range(70).map((k) => ({ k, onset: k >> 1, report: Math.min(34, (k >> 1) + (k % 4)) }));
  const list = (some) =>
    [
      'id,onset_date,report_date',
      ...some.map(({ k, onset, report }) => `p${k},${dateOf((onset + 1) / 7)},${dateOf((report + 1) / 7)}`),
    ].join('\n');
  const options = { period: 'week', 'week-system': 'mmwr', 'date-column': 'onset_date' };
  const base = await imported(list(cases.filter(({ report }) => report < 28)), options);
  const [{ values, incomplete }] = (await updating(base, list(cases.filter(isListed)))).dataset.regions;
  expect([[...values], incomplete]).toEqual([[14, 14, 14, 14, 14], undefined]);
});

it('takes a week that was exported before its end for no late report', async () => {
  const text = (last, note) =>
    [
      'week_ending,new cases,note',
      ...range(12).map(
        (week) => `${dateOf(week)},${week === 11 ? `${last},${note}` : `${90 + (week % 3)},`}`,
      ),
    ].join('\n');
  const base = await imported(text(40, 'partial'));
  const { dataset } = await updating(base, `${text(91, '')}\n${dateOf(12)},92,`);
  expect([...dataset.regions[0].revisions.value]).not.toContain(40);
});

it('marks the latest week alone as incomplete if it lacks an age group', async () => {
  const age = (place) => ({ North: '0-17', South: '18-64', East: '65+' })[place];
  const after = async (places) =>
    (await updatedBy('age_group', {}, rows(range(12), PLACES, age), rows([12], places, age))).regions[0];
  const [whole, short] = [await after(PLACES), await after(['North', 'South'])];
  expect([whole.incomplete, short.incomplete]).toEqual([undefined, [12]]);
  expect(whole.others.map(({ incomplete }) => incomplete).filter(Boolean)).toEqual([]);
});

it.each([
  ['admissions,hospitals reporting', [400, 50], [300, 35]],
  ['ILI cases,total visits', [40, 5000], [30, 2500]],
  ['percent positive,tests', [10, 900], [25, 300]],
])('judges the latest week alone by the earlier ones, in %s', async (header, usual, short) => {
  const text = (weeks, [count, all]) =>
    [
      `week_ending,${header}`,
      ...weeks.map((week) => `${dateOf(week)},${count + (week % 2) * count * 0.2},${all}`),
    ].join('\n');
  const base = await imported(text(range(12), usual));
  const after = async (last) => (await updating(base, text([12], last))).dataset.regions[0].incomplete;
  expect([await after(usual), await after(short)]).toEqual([undefined, [12]]);
});
