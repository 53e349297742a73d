import fc from 'fast-check';
import { expect, it } from 'vitest';
import { seriesOf } from '../testing/datasets';
import { knownAsOf } from './as-of';
import { cleanCounts } from './clean';
import { toCsv } from './csv-export';
import { runningTotal } from './series';

const GAP = Number.NaN;
const steady = (days, count = 100) => Array(days).fill(count);
const clean = (cases, rest = {}, options = {}) =>
  cleanCounts(seriesOf(cases, rest), { dated: true, ...options });
const total = (counts) => runningTotal(Float64Array.from(counts)).at(-1);

it('leaves ordinary counts alone, small ones with chance zeros too', () => {
  for (const cases of [
    [5, 9, 14, 30, 22, 61, 90],
    [1, 0, 0, 2, 0, 3, 1, 0, 0],
  ]) {
    expect(clean(cases)).toMatchObject({ counts: Float64Array.from(cases), notices: [] });
  }
});

it('spreads a catch-up report over the zeros or the trickle before it', () => {
  const { counts, notices } = clean([...steady(3), 0, 2, 298, 100]);
  expect([...counts]).toEqual(steady(7));
  expect(notices).toEqual([expect.stringMatching(/catch-up report on 6 Mar 2020/)]);
});

it('takes a correction from the spike that caused it', () => {
  expect([...clean([...steady(5), 1100, -1000, 200]).counts]).toEqual(steady(8));
});

it('spreads a lone backlog, but not the start of a surge', () => {
  expect(Math.max(...clean([...steady(30), 2900, ...steady(5)]).counts)).toBe(200);
  expect(clean([...steady(30), 400, 500, 700]).notices).toEqual([]);
});

it('tells a gap in a running total from a missing count', () => {
  expect([...clean([10, GAP, 20], { fromCumulative: true }).counts]).toEqual([10, 10, 10]);
  expect([...clean([10, GAP, 20]).counts]).toEqual([10, GAP, 20]);
  expect([...clean([10, GAP, 20], {}, { fill: true }).counts]).toEqual([10, 15, 20]);
});

it('takes zeros at the end of a busy series as still to come', () => {
  expect(clean([...steady(8), 0, 0])).toMatchObject({ last: 7, notices: [expect.stringMatching(/delay/)] });
});

it('keeps any total, in whole counts that are never negative', () => {
  const step = fc.oneof(
    fc.constant(0),
    fc.integer({ min: -60, max: 120 }),
    fc.integer({ min: -3000, max: 5000 }),
    fc.constant(GAP),
  );
  fc.assert(
    fc.property(
      fc.array(step, { minLength: 1, maxLength: 90, size: 'max' }),
      fc.boolean(),
      (steps, fromCumulative) => {
        let running = 0;
        const cases = steps.map((change) => {
          const count = Math.max(change, -running) + 0;
          running += count || 0;
          return count;
        });
        const { counts } = clean(cases, { fromCumulative });
        expect(total(counts)).toBe(total(cases));
        expect(counts.every((count) => Number.isNaN(count) || (count >= 0 && Number.isInteger(count)))).toBe(
          true,
        );
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

it('never sees past the as-of date', () => {
  const cut = (later) => {
    const series = seriesOf([...steady(20), 0, 0, ...later]);
    return cleanCounts(knownAsOf(series, series.start + 21), { dated: true });
  };
  expect(cut([5000, -300])).toEqual(cut([0, 0]));
});

it('uses the version that had been published', () => {
  const revisions = {
    published: Int32Array.of(4, 11, 11),
    index: Int32Array.of(0, 0, 1),
    value: Float64Array.of(5, 8, 3),
  };
  const series = seriesOf([8, 3], { start: 0, step: 7, revisions });
  expect([...knownAsOf(series, 7).cases]).toEqual([5]);
  expect([...knownAsOf(series, 7, 11).cases]).toEqual([8, 3]);
});

it('exports text as text', () => {
  expect(toCsv([['=CMD()', 'Harris, "TX"', '06', -2, GAP]])).toBe(`'=CMD(),"Harris, ""TX""",06,-2,\n`);
});
