import { range } from 'd3-array';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { imported, outline } from '../../../testing/import-files';
import { formatIsoDay, isoDay } from '../../days';

beforeEach(() => vi.useFakeTimers({ toFake: ['Date'], now: new Date('2027-01-18T12:00') }));
afterEach(() => vi.useRealTimers());

const [FIRST, LAST] = [isoDay('2026-01-01'), isoDay('2027-01-17')];
const DATED = { 'date-column': 'onset_date' };
/** Over a year of cases, two a day, each reported within four days. */
const CASES = range(2 * (LAST - FIRST + 1))
  .map((k) => [FIRST + (k >> 1), FIRST + (k >> 1) + (k % 5)])
  .filter(([, report]) => report <= LAST)
  .map((days) => days.map(formatIsoDay));

const slip = (date, k) => (k % 3 === 0 ? date.replace('2027', '2026') : date);
const list = (rows) => ['id,onset_date,report_date', ...rows.map((row, id) => `${id},${row}`)].join('\n');
const read = async (rows) => (await imported(list(rows), DATED)).regions;

it.each([
  ['onset', CASES.map(([onset, report], k) => [slip(onset, k), report])],
  ['onset, sorted as typed', CASES.map(([onset, report], k) => [slip(onset, k), report]).sort()],
  ['report', CASES.map(([onset, report], k) => [onset, slip(report, k)])],
  ['both', CASES.map((dates, k) => dates.map((date) => slip(date, k)))],
])('mends the old year in a year-long list’s dates of %s', async (_, rows) => {
  expect(await read(rows)).toEqual(await read(CASES));
});

it('mends it in a year-long weekly table', async () => {
  const right = [
    'week_ending,new cases',
    ...range(55).map((k) => `${formatIsoDay(FIRST + 2 + 7 * k)},${k % 9}`),
  ];
  const slipped = right.map((row, k) => (k > 53 ? row.replace('2027', '2026') : row));
  expect(outline(await imported(slipped.join('\n')))).toEqual(outline(await imported(right.join('\n'))));
});

it('leaves last January’s cases there when a year’s backlog is entered', async () => {
  const backlog = CASES.map(([onset, report], k) => [onset, k % 4 === 0 ? '2027-01-17' : report]);
  expect((await read(backlog))[0].values).toEqual((await read(CASES))[0].values);
});

it('leaves them there when each place starts again in January', async () => {
  const rows = ['Ash', 'Elm'].flatMap((place) => CASES.map(([onset], k) => `${place}${k},${onset},${place}`));
  const { regions } = await imported(['id,onset_date,county', ...rows].join('\n'));
  expect(regions[1].values).toEqual(regions[0].values);
});
