import { expect, test } from 'vitest';
import { isoDay } from '../../data/days';
import { levelsOff, peakHeadline } from './wording';

test.each([
  [0.1, 'Peak likely between 3 Jan and 23 Jan'],
  [0.25, 'The peak is more likely ahead than past'],
  [0.5, 'The peak may or may not have passed'],
  [0.75, 'The peak may or may not have passed'],
  [0.9, 'Probably peaked in the week to 16 Jan'],
])('a chance of %f that the peak has passed reads "%s"', (chancePast, words) => {
  const [first, median, last] = ['2027-01-09', '2027-01-16', '2027-01-23'].map(isoDay);
  expect(
    peakHeadline({ peak: { chancePast, day: { first, median, last } } }, { trend: 'unclear' }, false),
  ).toBe(words);
});

test.each([
  ['declining', '2026-10-24', 'The last wave probably peaked in the week to 25 Jul'],
  ['growing', '2026-10-24', 'Rising again, after a peak in the week to 25 Jul'],
  ['likely growing', '2026-08-01', 'At the top of the wave, probably in the week to 25 Jul'],
])('a past peak beside "%s" on %s reads "%s"', (trend, to, words) => {
  const season = { peak: { chancePast: 0.99, day: { median: isoDay('2026-07-25') } }, endsBeforeWave: true };
  expect(peakHeadline(season, { trend, to: isoDay(to) }, false)).toBe(words);
});

test('paths that end near their peak do not level off', () => {
  const endingAt = (last) =>
    levelsOff({ weeks: { median: [20, 100, last] }, peak: { size: { median: 100 } } });
  expect([endingAt(10), endingAt(80)]).toEqual([true, false]);
});
