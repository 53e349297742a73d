import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { dayToDate, isoDay } from '../data/days';
import { islamicDays, lunarNewYear } from './moon';

const YEARS = range(2010, 2041);

/** The days of those years that have this month and day in one of the runtime's own calendars. */
function daysOf(calendar, month, day) {
  const format = new Intl.DateTimeFormat('en', {
    calendar,
    timeZone: 'UTC',
    month: 'numeric',
    day: 'numeric',
  });
  return range(isoDay('2010-01-01'), isoDay('2041-01-01')).filter(
    (each) => format.format(dayToDate(each)) === `${month}/${day}`,
  );
}

it.each([
  ['the Lunar New Year', YEARS.map(lunarNewYear), ['chinese', 1, 1]],
  ['Eid al-Fitr', YEARS.flatMap((year) => islamicDays(year, 10, 1)), ['islamic-umalqura', 10, 1]],
  ['Eid al-Adha', YEARS.flatMap((year) => islamicDays(year, 12, 10)), ['islamic-umalqura', 12, 10]],
])('dates %s to within a day, and mostly exactly', (_, ours, date) => {
  const theirs = daysOf(...date);
  expect(ours).toHaveLength(theirs.length);
  const errors = ours.map((day, k) => Math.abs(day - theirs[k]));
  expect(Math.max(...errors)).toBeLessThanOrEqual(1);
  expect(errors.filter((error) => error > 0).length).toBeLessThan(ours.length / 4);
});
