import { expect, test } from 'vitest';
import { seriesOf } from '../../testing/datasets';
import { readReports } from './reports';

const spans = (cases, rest?) =>
  readReports(seriesOf(cases, rest), undefined).reports.map(({ first, last, count }) => [first, last, count]);

test('a large report after zeros covers them, and a small one does not', () => {
  expect(spans([30, 0, 0, 90, 2, 0, 3]).join(' ')).toBe('0,0,30 1,3,90 4,4,2 5,5,0 6,6,3');
});

test('a missing day is left out of new counts, but is covered by the next entry of a running total', () => {
  const cases = [500, 10, Number.NaN, 20, 10];
  expect(spans(cases).join(' ')).toBe('0,0,500 1,1,10 3,3,20 4,4,10');
  expect(spans(cases, { fromCumulative: true }).join(' ')).toBe('0,0,10 1,2,20 3,3,10');
});

test('a weekly report covers its week', () => {
  expect(spans([5, 0, 50], { step: 7 }).join(' ')).toBe('0,6,5 7,13,0 14,20,50');
});

test('zeros at the end are awaited in a busy series and real in a quiet one', () => {
  expect(readReports(seriesOf([40, 50, 60, 0, 0]), undefined)).toMatchObject({
    days: 3,
    notices: [expect.stringContaining('not yet reported')],
  });
  expect(readReports(seriesOf([4, 2, 1, 0, 0]), undefined)).toMatchObject({ days: 5, notices: [] });
});

test('a long series is cut to its recent part unless a first day is given', () => {
  const series = seriesOf(new Array(400).fill(9));
  expect(readReports(series, undefined).days).toBe(120);
  expect(readReports(series, series.start + 100).days).toBe(300);
});
