import gammaln from '@stdlib/math-base-special-gammaln';
import { cumsum } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { choleskyInPlace, solveLower, solveLowerTransposed } from '../../stats/cholesky';
import { normalCdf } from '../../stats/normal';
import { Rng } from '../../stats/rng';
import { mean, median, standardDeviation, sum } from '../../stats/summary';
import { richardsTotal } from '../../testing/richards';
import { CountLikelihood } from './count-likelihood';
import { CumulativeLikelihood, drawExcess } from './cumulative-likelihood';
import { FLAT_SHARES, flatTime, SharesAt } from './curve';
import { Hierarchy } from './hierarchy';
import { Candidate } from './likelihood';
import { RegionSampler } from './region-sampler';
import { TransportMap } from './transport-map';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const curves = fc.record({
  size: between(1, 1e8),
  rate: between(0.005, 2),
  lag: between(-50, 300),
  shape: between(0.001, 100),
});
const STANDARD = { mean: 0, sd: 1 };

function measured(likelihood, position) {
  const candidate = new Candidate(position.length);
  candidate.position.set(position);
  likelihood.measure(candidate);
  return candidate;
}

describe('the curve', () => {
  it('is at p times its final size at the flat time', () => {
    fc.assert(
      fc.property(curves, fc.constantFrom(...FLAT_SHARES), (curve, share) => {
        expect(richardsTotal(curve, flatTime(curve, share)) / curve.size).toBeCloseTo(share, 9);
      }),
      { seed: 1 },
    );
  });

  it('is the same over any run of times at once', () => {
    fc.assert(
      fc.property(curves, fc.array(fc.constantFrom(7, 7, 1, -1, 400, -400)), (curve, gaps) => {
        const times = cumsum(gaps);
        for (const [k, share] of new SharesAt(times).follow(curve).entries())
          expect(share).toBeCloseTo(richardsTotal(curve, times[k]) / curve.size, 9);
      }),
      { seed: 1 },
    );
  });
});

describe('the likelihoods', () => {
  const guess = { rate: 0.1, lag: 20 };

  it('gives counts their negative binomial probability, across a gap too', () => {
    const blocks = [0, 2, 45, 900, 31_000, 7].map((count, k) => ({
      after: 7 * k + Number(k > 3),
      until: 7 * k + 7,
      count,
    }));
    const likelihood = new CountLikelihood({
      blocks,
      guess,
      exposure: 1,
      largestSize: Infinity,
      logShape: STANDARD,
      logScatter: STANDARD,
    });
    const constant = sum(blocks.map(({ count }) => gammaln(count + 1)));
    for (const position of [
      [-2, 0, 25, -2, 5],
      [0.5, -1, 18, -1.7, 6],
      [-5, 1, 30, -1.5, 4],
    ]) {
      const curve = measured(likelihood, position);
      const size = Math.exp(-2 * position[0]);
      const expected = sum(
        blocks.map(({ after, until, count }) => {
          const mu = richardsTotal(curve, until) - richardsTotal(curve, after);
          const ways = gammaln(count + size) - gammaln(size) - gammaln(count + 1);
          return ways + size * Math.log(size / (size + mu)) + count * Math.log(mu / (size + mu));
        }),
      );
      const prior = -0.5 * (position[0] ** 2 + position[1] ** 2);
      expect(curve.ownLogDensity - constant - prior).toBeCloseTo(expected, 3);
    }
  });

  it('integrates the size out of the paper’s likelihood as quadrature does', () => {
    const times = Float64Array.of(5, 10, 15, 20, 30);
    const values = Float64Array.of(1, -2, 9, 6, 14);
    const likelihood = new CumulativeLikelihood({
      totals: { times, values, partial: false },
      guess,
      logShape: STANDARD,
    });
    likelihood.errorVariance = 100;
    const prior = { mean: 5, sd: 40 };
    const gaps = [
      [0, 15, -2],
      [1, 40, -1.5],
      [-1, 60, -3],
    ].map((position) => {
      const curve = measured(likelihood, position);
      let integral = 0;
      for (let size = 0.01; size < 400; size += 0.02) {
        const squares = sum(
          times.map((time, k) => (values[k] - richardsTotal({ ...curve, size }, time)) ** 2),
        );
        integral += Math.exp(-squares / 200 - 0.5 * ((size - prior.mean) / prior.sd) ** 2);
      }
      return likelihood.sizeLogDensity(curve, prior) - Math.log(integral);
    });
    expect(Math.max(...gaps) - Math.min(...gaps)).toBeLessThan(1e-5);
  });

  it.each([-1, 0.5, 5])('draws a normal beyond %d with the right mean', (bound) => {
    const rng = new Rng(1);
    const expected = Math.exp(-0.5 * bound ** 2) / Math.sqrt(2 * Math.PI) / normalCdf(-bound) - bound;
    expect(mean(Array.from({ length: 40_000 }, () => drawExcess(rng, bound))) / expected).toBeCloseTo(1, 1.5);
  });
});

