import { expect, test } from 'vitest';
import { knownAsOf } from '../data/as-of';
import { Rng } from '../stats/rng';
import { sum } from '../stats/summary';
import { datasetOf, seriesOf } from '../testing/datasets';
import { simulateLineList } from '../testing/outbreaks';
import { hasSharedData, loadShared } from '../testing/shared-data';
import { unsettledDays } from './settled';

const daysOf = (series, reading) => unsettledDays(datasetOf([series]), [series], reading);

test('complete counts are all outcomes, unless the user says otherwise', () => {
  const steady = seriesOf(new Array(60).fill(100));
  expect([daysOf(steady), daysOf(steady, { incompleteDays: 5 })]).toEqual([0, 5]);
});

test('a line list’s outcomes end where late reports begin to matter', () => {
  const whole = simulateLineList(() => 200, 90, new Rng(1));
  const known = knownAsOf(whole, whole.start + 79);
  const end = 80 - daysOf(known);
  const completeness = (first, last) =>
    sum(known.values.subarray(first, last)) / sum(whole.values.subarray(first, last));
  expect(completeness(end - 7, end)).toBeGreaterThan(0.97);
  expect(completeness(end, end + 3)).toBeLessThan(0.95);
});

test.skipIf(!hasSharedData)('the hubs’ last week is no outcome yet', async () => {
  for (const id of ['cdc-flu', 'cdc-covid', 'cdc-rsv']) {
    const dataset = await loadShared(id);
    expect([7, 14], id).toContain(unsettledDays(dataset, dataset.regions));
  }
});
