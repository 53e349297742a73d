import { describe, expect, it } from 'vitest';
import { kolmogorovTail, testUniform } from './kolmogorov';

describe('the Kolmogorov–Smirnov test', () => {
  // From scipy.stats.kstwo.sf.
  it.each([
    [1, 0.7, 0.6],
    [3, 0.4, 0.59467],
    [5, 0.3, 0.664],
    [10, 0.15, 0.95397],
    [10, 0.41, 0.049321],
    [20, 0.2, 0.35272],
    [114, 0.05, 0.92437],
    [114, 0.12, 0.068941],
    [114, 0.35, 5.4656e-13],
    [3000, 0.02, 0.1789],
  ])('gives the exact tail for n = %i and a gap of %f', (n, gap, exact) => {
    expect(Math.abs(kolmogorovTail(gap, n) / exact - 1)).toBeLessThan(1e-4);
  });

  it('measures the gap on both sides of each step', () => {
    expect(testUniform([0.9, 0.6]).statistic).toBeCloseTo(0.6);
    expect(testUniform([0.1, 0.3]).statistic).toBeCloseTo(0.7);
    expect(testUniform([0, 0, 0])).toEqual({ statistic: 1, p: 0 });
    expect(testUniform([])).toBeUndefined();
  });
});
