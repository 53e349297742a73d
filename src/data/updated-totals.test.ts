import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { imported, updating } from '../testing/import-files';
import { formatIsoDay, isoDay } from './days';
import { withRole } from './other-measures';
import { findRegion } from './series';

const SIZES = { North: 200, South: 120, East: 80 };
const PLACES = Object.keys(SIZES);
const countOf = (place, week) => SIZES[place] + 10 * week + ((week * SIZES[place]) % 7) * 9;
const dateOf = (week) => formatIsoDay(isoDay('2024-10-05') + 7 * week);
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

  it.each([0, 12])('counts a renamed place once, in exports from week %i', async (from) => {
    const exports = [13, 14].map((end) => rows(range(from && end - 1, end), PLACES, named));
    const renamed = exports.map((lines) => lines.map((row) => row.replace('North', 'Upland')));
    expect(numbers(await totalAfter(...renamed))).toEqual(numbers(await totalAfter(...exports)));
  });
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
