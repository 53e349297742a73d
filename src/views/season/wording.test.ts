import { expect, test } from 'vitest';
import { isoDay } from '../../data/days';
import { fitNow } from '../../engine/fit-now';
import { fitted } from '../../testing/datasets';
import { hasSharedData, loadShared } from '../../testing/shared-data';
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
    peakHeadline(
      { peak: { chancePast, day: { first, median, last } } },
      { trend: 'unclear', latest: {} },
      false,
    ),
  ).toBe(words);
});

test.each([
  ['declining', '2026-10-24', 'The last wave probably peaked in the week to 25 Jul'],
  ['growing', '2026-10-24', 'Rising again, after a peak in the week to 25 Jul'],
  ['likely growing', '2026-08-01', 'At the top of the wave, probably in the week to 25 Jul'],
])('a past peak beside "%s" on %s reads "%s"', (trend, to, words) => {
  const season = { peak: { chancePast: 0.99, day: { median: isoDay('2026-07-25') } }, endsBeforeWave: true };
  expect(peakHeadline(season, { trend, to: isoDay(to), latest: {} }, false)).toBe(words);
});

test('paths that end near their peak do not level off', () => {
  const endingAt = (last) =>
    levelsOff({ weeks: { median: [20, 100, last] }, peak: { size: { median: 100 } } });
  expect([endingAt(10), endingAt(80)]).toEqual([true, false]);
});

test.each([
  ['a fall over New Year', 7, 'likely declining', { fallMayReverse: true }, false],
  ['a doubtful fall months after it', 70, 'unclear', { fallMayReverse: true }, true],
  ['a guessed week just after it', 7, 'unclear', { range: [50, 400] }, false],
  ['a guessed week in a sure fall', 7, 'declining', { range: [50, 80] }, true],
  ['a jump that is the peak itself', 0, 'unclear', { isSpike: true }, false],
])('whether the peak is called past beside %s', (_, since, trend, latest, isPast) => {
  const median = isoDay('2025-01-04');
  expect(
    peakHeadline(
      { peak: { chancePast: 0.9, day: { median } } },
      { trend, to: median + since, latest },
      false,
    ),
  ).toBe(isPast ? 'Probably peaked in the week to 4 Jan' : 'The peak may or may not have passed');
});

// They peaked in February.
test.skipIf(!hasSharedData).each(['Tennessee', 'Kansas', 'Oregon'])(
  'influenza in %s is not said to have peaked on 11 January 2025',
  async (region) => {
    const request = { region, model: 'auto', horizon: 0, seed: 1, season: true, asOf: isoDay('2025-01-11') };
    const result = fitted(await fitNow({ ...request, dataset: await loadShared('cdc-flu') }));
    expect(peakHeadline(result.season, result, false)).toBe('The peak may or may not have passed');
  },
);
