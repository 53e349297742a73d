import { expect, it } from 'vitest';
import { dayAt, runningTotal } from '../data/series';
import { seriesOf } from '../testing/datasets';
import { runawayOf } from './runaway';

it.each([
  ['passes three times the record', 60, 1.5, 14],
  ['is of a young outbreak', 20, 1.5, undefined],
  ['only cuts transmission', 60, 0.9, undefined],
])('a scenario that %s', (_, weeks, factor, days) => {
  // What was reported afterwards is no record yet.
  const reported = seriesOf([...Array(weeks).fill(100), 5000], { step: 7 });
  const to = dayAt(reported, weeks - 1);
  const cases = { start: to, step: 7, median: [100, 250, 400, 900] };
  expect(runawayOf({ series: { cases }, to }, reported, [{ day: to + 1, factor }])?.day).toBe(
    days && to + days,
  );
});

/** The limit that a rise passes, and after how many weeks. Each course begins on the last reported week. */
function limitOf(reported, course, baseline, upper = 1) {
  const to = dayAt(reported, reported.values.length - 1);
  const result = (values) => {
    const [median, grid] = [Float64Array.from(values), { start: to, step: 7 }];
    const totals = runningTotal(median);
    const cumulative = { ...grid, median: totals, q975: totals.map((total) => upper * total) };
    return { to, series: { cases: { ...grid, median }, cumulative } };
  };
  const found = runawayOf(result(course), reported, [{ day: to + 1, factor: 2 }], result(baseline));
  return found && [found.limit, (found.day - to) / 7];
}
const level = (weeks, value, rest) => seriesOf(Array(weeks).fill(value), { step: 7, ...rest });

it('holds a young outbreak to ten times its record, or its baseline’s peak', () => {
  const course = [100, 900, 1100, 6000];
  expect(limitOf(level(6, 100), course, [100, 90, 80, 70])).toEqual(['ten times the record', 2]);
  expect(limitOf(level(6, 100), course, [100, 200, 500, 400])).toEqual(['ten times the baseline’s peak', 3]);
});

it('holds back nothing that the baseline does too', () => {
  expect(limitOf(level(60, 100), [100, 250, 500], [100, 200, 400])).toBeUndefined();
  expect(
    limitOf(level(6, 5000, { population: 5e4 }), [5000, 7000, 9000], [5000, 6000, 7000]),
  ).toBeUndefined();
});

it('holds a count to the population, unless the place is a closed one', () => {
  const [course, baseline] = [
    [3000, 5000, 8000],
    [3000, 3000, 3000],
  ];
  const among = (population) => level(6, 3000, { population });
  expect(limitOf(among(5e4), course, baseline)).toEqual(['a fifth of the population', 2]);
  expect(limitOf(among(1e5), course, baseline, 8)).toEqual(['the whole population, at worst,', 2]);
  expect(limitOf(level(6, 10, { population: 120 }), [10, 20, 30], [10, 10, 5])).toBeUndefined();
});

it('holds a share short of the whole', () => {
  const positivity = level(20, 21, { measure: { name: 'positivity', kind: 'share', unit: '%' } });
  expect(limitOf(positivity, [21, 40, 70, 100], [21, 22, 23, 24])).toEqual(['60%', 2]);
  expect(limitOf(positivity, [21, 40, 70, 100], [21, 35, 50, 65])).toEqual(['90%', 3]);
});
