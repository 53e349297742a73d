import { expect, test } from 'vitest';
import { seriesOf } from '../../../testing/datasets';
import { byWeek, isPatchy } from './weekly-view';

const repeated = (week, weeks = 12) => seriesOf(Array.from({ length: 7 * weeks }, (_, day) => week[day % 7]));

test.each([
  ['steady counts', repeated([9, 11, 10, 12, 10, 6, 5]), false],
  ['working days', repeated([9, 11, 10, 12, 10, 0, 0]), false],
  ['two batches a week, with a trickle between', repeated([1, 25, 1, 2, 18, 1, 1]), true],
  ['a few cases a day', repeated([3, 4, 2, 5, 3, 2, 4]), true],
  ['single cases', repeated([0, 1, 0, 0, 2, 0, 1]), true],
  ['those of a young outbreak', repeated([0, 1, 0, 0, 2, 0, 1], 5), false],
])('whether %s are drawn by the week', (_, series, patchy) => {
  expect(isPatchy(series)).toBe(patchy);
});

test('weeks end on the day given, are whole, and leave out a running total’s opening balance', () => {
  const series = seriesOf([500, ...Array.from({ length: 22 }, (_, day) => day + 1)]);
  const weeks = (rest) => byWeek({ ...series, ...rest }, series.start + 13);
  expect(weeks({})).toMatchObject({ start: series.start + 6, values: Float64Array.of(521, 70, 119) });
  expect(weeks({ fromCumulative: true })).toMatchObject({ step: 7, values: Float64Array.of(70, 119) });
});
