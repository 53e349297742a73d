import { describe, expect, it } from 'vitest';
import { areaPath, linePath } from './paths';

const at = (values) => (i) => values[i];

describe('paths', () => {
  it('breaks a line at a missing value, and keeps a lone point', () => {
    const ys = [1.26, 2, Number.NaN, Number.NaN, 5];
    expect(linePath(5, (i) => 10 * i, at(ys))).toBe('M0,1.3L10,2M40,5Z');
  });

  it('goes out along the top of an area and back along its foot', () => {
    const low = [9, 8, 7, 6];
    const high = [1, 2, Number.NaN, 4];
    expect(areaPath(4, (i) => i, at(low), at(high))).toBe('M0,1L1,2L1,8L0,9ZM3,4L3,6Z');
  });

  it('draws nothing where all is missing', () => {
    expect(linePath(2, at([0, 1]), () => Number.NaN)).toBe('');
  });
});
