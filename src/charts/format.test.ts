import { expect, it } from 'vitest';
import { formatDay, isoDay } from '../data/days';
import { formatCompact, formatEstimate, formatNumber, formatPeople } from './format';

it.each([
  [12_345, '12,000'],
  [996, '1,000'],
  [7.26, '7.3'],
  [999_999, '1 million'],
  [2_449_000, '2.4 million'],
  [-1_750_000_000, '−1.8 billion'],
  [0.001, '0'],
  [Number.NaN, '–'],
  [Number.POSITIVE_INFINITY, '–'],
])('writes the estimate %d as %s', (value, text) => {
  expect(formatEstimate(value)).toBe(text);
});

it('rounds people once', () => {
  expect([284.5, 164.7, 9.6, 14.4].map(formatPeople)).toEqual(['280', '160', '10', '14']);
});

it('writes people whole, axes short and days by their kind', () => {
  expect([
    formatPeople(3.4),
    formatPeople(-0.2),
    formatCompact(2500),
    formatCompact(25_000),
    formatNumber(0.01234),
  ]).toEqual(['3', '0', '2.5k', '25k', '0.0123']);
  expect([formatDay(isoDay('2020-06-05'), true), formatDay(12, false)]).toEqual(['5 Jun 2020', 'day 12']);
});
