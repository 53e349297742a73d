import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Rng } from '../stats/rng';
import { standardDeviation } from '../stats/summary';
import { diagnose, geweke, rankHistograms } from './diagnostics';
import { sortingOrder } from './ranks';

/** Stationary AR(1) chains, whose ESS is n (1 − φ) / (1 + φ). */
function chains(phi, length, seed = 1, count = 4) {
  const rng = new Rng(seed);
  let x = 0;
  return new Float64Array(count * length).map((_, i) => {
    x = i % length === 0 ? rng.normal() : phi * x + Math.sqrt(1 - phi * phi) * rng.normal();
    return x;
  });
}

it.each([-0.3, 0, 0.5, 0.9, 0.98])('finds the ESS of an AR(1) with φ = %f', (phi) => {
  const { ess, rhat } = diagnose(chains(phi, 40_000), 4);
  expect(Math.abs(ess / ((160_000 * (1 - phi)) / (1 + phi)) - 1)).toBeLessThan(0.12);
  expect(rhat).toBeLessThan(1.01);
});

it('gives independent draws a full tail ESS, and ignores a monotone transform', () => {
  const draws = chains(0, 5001);
  const plain = diagnose(draws, 4);
  expect(Math.abs(plain.tailEss / 20_000 - 1)).toBeLessThan(0.1);
  expect(
    diagnose(
      draws.map((x) => Math.exp(8 * x)),
      4,
    ).ess,
  ).toBeCloseTo(plain.ess, 6);
});

it.each([
  ['a shifted chain', (x, i) => x + (i < 1000 ? 1 : 0)],
  ['a narrower chain', (x, i) => x * (i < 1000 ? 0.3 : 1)],
  ['a shared drift', (x, i) => x + (i % 1000) / 700],
  ['stuck chains', (_, i) => Math.floor(i / 1000)],
])('flags %s', (_, change) => {
  expect(diagnose(chains(0, 1000).map(change), 4).rhat).toBeGreaterThan(1.03);
});

it("makes Geweke's z standard normal on stationary chains, and large on a drift", () => {
  const scores = Array.from({ length: 300 }, (_, seed) => geweke(chains(0.5, 2000, seed, 1)));
  expect(Math.abs(standardDeviation(scores) - 1)).toBeLessThan(0.15);
  expect(geweke(chains(0, 2000, 1, 1).map((x, i) => x + i / 1000))).toBeLessThan(-5);
});

it('counts ranks by chain', () => {
  expect(rankHistograms(Float64Array.of(1, 2, 3, 8, 4, 5, 6, 7), 2, 2)).toEqual([
    [3, 1],
    [1, 3],
  ]);
});

it('orders any values', () => {
  const values = fc.float64Array({
    minLength: 1,
    maxLength: 600,
    size: 'max',
    min: -1e15,
    max: 1e15,
    noNaN: true,
  });
  fc.assert(
    fc.property(values, (v) => {
      expect(Float64Array.from(sortingOrder(v), (i) => v[i] + 0)).toEqual(v.map((x) => x + 0).sort());
    }),
    { seed: 1 },
  );
});
