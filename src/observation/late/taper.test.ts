import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { knownAsOf } from '../../data/as-of';
import { CASES } from '../../data/measures';
import { lastDay } from '../../data/series';
import { drawPoisson } from '../../stats/counts';
import { Rng } from '../../stats/rng';
import { mean, sum } from '../../stats/summary';
import { seriesOf } from '../../testing/datasets';
import { observe } from '../observe';

const DAYS = 56;
const WEEKDAYS = [1.3, 1.2, 1.1, 1, 1, 0.8, 0.6];
const meanOn = (day, weeklyGrowth) => 150 * WEEKDAYS[day % 7] * weeklyGrowth ** ((day - DAYS) / 7);
/** A fifth of what is outstanding comes in each day. */
const late = (day) => 1 - 0.8 ** (DAYS - day);

function exported(weeklyGrowth, reportedOn, seed, rest = {}) {
  const rng = new Rng(seed);
  return seriesOf(
    range(DAYS).map((day) => drawPoisson(rng, meanOn(day, weeklyGrowth) * reportedOn(day))),
    rest,
  );
}
const read = (series, choices = {}) => observe(series, { dated: false, ...choices });
const tapers = (...input) => read(...input).findings.some(({ code }) => code === 'taper');

it.each([0.7, 1, 1.4])('finds the last week behind late reports, at a weekly growth of %d', (growth) => {
  const truth = sum(range(DAYS - 7, DAYS).map((day) => meanOn(day, growth)));
  const all = range(20).map((seed) => exported(growth, late, seed));
  expect(all.filter((series) => tapers(series)).length).toBeGreaterThanOrEqual(18);
  const estimates = all
    .filter((series) => tapers(series))
    .map((series) => sum(read(series).counts.slice(-7)) / truth);
  expect(Math.abs(mean(estimates) - 1)).toBeLessThan(0.15);
});

it.each([0.5, 0.7, 1, 1.4])('takes a steady weekly growth of %d for what it is', (growth) => {
  for (const seed of range(20)) expect(read(exported(growth, () => 1, seed)).open).toEqual([]);
});

it('yields to the user, to a running total and to later reports', () => {
  const series = exported(1, late, 1, { measure: { ...CASES, datedByEvent: true } });
  expect(tapers(series)).toBe(true);
  for (const choices of [{ incompleteDays: 0 }, { reportDelay: 0 }, { outliers: 'keep' }])
    expect(tapers(series, choices)).toBe(false);
  expect(tapers({ ...series, fromCumulative: true })).toBe(false);
  const longer = { ...series, values: Float64Array.of(...series.values, ...range(14).fill(30)) };
  expect(read(knownAsOf(longer, lastDay(series)))).toMatchObject({ open: [], mayFillIn: false });
});

it('finds one in weekly counts that go by an event, and not where nothing suggests late reports', () => {
  const values = [400, 440, 480, 530, 585, 640, 705, 775, 850 * 0.8, 940 * 0.5];
  const byEvent = read(seriesOf(values, { step: 7, measure: { ...CASES, datedByEvent: true } }));
  expect(byEvent.counts.at(-1) / 940).toBeCloseTo(1, 0.5);
  expect(tapers(seriesOf(values, { step: 7 }))).toBe(false);
});
