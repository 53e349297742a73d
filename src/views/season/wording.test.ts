import { expect, test } from 'vitest';
import { isoDay } from '../../data/days';
import { peakHeadline } from './wording';

test.each([
  [0.1, 'Peak likely between 3 Jan and 23 Jan'],
  [0.25, 'The peak is more likely ahead than past'],
  [0.5, 'The peak may or may not have passed'],
  [0.75, 'The peak may or may not have passed'],
  [0.9, 'Probably peaked in the week to 16 Jan'],
])('a chance of %f that the peak has passed reads "%s"', (chancePast, words) => {
  const [first, median, last] = ['2027-01-09', '2027-01-16', '2027-01-23'].map(isoDay);
  expect(peakHeadline({ peak: { chancePast, day: { first, median, last } } }, false)).toBe(words);
});
