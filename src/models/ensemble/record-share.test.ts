import { max } from 'd3-array';
import { expect, it } from 'vitest';
import { isoDay } from '../../data/days';
import { findRegion } from '../../data/series';
import { fitNow } from '../../engine/fit-now';
import { observe } from '../../observation/observe';
import { fitted, seriesOf } from '../../testing/datasets';
import { loadShared, mirrorHas } from '../../testing/shared-data';
import { bent, recordShare } from './record-share';

it('bends only what passes both the record and the median', () => {
  expect([bent(125, 100, 50), bent(290, 100, 200)]).toEqual([125, 290]);
  expect(bent(1250, 100, 50)).toBeCloseTo(125 * 10 ** 0.3, 9);
});

it('knows a record only of a share with most of a year', () => {
  const hasRecord = (kind, weeks) => {
    const values = Array.from({ length: weeks }, (_, week) => 4 + Math.sin(week));
    const series = seriesOf(values, { step: 7, measure: { name: 'visits', kind } });
    return Number.isFinite(recordShare(observe(series, { dated: true })));
  };
  expect([hasRecord('share', 60), hasRecord('share', 30), hasRecord('rate', 60)]).toEqual([
    true,
    false,
    false,
  ]);
});

it.skipIf(!mirrorHas('nssp'))(
  'holds Ohio’s peak of influenza visits, without allowing for twice as much',
  async () => {
    const dataset = await loadShared('cdc-visits');
    const request = {
      dataset,
      region: 'Ohio',
      model: 'auto',
      seed: 1,
      asOf: isoDay('2024-12-28'),
      season: true,
    };
    const { size } = fitted(await fitNow({ ...request, horizon: 28 })).season.peak;
    const peak = max(findRegion(dataset, 'Ohio').values);
    expect([size.q975 > peak, size.q975 < 2 * peak]).toEqual([true, true]);
  },
  60_000,
);
