import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { regionGroups } from '../../../evaluation/groups';
import { dailyTable, imported, outline, reading, updating } from '../../../testing/import-files';
import { findRegion } from '../../series';

const WEEKS = 12;
const PLACES = { Ash: 50, Birch: 30, Cedar: 20 };

/** `late` has no row for the last week, and the total lacks it unless it `holdsAll`. */
function table({ total = 'Statewide', late, holdsAll, state = '', unknown = 0 } = {}) {
  const rowsOn = (date, week) => {
    const all = Object.entries(PLACES).map(([name, size]) => [name, size + ((week * size) % 7)]);
    const listed = all.filter(([name]) => name !== late || week < WEEKS - 1);
    const cases = (holdsAll ? all : listed).reduce((sum, [, count]) => sum + count, unknown);
    return [...listed, [total, cases]].map((cells) => `${date},${state}${cells}`);
  };
  return dailyTable(`week ending,${state && 'state,'}county,new cases`, WEEKS, rowsOn, 7);
}

it('is no peer of its places', async () => {
  const groups = regionGroups(await imported(table()));
  expect(groups.map(({ id, regions }) => [id, regions.map(({ region }) => region)])).toEqual([
    ['region', Object.keys(PLACES)],
  ]);
});

it.each([
  ['Statewide', ''],
  ['Kansas', 'Kansas,'],
])('%s is incomplete where it lacks a place that is late', async (region, state) => {
  const incomplete = async (rest) => findRegion(await imported(table({ state, ...rest })), region).incomplete;
  expect(await incomplete({ late: 'Birch' })).toEqual([WEEKS - 1]);
  expect(await incomplete({ late: 'Birch', holdsAll: true })).toBeUndefined();
  expect(await incomplete({})).toBeUndefined();
});

it('is whole again once the late place has reported', async () => {
  const { dataset } = await updating(await imported(table({ late: 'Birch' })), table());
  expect(outline(dataset)).toEqual(outline(await imported(table())));
  expect(findRegion(dataset, 'Statewide').incomplete).toBeUndefined();
});

it.each([
  ['Landelijk', false],
  ['Wexley', true],
])('with some cases of no place, %s is added to the rest, with a warning: %s', async (total, isAdded) => {
  const { dataset, files } = await reading(table({ total, unknown: 5 }), { whole: 'add' });
  expect('All' in outline(dataset)).toBe(isAdded);
  expect(JSON.stringify(files[0].notices).includes('If it is their total')).toBe(isAdded);
});

it.each(['fips,county', 'fips'])('gives counties their codes under %s, without a state', async (header) => {
  const rowsOn = (date, week) =>
    range(3).map((k) =>
      [date, 8001 + 2 * k, ...(header === 'fips' ? [] : [`C${k}`]), (week * (k + 2)) % 7].join(),
    );
  const { regions } = await imported(dailyTable(`week ending,${header},new cases`, WEEKS, rowsOn, 7));
  expect(regions.map(({ code }) => code)).toEqual(['08001', '08003', '08005']);
});
