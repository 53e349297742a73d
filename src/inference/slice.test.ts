import { expect, it } from 'vitest';
import { Rng } from '../stats/rng';
import { mean, variance } from '../stats/summary';
import { sliceSample } from './slice';

it.each([0.3, 5, 100])('draws from Gamma(3, 1) with width %d, ending on the value returned', (width) => {
  const rng = new Rng(1);
  let asked = NaN;
  const logDensity = (x) => {
    asked = x;
    return x > 0 ? 2 * Math.log(x) - x : -Infinity;
  };
  const draws = [1];
  let endedElsewhere = 0;
  while (draws.length < 20_000) {
    draws.push(sliceSample(logDensity, draws.at(-1), width, rng));
    if (asked !== draws.at(-1)) endedElsewhere++;
  }
  expect(endedElsewhere).toBe(0);
  expect(Math.abs(mean(draws) - 3)).toBeLessThan(0.06);
  expect(Math.abs(variance(draws) - 3)).toBeLessThan(0.2);
});
