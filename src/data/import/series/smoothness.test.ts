import { range, sum } from 'd3-array';
import { expect, it } from 'vitest';
import { drawPoisson } from '../../../stats/counts';
import { Rng } from '../../../stats/rng';
import { dailyTable, imported } from '../../../testing/import-files';
import { occupied } from '../../../testing/outbreaks';

/** In a shorter series, sums that their name does not give away are often missed. */
const DAYS = 300;
const level = (day) => 10 + 60 * Math.exp(-(((day - 150) / 60) ** 2));
function drawn(seed) {
  const rng = new Rng(seed);
  return range(DAYS + 6).map((day) => drawPoisson(rng, level(day) * (day % 7 < 2 ? 0.6 : 1.15)));
}
const weekSums = (counts) => range(DAYS).map((day) => sum(counts.slice(day, day + 7)));

async function kindOf(name, values) {
  const text = dailyTable(`date,${name}`, DAYS, (date, day) => `${date},${values[day]}`);
  return (await imported(text, { counts: 'new' })).measure.kind;
}

it.each(range(5))('tells sums of seven days from daily counts, with seed %i', async (seed) => {
  const counts = drawn(seed);
  for (const name of ['cases', 'weekly_cases', 'Cases in the past week']) {
    expect(await kindOf(name, weekSums(counts))).toBe('rate');
    expect(await kindOf(name, counts)).toBe('count');
  }
  expect(await kindOf('hospital_cases', occupied(counts, seed))).toBe('stock');
  expect(await kindOf('hospital_cases', counts)).toBe('count');
});

it('takes a smooth curve of cases for counts, rounded, rippled or neither', async () => {
  const curve = range(DAYS).map(level);
  expect(await kindOf('cases', curve.map(Math.round))).toBe('count');
  const rippled = curve.map((value, day) => Math.round(4 * value) + 4 * (day % 3));
  expect(await kindOf('cases', rippled)).toBe('count');
  expect(
    await kindOf(
      'cases',
      curve.map((value) => value.toFixed(2)),
    ),
  ).toBe('count');
});

it('knows a level by how it moves, in a table of other levels', async () => {
  const counts = drawn(1);
  const patients = occupied(counts, 1);
  const kindBeside = async (other, values) => {
    const text = dailyTable(
      `date,total_in,${other}`,
      DAYS,
      (date, day) => `${date},${values[day]},${day % 9}`,
    );
    return (await imported(text, { 'count-column': 'total_in' })).measure.kind;
  };
  expect(await kindBeside('total_in_icu', patients)).toBe('stock');
  const isolated = range(DAYS).map((day) => Math.round(900 * level(day) + 30 * counts[day]));
  expect(await kindBeside('total_in_icu', isolated)).toBe('stock');
  expect(await kindBeside('total_in_icu', counts)).toBe('count');
});
