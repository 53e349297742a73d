import { expect, test } from 'vitest';
import { Rng } from '../stats/rng';
import { mean, variance } from '../stats/summary';
import { ShortHmc } from './short-hmc';

test('recovers the moments of a skewed target', () => {
  // x is the log of a Gamma(3, 1) variable.
  const target = {
    dimension: 1,
    logDensity([x], gradient) {
      gradient[0] = 3 - Math.exp(x);
      return 3 * x - Math.exp(x);
    },
  };
  const hmc = new ShortHmc(1, new Rng(1));
  hmc.stepSize = 0.6;
  hmc.logDensity = target.logDensity(hmc.position, hmc.gradient);
  const draws = Array.from({ length: 40_000 }, () => {
    hmc.transition(target);
    return Math.exp(hmc.position[0]);
  });
  expect(mean(draws)).toBeCloseTo(3, 1);
  expect(variance(draws) / 3).toBeCloseTo(1, 1);
});
