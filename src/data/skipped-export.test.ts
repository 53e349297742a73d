import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { imported, updating } from '../testing/import-files';
import { formatIsoDay, isoDay } from './days';
import { describeChanges, doubtAbout } from './import/describe-changes';
import { findRegion } from './series';

const MONDAY = isoDay('2024-10-07');
const dateOf = (day) => formatIsoDay(MONDAY + day);

describe('weekly counts by place', () => {
  const SIZES = { North: 200, South: 120, East: 80 };
  const table = (weeks, places = Object.keys(SIZES), more = 0) =>
    [
      'week_ending,district,new cases',
      ...weeks.flatMap((week) =>
        places.map((place) => `${dateOf(7 * week + 5)},${place},${SIZES[place] + 9 * (week % 4) + more}`),
      ),
    ].join('\n');
  async function given(...exports) {
    let last = { dataset: await imported(table(range(12)), { whole: 'add' }) };
    for (const text of exports) last = await updating(last.dataset, text);
    return last;
  }
  const numbers = ({ dataset }) =>
    ['All', 'North', 'East'].map((name) => findRegion(dataset, name)).map((s) => [s.values, s.incomplete]);
  const told = ({ changes, dataset }) => describeChanges(changes, dataset).join(' ');

  it('names a skipped week, and takes it afterwards', async () => {
    const skipping = await given(table([13]));
    expect(told(skipping)).toContain('no counts from 29 Dec 2024 to 4 Jan 2025');
    expect(doubtAbout(skipping.changes)).toBeUndefined();
    const filled = await given(table([13]), table([12]));
    expect(told(filled)).toMatch(/^3 missing values filled in/);
    expect(numbers(filled)).toEqual(numbers(await given(table([12, 13]))));
  });

  it('adds a late place to a week before the last', async () => {
    const filled = await given(table([12], ['South', 'East']), table([13]), table([12], ['North']));
    expect(numbers(filled)).toEqual(numbers(await given(table([12, 13]))));
  });

  it('keeps the last week incomplete while that place is late for it too', async () => {
    const others = ['South', 'East'];
    const { dataset } = await given(table([12], others), table([13], others), table([12], ['North']));
    expect(findRegion(dataset, 'All').incomplete).toEqual([13]);
    expect(findRegion(dataset, 'All').values[12]).toBe(400);
  });

  it('still refuses an older export, whether it changes counts or adds none', async () => {
    for (const older of [table([11, 12], undefined, -1), table([10, 11])])
      expect((await given(table([13]), older)).dataset).toBeUndefined();
  });
});

describe('a list of the latest reports', () => {
  const list = (first, last, perDay = 6) =>
    [
      'onset_date,report_date',
      ...range(first, last + 1)
        .filter((day) => day % 7 < 5)
        .flatMap((day) => range(perDay).map((k) => `${dateOf(day - 1 - (k % 4))},${dateOf(day)}`)),
    ].join('\n');
  const changesAfter = async (next, perDay) =>
    (
      await updating(
        await imported(list(0, 55, perDay), {
          'date-column': 'onset_date',
          'version-column': 'report_date',
          layout: 'line-list',
        }),
        next,
      )
    ).changes;

  it('is doubted after a skipped week', async () => {
    const changes = await changesAfter(list(63, 69));
    expect(changes.skipped).toEqual({ from: MONDAY + 54, to: MONDAY + 62, ofReports: true, isLong: true });
    expect(doubtAbout(changes)).toMatch(/skipped/);
  });

  it('is not doubted after a weekend or a holiday, or where cases are few', async () => {
    expect((await changesAfter(list(56, 62))).skipped).toBeUndefined();
    expect(doubtAbout(await changesAfter(list(58, 62)))).toBeUndefined();
    expect((await changesAfter(list(63, 69, 1), 1)).skipped).toBeUndefined();
  });
});
