import { describe, expect, it } from 'vitest';
import { fitNow } from '../../engine/fit-now';
import { sum } from '../../stats/summary';
import { datasetOf, fitted, seriesOf } from '../../testing/datasets';
import { runaway } from './runaway';

describe('a new variant that doubles every two days, after 200 quiet ones', () => {
  const counts = Array.from({ length: 232 }, (_, day) => Math.round(50 + 5 * 2 ** ((day - 200) / 2)));
  const request = {
    dataset: datasetOf([seriesOf(counts.slice(0, 225), { region: 'A' })]),
    region: 'A',
    horizon: 7,
    seed: 1,
  };

  it('is followed by Automatic', async () => {
    const { trend, nextWeek } = fitted(await fitNow({ ...request, model: 'auto' }));
    expect(trend).toBe('growing');
    expect(Math.abs(Math.log(nextWeek.median / sum(counts.slice(225))))).toBeLessThan(Math.log(2));
  });

  it('is refused by the ensemble', async () => {
    expect((await fitNow({ ...request, model: 'ensemble' })).reason).toMatch(/faster than this model/);
  });
});

it.each([
  ['a backlog', [100, 100, 9000]],
  ['a few cases', [1, 8, 40]],
  ['a steep season', [100, 300, 900]],
  ['a gap', [100, Number.NaN, 9000]],
])('%s is no runaway', (_, weeks) => {
  expect(runaway(seriesOf(weeks, { step: 7 }))).toBe(0);
});
