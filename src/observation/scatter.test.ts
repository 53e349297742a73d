import { expect, test } from 'vitest';
import { drawNegativeBinomial } from '../stats/counts';
import { Rng } from '../stats/rng';
import { mean } from '../stats/summary';
import { Scatter } from './scatter';

function meanScatter(size, pattern) {
  const rng = new Rng(1);
  const days = new Float64Array(7 * 600).map((_, day) =>
    drawNegativeBinomial(rng, 100 * pattern[day % 7], size),
  );
  const scatter = new Scatter();
  return mean(
    Array.from({ length: 600 }, (_, week) => {
      scatter.add(days, 7 * week + 6);
      return scatter.latest;
    }),
  );
}

test('it finds the variance of the log of a week’s total, beyond chance', () => {
  // Seven independent days of size k have a squared coefficient of variation of 1 / 7k more than Poisson counts.
  for (const size of [2, 10]) expect(meanScatter(size, [1, 1, 1, 1, 1, 1, 1]) * 7 * size).toBeCloseTo(1, 0.7);
});

test('a weekday pattern is no scatter', () => {
  expect(meanScatter(1e6, [3, 1, 1, 1, 1, 0, 0])).toBeLessThan(0.001);
});
