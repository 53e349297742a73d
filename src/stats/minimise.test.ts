import { expect, it } from 'vitest';
import { minimise } from './minimise';

it('finds a smooth minimum in few steps, a kink, and a minimum at a bound', () => {
  let calls = 0;
  const counted = (x) => {
    calls++;
    return Math.cos(x);
  };
  expect(minimise(counted, 0, 5, 1e-6)).toBeCloseTo(Math.PI, 5);
  expect(calls).toBeLessThan(15);
  expect(minimise((x) => Math.abs(x - 0.3), -1, 1, 1e-6)).toBeCloseTo(0.3, 5);
  expect(minimise((x) => x, 2, 3, 1e-6)).toBeCloseTo(2, 5);
});

it('ends on a function that is flat or undefined', () => {
  for (const value of [1, NaN]) expect(Math.abs(minimise(() => value, -1, 1, 1e-4))).toBeLessThanOrEqual(1);
});
