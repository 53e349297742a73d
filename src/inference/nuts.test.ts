import { describe, expect, it } from 'vitest';
import { Rng } from '../stats/rng';
import { mean, variance } from '../stats/summary';
import { sampleNuts } from './adaptive-nuts';

function collect(target, options, count, counters) {
  const draws = [];
  for (const draw of sampleNuts(target, new Float64Array(target.dimension), new Rng(5), options, counters)) {
    if (draw && draws.push(draw.slice()) === count) break;
  }
  return (i) => draws.map((draw) => draw[i]);
}

/** The log of a Gamma(3, 1) variable: skewed, with mean ψ(3) and variance ψ′(3). */
const logGamma = {
  dimension: 1,
  logDensity([x], gradient) {
    gradient[0] = 3 - Math.exp(x);
    return 3 * x - Math.exp(x);
  },
};
const LOG_GAMMA = { mean: 1.5 - 0.5772156649, variance: Math.PI ** 2 / 6 - 1.25 };

describe.each(['diagonal', 'dense'])('NUTS with a %s metric', (metric) => {
  it('recovers a correlated normal with unlike scales', () => {
    const target = {
      dimension: 2,
      logDensity([x, y], gradient) {
        const a = (x - 1) / 10;
        const b = (y / 0.1 - 0.9 * a) / Math.sqrt(0.19);
        gradient[0] = (-a + (0.9 * b) / Math.sqrt(0.19)) / 10;
        gradient[1] = -b / Math.sqrt(0.19) / 0.1;
        return -0.5 * (a * a + b * b);
      },
    };
    const column = collect(target, { warmup: 400, metric }, 30_000);
    const [x, y] = [column(0), column(1)];
    expect(Math.abs(mean(x) - 1)).toBeLessThan(0.5);
    expect(variance(x) / 100).toBeCloseTo(1, 1);
    expect(variance(y) / 0.01).toBeCloseTo(1, 1);
    expect(mean(x.map((value, k) => (value - 1) * y[k]))).toBeCloseTo(0.9, 1);
  });
});

it('NUTS recovers the moments of a skewed target', () => {
  const x = collect(logGamma, { warmup: 200, metric: 'none' }, 80_000)(0);
  expect(Math.abs(mean(x) - LOG_GAMMA.mean)).toBeLessThan(0.015);
  expect(Math.abs(variance(x) - LOG_GAMMA.variance)).toBeLessThan(0.015);
});

it('NUTS counts divergences at a wall, and stays inside it', () => {
  const halfNormal = {
    dimension: 1,
    logDensity([x], gradient) {
      gradient[0] = -x;
      return x < 0 ? Number.NEGATIVE_INFINITY : -0.5 * x * x;
    },
  };
  const counters = { divergences: 0, gradients: 0 };
  const x = collect(halfNormal, { warmup: 200, metric: 'none' }, 30_000, counters)(0);
  expect(counters.divergences).toBeGreaterThan(1000);
  expect(mean(x)).toBeCloseTo(Math.sqrt(2 / Math.PI), 1);
});
