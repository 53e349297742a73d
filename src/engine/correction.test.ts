import { expect, it } from 'vitest';
import { lastDay } from '../data/series';
import { observe } from '../observation/observe';
import { seriesOf } from '../testing/datasets';
import { totalsOver } from './bands';
import { Columns } from './columns';
import { correct, correctedPit, missOf } from './correction';
import { growthOf } from './growth';

const DRAWS = 200;

/** The week after a level of 4,900 a week. */
function nextWeek(step, totals) {
  const series = seriesOf(new Array(70 / step).fill(700 * step), { step });
  const [to, length] = [lastDay(series), 7 / step];
  const cases = { grid: { start: to + step, step, length }, columns: new Columns(length, DRAWS) };
  for (let i = 0; i < length; i++) cases.columns.column(i).set(totals.map((total) => total / length));
  return { cases, to, observed: observe(series, { dated: true }) };
}

it.each([1, 7])(
  'spreads corrected weeks as the Student t that the corrected PIT assumes, at a step of %i',
  (step) => {
    const published = new Float64Array(DRAWS).map((_, k) => 7000 + 10 * k);
    const { cases, to, observed } = nextWeek(step, published);
    const week = { kept: 0.6, centre: 0.2, scale: 1.5 };
    correct(cases, cases, to, { weeks: [week], count: 20 }, observed, 1);
    totalsOver(cases, [to + 1, to + 7]).forEach((total, rank) => {
      expect(correctedPit(missOf(published, 1, 4900, total), week)).toBeCloseTo((rank + 0.5) / DRAWS, 6);
    });
  },
);

it.each([
  [5000, 0.99],
  [4800, 0.89],
])('holds a corrected chance of 0.99 to a next week of %i, at %d', (total, chance) => {
  const { cases, to, observed } = nextWeek(1, new Float64Array(DRAWS).fill(total).fill(0, 0, 2));
  // The week before last was lower still.
  const counts = observed.counts.slice().fill(650, -14, -7);
  const circumstances = { disease: 'custom', dated: true, asOf: to, paper: 'corrected' };
  const { growthProbability } = growthOf({ cases }, { ...observed, counts }, { to }, circumstances);
  expect(growthProbability).toBeCloseTo(chance, 10);
});
