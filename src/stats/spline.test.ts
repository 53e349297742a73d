import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readReference } from '../testing/shared-data';
import { Rng } from './rng';
import { crossValidatedSpline, smoothingSpline } from './spline';

const values = fc.array(fc.double({ min: 0, max: 20, noNaN: true }), { minLength: 3, maxLength: 60 });

describe('smoothing spline', () => {
  it('runs from interpolation to the least-squares line', () => {
    const y = [1, 4, 2, 8, 5];
    const rough = smoothingSpline(y, 0);
    const stiff = smoothingSpline(y, 1e5);
    expect(rough.df).toBeCloseTo(5, 4);
    expect(stiff.df).toBeCloseTo(2, 4);
    y.forEach((value, i) => {
      expect(rough.values[i]).toBeCloseTo(value, 5);
      expect(stiff.values[i]).toBeCloseTo(4 + 1.2 * (i - 2), 4);
      expect(stiff.slopes[i]).toBeCloseTo(1.2, 4);
    });
  });

  it('has as its degrees of freedom the trace of the smoother', () => {
    const unit = (i) => Array.from({ length: 12 }, (_, k) => Number(k === i));
    let trace = 0;
    for (let i = 0; i < 12; i++) trace += smoothingSpline(unit(i), 1e-3).values[i];
    expect(smoothingSpline(unit(0), 1e-3).df).toBeCloseTo(trace, 9);
  });

  it('recovers the slope of a noisy curve', () => {
    const rng = new Rng(1);
    const { slopes, df } = crossValidatedSpline(
      Array.from({ length: 120 }, (_, i) => Math.sin(i / 15) + 0.02 * rng.normal()),
    );
    expect(df).toBeLessThan(25);
    for (let i = 10; i < 110; i++) expect(Math.abs(slopes[i] - Math.cos(i / 15) / 15)).toBeLessThan(0.01);
  });

  it('adds an added line to its slopes, and stays finite under cross-validation', () => {
    fc.assert(
      fc.property(values, fc.integer({ min: -12, max: 2 }), (y, power) => {
        const { slopes } = smoothingSpline(y, 10 ** power);
        const tilted = smoothingSpline(
          y.map((value, i) => value + 0.5 * i),
          10 ** power,
        );
        expect(Math.max(...tilted.slopes.map((slope, i) => Math.abs(slope - slopes[i] - 0.5)))).toBeLessThan(
          1e-4,
        );
        expect(crossValidatedSpline(y).slopes.every(Number.isFinite)).toBe(true);
      }),
      { seed: 1 },
    );
  });
});

describe("against R's smooth.spline on 50 states", () => {
  it.each([
    ['the same smoothing', ({ logCases, lambda }) => smoothingSpline(logCases, lambda)],
    ['its own choice of smoothing', ({ logCases }) => crossValidatedSpline(logCases)],
  ])('is within 1%% at %s, but for five points lost to rounding in R', (_, smooth) => {
    const missed = [];
    for (const [state, reference] of Object.entries(readReference('velocity-splines'))) {
      const { slopes, df } = smooth(reference);
      expect(Math.abs(df - reference.df), state).toBeLessThan(0.01);
      reference.velocity.forEach((velocity, i) => {
        if (Math.abs(slopes[i] / velocity - 1) <= 0.01) return;
        missed.push(`${state} ${i + 1}/${slopes.length}`);
        // At such a λ, R's normal equations keep about three digits of the end slopes.
        expect(reference.lambda).toBeLessThan(1e-17);
        expect(Math.abs(slopes[i] - velocity)).toBeLessThan(0.0011);
      });
    }
    expect(missed).toEqual([
      'Alabama 27/27',
      'California 1/40',
      'Utah 27/27',
      'Vermont 21/22',
      'Vermont 22/22',
    ]);
  });
});
