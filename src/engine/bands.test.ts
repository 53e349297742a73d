import { expect, it } from 'vitest';
import { totalAndPeak } from './bands';
import { Columns } from './columns';

/** One value for each draw and period. */
function pathsOf(draws, step = 1) {
  const columns = new Columns(draws[0].length, draws.length);
  for (let i = 0; i < columns.count; i++) columns.column(i).set(draws.map((draw) => draw[i]));
  return { grid: { start: 100 + step, step, length: columns.count }, columns };
}

it('finds the peak in whole weeks, and not on the day of a batch', () => {
  const daily = pathsOf([[0, 0, 50, 0, 0, 0, 0, ...Array(7).fill(9), 99]]);
  expect(totalAndPeak(daily, [101, 115], 100).peak).toMatchObject({ median: 63, day: 114 });
  expect(totalAndPeak(daily, [101, 105], 100)).toMatchObject({ total: { median: 50 }, peak: undefined });
});

it('gives the peak of the middle line, whatever single draws do', () => {
  const weekly = pathsOf(
    [
      [90, 20, 10],
      [10, 20, 90],
      [10, 20, 10],
    ],
    7,
  );
  expect(totalAndPeak(weekly, [101, 123], 102).peak).toMatchObject({ median: 20, day: 114, q975: 90 });
});
