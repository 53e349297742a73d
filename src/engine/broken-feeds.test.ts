// Reports that break off must not pass for a fall.
import { describe, expect, it } from 'vitest';
import { isoDay } from '../data/days';
import { found } from '../observation/findings';
import { observe } from '../observation/observe';
import { fitted, seriesOf, withOthers } from '../testing/datasets';
import { hasSharedData, loadShared } from '../testing/shared-data';
import { fitNow } from './fit-now';

describe('admissions beside a share of visits', () => {
  const isUnmatched = (admissions, visits, usual = 100) => {
    const series = withOthers(seriesOf([...Array(12).fill(usual), ...admissions], { step: 7 }), [
      { name: 'visits', kind: 'share', role: 'indicator' },
      Float64Array.of(...Array(12).fill(2), ...visits),
    ]);
    return found(observe(series, { dated: true }), 'unmatched-fall');
  };

  it('are in doubt for four weeks after a step down that the visits did not take', () => {
    const after = (weeks) => isUnmatched(Array(weeks).fill(35), Array(weeks).fill(1.9));
    expect([1, 4, 5].map(after)).toEqual([true, true, false]);
  });

  it('are not if both fell, they came back, the visits jumped or broke, or they are few', () => {
    expect(isUnmatched([35], [0.9])).toBe(false);
    expect(isUnmatched([35, 95], [2, 2])).toBe(false);
    expect(isUnmatched([110], [6])).toBe(false);
    expect(isUnmatched([100, 100, 60], [0, 0, 2])).toBe(false);
    expect(isUnmatched([4], [2], 12)).toBe(false);
  });
});

it.skipIf(!hasSharedData).each([
  ['cdc-covid', 'Maryland', '2026-04-01'],
  ['cdc-covid', 'Ohio', '2026-04-15'],
  ['cdc-rsv', 'Colorado', '2026-04-01'],
])('%s has no trend in %s on %s, after its admissions stepped down', async (source, region, day) => {
  const request = { dataset: await loadShared(source), region, model: 'auto', horizon: 14, seed: 1 };
  const { trend, concerns } = fitted(await fitNow({ ...request, asOf: isoDay(day) }));
  expect(trend).toBe('unclear');
  expect(concerns.filter(({ code }) => /short-tail|unmatched-fall/.test(code))).toHaveLength(1);
});
