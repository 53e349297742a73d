import { expect, it } from 'vitest';
import { lastDay } from '../data/series';
import { observe } from '../observation/observe';
import { seriesOf } from '../testing/datasets';
import { Columns } from './columns';
import { correct, correctedPit, missOf } from './correction';

it('spreads the corrected draws as the Student t that the corrected PIT assumes', () => {
  const series = seriesOf(new Array(10).fill(5000), { step: 7 });
  const [to, draws] = [lastDay(series), 200];
  const cases = { grid: { start: to + 7, step: 7, length: 1 }, columns: new Columns(1, draws) };
  const published = new Float64Array(draws).map((_, k) => 7000 + 10 * k);
  cases.columns.column(0).set(published);
  const week = { kept: 0.6, centre: 0.2, scale: 1.5 };
  correct(cases, cases, to, { weeks: [week], count: 20 }, observe(series, { dated: true }), 1);
  cases.columns.column(0).forEach((total, rank) => {
    expect(correctedPit(missOf(published, 1, 5000, total), week)).toBeCloseTo((rank + 0.5) / draws, 6);
  });
});
