import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BorderedBand } from './bordered-band';
import { choleskyInPlace, multiplyLower, solveLower, solveLowerTransposed } from './cholesky';
import { drawNegativeBinomial, drawPoisson } from './counts';
import { Rng } from './rng';
import { selectQuantiles } from './select';
import { mean, quantile, variance } from './summary';

it.each([
  ['uniform', (rng) => rng.uniform(), 0.5, 1 / 12],
  ['normal', (rng) => rng.normal(), 0, 1],
  ['gamma 0.5', (rng) => rng.gamma(0.5), 0.5, 0.5],
  ['gamma 7', (rng) => rng.gamma(7), 7, 7],
  ['beta', (rng) => rng.beta(4, 1), 0.8, 4 / 150],
  ['small Poisson', (rng) => drawPoisson(rng, 2.5), 2.5, 2.5],
  ['large Poisson', (rng) => drawPoisson(rng, 40), 40, 40],
  ['negative binomial', (rng) => drawNegativeBinomial(rng, 30, 5), 30, 210],
])('draws %s with its mean and variance', (name, draw, expectedMean, expectedVariance) => {
  const rng = new Rng(1, name);
  const draws = Float64Array.from({ length: 200_000 }, () => draw(rng));
  expect(Math.abs(mean(draws) - expectedMean)).toBeLessThan(4 * Math.sqrt(expectedVariance / draws.length));
  expect(Math.abs(variance(draws) / expectedVariance - 1)).toBeLessThan(0.03);
});

it('repeats a stream, and keeps neighbouring streams uncorrelated', () => {
  const firsts = Array.from({ length: 20_000 }, (_, k) => new Rng(7, k).normal());
  expect(new Rng(7, 3).normal()).toBe(firsts[3]);
  expect(new Set(firsts).size).toBe(firsts.length);
  expect(Math.abs(mean(firsts.slice(1).map((value, k) => value * firsts[k])))).toBeLessThan(0.03);
});

it('selects the quantiles that a sort gives', () => {
  const whole = fc.integer({ min: -30, max: 30 });
  // Ties, and a tail that leaves most values in one bucket.
  const values = fc.oneof(
    ...[whole, whole.map((k) => 1.5 ** k)].map((value) =>
      fc.array(value, { minLength: 1, maxLength: 80, size: 'max' }),
    ),
  );
  const levels = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { maxLength: 9 });
  const usual = fc.constant([0, 0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975, 1]);
  fc.assert(
    fc.property(values, fc.oneof(levels, usual), (numbers, unsorted) => {
      const probabilities = unsorted.toSorted((a, b) => a - b);
      const out = new Float64Array(probabilities.length);
      selectQuantiles(Float64Array.from(numbers), probabilities, out);
      for (const [k, p] of probabilities.entries()) expect(out[k]).toBeCloseTo(quantile(numbers, p), 9);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('factors and solves a bordered band as the dense routines do', () => {
  const shape = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.nat(5), fc.nat(3), fc.nat());
  fc.assert(
    fc.property(shape, ([banded, bandwidth, borderRows, seed]) => {
      const rng = new Rng(seed);
      const matrix = new BorderedBand(banded, bandwidth, borderRows);
      const { size } = matrix;
      const dense = new Float64Array(size * size);
      for (let i = 0; i < size; i++) {
        for (let j = i < banded ? Math.max(0, i - bandwidth) : 0; j <= i; j++) {
          dense[i * size + j] = rng.uniform() + (i === j ? size : -0.5);
          matrix.add(i, j, dense[i * size + j]);
        }
      }
      const b = Float64Array.from({ length: size }, () => rng.normal());
      const product = b.map((_, i) =>
        b.reduce((s, x, j) => s + x * dense[Math.max(i, j) * size + Math.min(i, j)], 0),
      );
      choleskyInPlace(dense, size);
      expect(matrix.factor()).toBeCloseTo(
        b.reduce((s, _, i) => s + Math.log(dense[i * size + i]), 0),
        9,
      );

      const [viaBand, viaDense, rebuilt] = [product.slice(), product.slice(), b.slice()];
      matrix.solveLower(viaBand);
      matrix.solveLowerTransposed(viaBand);
      solveLower(dense, size, viaDense);
      solveLowerTransposed(dense, size, viaDense);
      matrix.multiplyLowerTransposed(rebuilt);
      multiplyLower(dense, size, rebuilt);
      for (let i = 0; i < size; i++) {
        expect(viaBand[i]).toBeCloseTo(b[i], 9);
        expect(viaDense[i]).toBeCloseTo(b[i], 9);
        expect(rebuilt[i]).toBeCloseTo(product[i], 9);
      }
    }),
    { seed: 1 },
  );
});

it('a reseeded generator is as a new one', () => {
  const draws = (rng) => [rng.normal(), rng.uniform(), rng.integer(1000)];
  const used = new Rng(9);
  used.normal();
  expect(draws(used.reseed(4, 17))).toEqual(draws(new Rng(4, 17)));
  expect(draws(used.reseed(4))).toEqual(draws(new Rng(4)));
});
