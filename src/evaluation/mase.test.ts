import { describe, expect, it } from 'vitest';
import { mase, naiveError } from './mase';

describe('mase', () => {
  const training = [10, 14, 12, 18];

  it('scales by the changes in new counts', () => {
    expect(naiveError(training)).toBe((4 + 2 + 6) / 3);
    expect(mase(training, [20, 30], [22, 20])).toBe(6 / 4);
  });

  it('scales by the changes in the running total', () => {
    expect(mase(training, [20, 30], [22, 20], 'cumulative')).toBeCloseTo(6 / (44 / 3), 12);
  });

  it('leaves out missing values', () => {
    expect(mase([10, 14, NaN, 18, 20], [20, NaN], [26, 5])).toBe(6 / 3);
  });

  it('is NaN with nothing to score or to scale by', () => {
    expect(mase([5, 5, 5], [6], [5])).toBeNaN();
    expect(mase([5], [6], [5])).toBeNaN();
    expect(mase(training, [NaN], [5])).toBeNaN();
  });
});
