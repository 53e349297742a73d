import { describe, expect, it } from 'vitest';
import { Rng } from '../stats/rng';
import { placeEstimates } from './anomalies';

function cloud(count) {
  const rng = new Rng(1);
  return Array.from({ length: count }, (_, i) => {
    const shared = 0.3 * rng.normal();
    return {
      region: `${i}`,
      x: Math.exp(shared + 0.03 * rng.normal()),
      y: Math.exp(shared + 0.03 * rng.normal()),
    };
  });
}

const outliers = (estimates) => placeEstimates(estimates).filter(({ outlier }) => outlier);

describe('placeEstimates', () => {
  it('flags about one in a hundred of a normal cloud', () => {
    expect(outliers(cloud(5000)).length / 5000).toBeCloseTo(0.01, 2);
  });

  it('finds a cluster that is ordinary on each axis but off the ridge', () => {
    const planted = Array.from({ length: 8 }, (_, i) => ({
      region: `odd ${i}`,
      x: 1.25 + 0.01 * i,
      y: 0.85,
    }));
    const found = outliers([...cloud(50), ...planted]).filter(({ region }) => region.startsWith('odd'));
    expect(found).toHaveLength(8);
    expect(found.every(({ xScore, yScore }) => Math.abs(xScore) < 2 && Math.abs(yScore) < 2)).toBe(true);
  });

  it('names nobody among few or identical regions', () => {
    expect(outliers([...cloud(4), { region: 'odd', x: 90, y: 1 }])).toEqual([]);
    const same = placeEstimates(cloud(10).map(({ region }) => ({ region, x: -1, y: 0 })));
    expect(same.map(({ distance }) => distance)).toEqual(new Array(10).fill(0));
  });
});
