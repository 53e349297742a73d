import { range } from 'd3-array';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { imported, outline, reading, updating } from '../../testing/import-files';
import { knownAsOf } from '../as-of';
import { isoDay } from '../days';
import { weekEnd, weekOf } from './cells/weeks';

beforeEach(() => vi.useFakeTimers({ toFake: ['Date'], now: new Date('2027-03-01T12:00') }));
afterEach(() => vi.useRealTimers());

const table = (...rows) => ['year,week,new cases,deaths', ...rows.flat()].join('\n');
const weeks = (year, from, to, late = 0) =>
  range(from, to + 1).map((week) => `${year},${week},${100 + week - (week === to ? late : 0)},${week % 5}`);
const notices = ({ files }) => files[0].notices.map(({ text }) => text).join(' ');

/** Three weekly exports, whose last week is short at first. */
async function project(options) {
  let dataset = await imported(table(weeks(2026, 40, 51, 30)), options);
  for (const rows of [weeks(2026, 40, 52, 30), weeks(2027, 1, 1, 30)])
    ({ dataset } = await updating(dataset, table(rows)));
  return dataset;
}

it.each(['iso', 'mmwr', 'weeknum'])('finds the %s week of every day', (system) => {
  for (const day of range(isoDay('2019-12-01'), isoDay('2029-02-01'))) {
    const { year, week } = weekOf(day, system);
    expect(range(7)).toContain(weekEnd(year, week, system) - day);
  }
});

it('tells of a week 53 that is missing between two files, or two exports', async () => {
  const [old, fresh] = [table(weeks(2026, 40, 52)), table(weeks(2027, 1, 2))];
  const missing = /Week 53 of 2026 is missing/;
  expect(notices(await reading(fresh, {}, { content: old }))).toMatch(missing);
  expect(notices(await updating(await imported(old), fresh))).toMatch(missing);
  expect(notices(await reading(fresh, { 'week-system': 'mmwr' }, { content: old }))).not.toMatch(missing);
  expect(notices(await updating(await imported(table(weeks(2026, 40, 53))), fresh))).not.toMatch(missing);
});

it('moves a project to the right calendar, as if it had been read so from the start', async () => {
  const options = { 'week-system': 'mmwr' };
  const next = { content: table(weeks(2027, 1, 2)), options };
  const [mended, right] = [
    await updating(await project(), next),
    await updating(await project(options), next),
  ];
  expect(mended.dataset).toEqual(right.dataset);
  expect(mended.changes).toEqual(right.changes);
  expect(notices(mended)).toMatch(/now dated as MMWR weeks/);
  expect(knownAsOf(mended.dataset.regions[0], isoDay('2027-01-02')).values.at(-1)).toBe(122);
});

it('joins the two parts of a week that turns out to be cut', async () => {
  const base = await imported(table(weeks(2026, 51, 52), '2026,53,110,0', '2027,1,40,0'));
  const options = { 'week-system': 'weeknum' };
  const { dataset } = await updating(base, { content: table(weeks(2027, 2, 2)), options });
  expect(outline(dataset)).toEqual({ All: '2026-12-19/7: 151 152 150 102' });
});

it('keeps a week 53 that the other calendar has no place for', async () => {
  const base = await imported(table(weeks(2026, 50, 53)));
  const { files } = await updating(base, {
    content: table(weeks(2027, 1, 2)),
    options: { 'week-system': 'mmwr' },
  });
  expect(files[0].problem.message).toBe('The earlier data have a week 53 of 2026, and MMWR weeks have none.');
});
