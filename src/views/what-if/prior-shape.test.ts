import { expect, it } from 'vitest';
import { PRIOR_FAMILIES } from '../../models/priors';
import { hardlyInformed, priorQuantiles } from './prior-shape';

const Z = 1.959964;

it.each([
  ['normal', [1, 2], (p) => 1 + 2 * Z * Math.sign(p - 0.5)],
  ['lognormal', [1, 0.5], (p) => Math.exp(1 + 0.5 * Z * Math.sign(p - 0.5))],
  ['gamma', [1, 2], (p) => -Math.log(1 - p) / 2],
  ['beta', [4, 1], (p) => p ** 0.25],
  ['inverseGammaVariance', [1, 1], (p) => Math.sqrt(-1 / Math.log(p))],
])('finds the quantiles of a %s prior to within a step of its grid', (family, exact, quantile) => {
  const probabilities = [0.025, 0.5, 0.975];
  const found = priorQuantiles(family, PRIOR_FAMILIES[family].fromExact(...exact), probabilities);
  for (const [i, p] of probabilities.entries())
    expect(Math.abs(found[i] / quantile(p) - 1)).toBeLessThan(0.025);
});

it('says that the data hardly inform a prior that they neither narrow nor move', () => {
  const prior = { centre: 0, spread: 1 };
  const same = Float64Array.from(
    priorQuantiles(
      'normal',
      prior,
      Array.from({ length: 99 }, (_, i) => (i + 1) / 100),
    ),
  );
  expect(hardlyInformed('normal', prior, same)).toBe(true);
  expect(
    hardlyInformed(
      'normal',
      prior,
      same.map((value) => value / 2),
    ),
  ).toBe(false);
  expect(
    hardlyInformed(
      'normal',
      prior,
      same.map((value) => value + 1.5),
    ),
  ).toBe(false);
});
