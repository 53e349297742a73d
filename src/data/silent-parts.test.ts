import { expect, test } from 'vitest';
import { seriesOf } from '../testing/datasets';
import { withSilentParts } from './silent-parts';
import { sumSeries } from './sum-series';

/** Twenty like places over twelve weeks, of which the first have been at zero for so many. */
function cutWeeks(...silentFor) {
  const parts = Array.from({ length: 20 }, (_, k) =>
    seriesOf(new Array(12).fill(100).fill(0, 12 - (silentFor[k] ?? 0)), { step: 7 }),
  );
  return withSilentParts(sumSeries(parts), parts).incomplete;
}

test('a total is cut from when its silent places together matter', () => {
  expect(cutWeeks(5)).toBeUndefined();
  expect(cutWeeks(5, 2, 1)).toEqual([10, 11]);
  expect(cutWeeks(5, 5, 1)).toEqual([7, 8, 9, 10, 11]);
});
