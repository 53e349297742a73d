import erfinv from '@stdlib/math-base-special-erfinv';
import gammaln from '@stdlib/math-base-special-gammaln';
import { expect, it } from 'vitest';
import { normalQuantile } from './normal-quantile';
import { Rng } from './rng';
import { logGamma } from './special';

it('has the log gamma function of @stdlib, from 1e-9 to 1e13', () => {
  const rng = new Rng(1);
  for (const x of [1, 2, 0.5, 12, ...Array.from({ length: 5000 }, () => 10 ** (22 * rng.uniform() - 9))])
    expect(Math.abs(logGamma(x) - gammaln(x)) / Math.max(1, gammaln(x)), `${x}`).toBeLessThan(1e-13);
  expect(logGamma(0)).toBe(Infinity);
});

it('has its normal quantiles', () => {
  const rng = new Rng(2);
  for (let k = 0; k < 5000; k++) {
    const p = rng.uniform() ** (1 + (k % 2));
    expect(normalQuantile(p) / (Math.SQRT2 * erfinv(2 * p - 1)), `${p}`).toBeCloseTo(1, 8);
  }
  expect([0, 0.5, 1].map(normalQuantile)).toEqual([-Infinity, 0, Infinity]);
});
