import { expect, test } from 'vitest';
import { dayAt } from '../data/series';
import { seriesOf } from '../testing/datasets';
import { observedWeek, reportedWeek } from './week-totals';

const series = seriesOf([1, 2, 3, 4, 5, 6, 7, 8, Number.NaN, 10]);
const counted = { series, counts: series.values };

test('a week before the series begins has no cases, whatever came later', () => {
  for (const index of [-1, -2, -5, -20]) {
    expect(observedWeek(counted, dayAt(series, index))).toBe(0);
    expect(reportedWeek(counted, dayAt(series, index))).toBe(0);
  }
});

test('the observed week makes up for a missing day, and the reported one does not', () => {
  expect(observedWeek(counted, dayAt(series, 7))).toBe(35);
  expect(observedWeek(counted, dayAt(series, 9))).toBeCloseTo((40 / 6) * 7);
  expect(reportedWeek(counted, dayAt(series, 9))).toBeNaN();
});