describe('the transport map', () => {
  it('has an inverse, and the Jacobian that finite differences give', () => {
    const rng = new Rng(1);
    const first = new Float64Array(300).map(() => rng.normal());
    const second = first.map((value) => value ** 2 + Math.exp(0.5 * value) * rng.normal());
    const map = new TransportMap([first, second, second.map((value) => value + rng.normal())], 1);
    const whitened = Float64Array.of(1.5, -0.7, 2);
    const [position, back, moved] = [0, 0, 0].map(() => new Float64Array(3));
    const logJacobian = map.toPosition(whitened, position);
    expect(map.toWhitened(position, back)).toBeCloseTo(logJacobian, 12);
    const logSlopes = whitened.map((value, d) => {
      expect(back[d]).toBeCloseTo(value, 10);
      map.toPosition(whitened.with(d, value + 1e-6), moved);
      return Math.log((moved[d] - position[d]) / 1e-6);
    });
    expect(sum(logSlopes)).toBeCloseTo(logJacobian, 6);
  });
});

describe('a region’s sampler', () => {
  it('draws from a curved funnel with known moments', () => {
    const likelihood = {
      guess: [STANDARD, STANDARD],
      shapeAt: 1,
      measure(candidate) {
        const [x, y] = candidate.position;
        candidate.ownLogDensity = -0.5 * x * x - 0.5 * ((y - 0.5 * x * x) / Math.exp(0.4 * x)) ** 2 - 0.4 * x;
      },
      sizeLogDensity: () => 0,
    };
    const sampler = new RegionSampler(likelihood, [STANDARD, STANDARD, STANDARD], new Rng(1));
    const points = Array.from({ length: 20_500 }, (_, sweep) => {
      sampler.advance(1);
      sampler.record();
      if ([100, 200, 400].includes(sweep)) sampler.adapt(sweep < 400);
      return [...sampler.current.position];
    }).slice(500);
    const xs = points.map(([x]) => x);
    expect(Math.abs(mean(xs))).toBeLessThan(0.03);
    expect(Math.abs(standardDeviation(xs) - 1)).toBeLessThan(0.03);
    expect(Math.abs(mean(points.map(([, y]) => y)) - 0.5)).toBeLessThan(0.05);
  });
});

describe('the hierarchy', () => {
  function hierarchyOf(design, values, sd, variance) {
    const model = {
      design: design.map((row) => Float64Array.from(row)),
      intercept: { mean: 1, sd },
      variance,
      effectScale: 1,
    };
    const hierarchy = new Hierarchy(model, new Rng(1));
    for (const [i, value] of values.entries()) hierarchy.set(i, value);
    return hierarchy;
  }

  it('conditions one region on the others as the dense normal does', () => {
    const xs = [-1, 0.5, 2, -1.5];
    const values = [0.3, 2, 4, -1];
    const out = { mean: 0, sd: 0 };
    hierarchyOf(
      xs.map((x) => [1, x]),
      values,
      2,
      [1, 1],
    ).conditional(0, out);
    // Before its first update, σ is 1 and τλ is 0.3.
    const covariance = Float64Array.from(
      xs.flatMap((a, i) => xs.map((b, j) => Number(i === j) + 4 + 0.09 * a * b)),
    );
    const precision = Float64Array.of(1, 0, 0, 0);
    choleskyInPlace(covariance, 4);
    solveLower(covariance, 4, precision);
    solveLowerTransposed(covariance, 4, precision);
    const pull = sum(values.slice(1).map((value, k) => precision[k + 1] * (value - 1)));
    expect(out.mean).toBeCloseTo(1 - pull / precision[0], 10);
    expect(out.sd).toBeCloseTo(precision[0] ** -0.5, 10);
  });

  it('has the textbook posterior of a variance under flat priors', () => {
    const values = [3, 9, 4, 7, 1, 6, 5, 8, 2, 5];
    const hierarchy = hierarchyOf(
      values.map(() => [1]),
      values,
      Infinity,
      [0, 0],
    );
    const precisions = Array.from({ length: 20_000 }, () => {
      hierarchy.update();
      return hierarchy.spread ** -2;
    });
    expect(mean(precisions) * standardDeviation(values) ** 2).toBeCloseTo(1, 1.7);
  });

  it('leaves the coefficient of an empty column at its horseshoe prior', () => {
    const values = [3, 9, 4, 7, 1, 6];
    const hierarchy = hierarchyOf(
      values.map(() => [1, 0]),
      values,
      2,
      [1, 1],
    );
    const rng = new Rng(2);
    const cauchy = () => Math.tan(Math.PI * (rng.uniform() - 0.5));
    const direct = Array.from({ length: 60_000 }, () =>
      Math.log(Math.abs(cauchy() * cauchy() * rng.normal())),
    );
    const drawn = direct.map(() => {
      hierarchy.update();
      return Math.log(Math.abs(hierarchy.coefficients[1] / hierarchy.spread));
    });
    expect(Math.abs(median(drawn) - median(direct))).toBeLessThan(0.15);
    expect(Math.abs(standardDeviation(drawn) - standardDeviation(direct))).toBeLessThan(0.15);
  });
});
