import { expect, it } from 'vitest';
import { seriesOf } from '../../../testing/datasets';
import { comesInBatches, spreadBatches } from './batches';

const reportedEvery = (days, count) =>
  seriesOf(Array.from({ length: 71 }, (_, day) => (day % days === 0 ? count : 0)));

it('spreads weekly reports in a daily series over their days', () => {
  expect(comesInBatches(reportedEvery(7, 700))).toBe(true);
  expect([...spreadBatches(reportedEvery(7, 700)).values.slice(-14)]).toEqual(Array(14).fill(100));
});

it('leaves daily reports and rare single cases as they are', () => {
  expect([reportedEvery(1, 700), reportedEvery(7, 1)].map(comesInBatches)).toEqual([false, false]);
});
