import { expect, it } from 'vitest';
import { dayAt } from '../data/series';
import { seriesOf } from '../testing/datasets';
import { runawayDay } from './runaway';

it.each([
  ['passes three times the record', 60, 1.5, 14],
  ['is of a young outbreak', 20, 1.5, undefined],
  ['only cuts transmission', 60, 0.9, undefined],
])('a scenario that %s', (_, weeks, factor, days) => {
  // What was reported afterwards is no record yet.
  const reported = seriesOf([...Array(weeks).fill(100), 5000], { step: 7 });
  const to = dayAt(reported, weeks - 1);
  const cases = { start: to, step: 7, median: [100, 250, 400, 900] };
  expect(runawayDay({ series: { cases }, to }, reported, [{ day: to + 1, factor }])).toBe(days && to + days);
});
