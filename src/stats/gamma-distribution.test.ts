import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gammaCdf, gammaQuantile } from './gamma-distribution';
import { normalCdf } from './normal';

/** For a whole shape, the chance that a Poisson count of mean x reaches it. */
function poissonTail(x, shape) {
  let below = 0;
  for (let k = 0, logTerm = -x; k < shape; logTerm += Math.log(x / ++k)) below += Math.exp(logTerm);
  return 1 - below;
}

const shapes = fc.integer({ min: 1, max: 2000 });

test('the distribution function has its closed forms', () => {
  fc.assert(
    fc.property(shapes, fc.double({ min: 0.1, max: 3, noNaN: true }), (shape, x) => {
      expect(gammaCdf(shape * x, shape)).toBeCloseTo(poissonTail(shape * x, shape), 9);
      expect(gammaCdf(x, 0.5)).toBeCloseTo(2 * normalCdf(Math.sqrt(2 * x)) - 1, 9);
    }),
    { seed: 1 },
  );
});

test('the quantile inverts it', () => {
  fc.assert(
    fc.property(shapes, fc.constantFrom(0.025, 0.5, 0.975), (shape, p) => {
      expect(poissonTail(gammaQuantile(p, shape), shape)).toBeCloseTo(p, 7);
    }),
    { seed: 1 },
  );
});

test.each([2e3, 1e5, 1e7])('at a shape of %d it meets the Wilson–Hilferty limit', (shape) => {
  const limit = shape * (1 - 1 / (9 * shape) + 1.959964 / Math.sqrt(9 * shape)) ** 3;
  expect(gammaQuantile(0.975, shape) / limit).toBeCloseTo(1, 5);
});
