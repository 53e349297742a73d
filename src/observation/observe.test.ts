import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { knownAsOf } from '../data/as-of';
import { CASES } from '../data/measures';
import { drawNegativeBinomial, drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { mean, standardDeviation, sum } from '../stats/summary';
import { seriesOf } from '../testing/datasets';
import { DailyRhythm } from './daily-rhythm';
import { exactCounts } from './exact-counts';
import { concernsOf, noticesOf } from './findings';
import { observe } from './observe';

const GAP = Number.NaN;
const steady = (days, count = 100) => Array(days).fill(count);
const read = (cases, rest = {}, choices = {}) => observe(seriesOf(cases, rest), { dated: true, ...choices });
const spans = (...input) =>
  read(...input)
    .reports.map(({ first, last, count }) => [first, last, count])
    .join(' ');
const codes = (...input) => concernsOf(read(...input)).map(({ code }) => code);
const lastUsed = (...input) => read(...input).reports.at(-1).last;

describe('what a report covers', () => {
  it('leaves ordinary counts alone, small ones with chance zeros too', () => {
    for (const cases of [
      [5, 9, 14, 30, 22, 61, 90],
      [1, 0, 0, 2, 0, 3, 1, 0, 0],
    ])
      expect(read(cases)).toMatchObject({
        counts: Float64Array.from(cases),
        findings: [{ code: 'first-days' }],
      });
  });

  it('joins a large report to the zeros or the trickle before it, and not a small one', () => {
    expect(spans([30, 0, 0, 90, 2, 0, 3])).toBe('0,0,30 1,3,90 4,4,2 5,5,0 6,6,3');
    const observed = read([...steady(3), 0, 2, 298, 100]);
    expect([...observed.counts]).toEqual(steady(7));
    expect(noticesOf(observed, 0)).toEqual([expect.stringMatching(/6 Mar 2020 followed a pause/)]);
  });

  it('joins weeks only where cases were due, and never those of a share', () => {
    const share = { step: 7, measure: { name: 'visits', kind: 'share' } };
    expect(spans([20, 0, 40], { step: 7 })).toBe('0,0,20 1,2,40');
    expect(spans([2, 0, 0, 18], { step: 7 })).toBe('0,0,2 1,1,0 2,2,0 3,3,18');
    expect(read([20, 0, 40], share).reports).toHaveLength(3);
  });

  it('takes a share of zero as chance in a small place, and as an outage in a large one', () => {
    const share = { step: 7, measure: { name: 'visits', kind: 'share' } };
    const recent = [2.1, 2.2, 2.1, 2.3, 2.2, 2.3, 2.4, 2.3, 0];
    expect(codes([0.7, 0, 0.8, 1.5, ...recent], share)).toEqual([]);
    expect(codes([0.01, 0, 0.8, 1.5, ...recent], share)).toEqual(['short-tail']);
  });

  it('tells a gap in a running total from a missing count', () => {
    const cases = [500, 10, GAP, 20, 10];
    expect(spans(cases)).toBe('0,0,500 1,1,10 3,3,20 4,4,10');
    expect(spans(cases, { fromCumulative: true })).toBe('1,1,10 2,3,20 4,4,10');
    expect([...exactCounts(read([10, GAP, 20]), true).counts]).toEqual([10, 15, 20]);
  });

  describe('where nearly all cases come on one day of the week', () => {
    const weeks = (...last) => [700, ...[1, 2, 3, 4].flatMap(() => [0, 0, 0, 0, 0, 0, 700]), ...last];
    const lastWeek = (cases) => {
      const { counts, reports } = read(cases);
      return sum(counts.slice(0, reports.at(-1).last + 1).slice(-7));
    };

    it.each([
      ['a few cases', [0, 0, 0, 0, 60, 0, 640], 700],
      ['a small correction', [0, 0, 0, 0, -3, 0, 700], 700],
      ['corrections in two weeks', [0, 0, 0, -60, 0, 0, 700, 0, 0, 0, -50, 0, 0, 700], 700],
      ['a large correction', [0, 0, 0, -1500, 0, 0, 700], 700],
    ])('the week is unchanged by %s between batches', (_, days, total) => {
      expect(lastWeek(weeks(...days))).toBe(total);
    });

    it('awaits the batch after a few cases', () => {
      expect(codes(weeks(0, 0, 0, 0, 60))).toEqual(['pending']);
    });
  });

  it('lets a correction cancel the spike that caused it', () => {
    expect([...read([...steady(5), 1100, -900, 100]).counts]).toEqual(steady(8));
  });
});

describe('odd reports', () => {
  it.each([0, 1, 5])('leaves out a backlog with %i reports after it, and moves no count', (later) => {
    const cases = [...steady(30), 2900, ...steady(later)];
    expect(codes(cases)).toEqual(['backlog']);
    expect(read(cases).reports.every(({ count }) => count === 100)).toBe(true);
    expect(
      read(cases)
        .counts.filter(Number.isFinite)
        .every((count) => Math.abs(count - 100) <= 1),
    ).toBe(true);
    expect(codes(cases, {}, { outliers: 'keep' })).toEqual([]);
  });

  it('follows a surge once a second report confirms it', () => {
    expect(codes([...steady(30), 400])).toEqual(['backlog']);
    for (const surge of [
      [400, 400],
      [400, 500, 700],
    ])
      expect(read([...steady(30), ...surge]).reports).toHaveLength(30 + surge.length);
  });

  it('leaves out a holiday', () => {
    expect(codes([...steady(30), 30, 25, ...steady(6)])).toEqual(['dip']);
  });

  it('counts a holiday’s cases once if the next day brings them', () => {
    const cases = [...steady(30), 10, 190, 100];
    expect([...read(cases).counts]).toEqual(steady(33));
    expect(noticesOf(read(cases), 0)).toEqual([expect.stringMatching(/made up for a low one/)]);
    expect(codes(cases)).toEqual([]);
    expect(read(cases, {}, { outliers: 'keep' }).counts[30]).toBe(10);
  });

  it('does not hide a backlog by joining it to a low day', () => {
    expect(codes([...steady(30), 10, 900, 100])).toEqual(['dip', 'backlog']);
  });

  it('expects nothing of the first reports after a long gap', () => {
    for (const resumed of [[900], [900, 700], [12]])
      expect(codes([...steady(20), ...steady(12, GAP), ...resumed], { step: 7 })).toEqual([]);
  });

  it('gives the papers’ models such days as published, once they are a week old', () => {
    const cases = [...steady(30), 10, 190, ...steady(8)];
    expect([...exactCounts(read(cases), true).counts]).toEqual(cases);
  });

  it('finds nothing odd in a report like that of two weeks before', () => {
    expect(codes([...steady(30), 300, ...steady(13), 300, 100])).toEqual([]);
  });

  it('trusts a doubtful report less', () => {
    expect(read([...steady(30), 175]).reports.at(-1).oddDoubt).toBeGreaterThan(0.1);
  });

  it('seldom doubts noisy counts with a weekly rhythm', () => {
    const rng = new Rng(1);
    const level = (day) => 200 * Math.exp(Math.sin(day / 15)) * [1.4, 1.2, 1.1, 1, 1, 0.6, 0.4][day % 7];
    const flagged = Array.from({ length: 200 }, (_, run) =>
      codes(Array.from({ length: 60 + run }, (_, day) => drawNegativeBinomial(rng, level(day), 25))),
    );
    expect(flagged.filter(({ length }) => length > 0).length).toBeLessThan(10);
  });
});

describe('the end of a series', () => {
  const weekends = [100, 100, 100, 100, 0, 0, 300];

  it('awaits zeros only for as long as the series has paused before', () => {
    expect(codes([...weekends, ...weekends, 100, 100, 100, 100, 0, 0])).toEqual(['pending']);
    expect(codes([...weekends, ...weekends, ...steady(4), ...steady(3, 0)])).toEqual(['short-tail']);
    expect(codes([...weekends, ...weekends, ...steady(4), ...steady(20, 0)])).toEqual(['no-recent-cases']);
  });

  it('lets the user overrule either reading of zeros', () => {
    expect(lastUsed([...weekends, ...weekends, 100, 0, 0], {}, { zeros: 'real' })).toBe(16);
    expect(lastUsed([...steady(20), ...steady(20, 0)], {}, { zeros: 'pending' })).toBe(19);
  });

  it('sets a sudden fall aside until it has lasted', () => {
    expect(lastUsed([...steady(30), 55, 20])).toBe(29);
    expect(lastUsed([...steady(30), 55, 20], {}, { incompleteDays: 0 })).toBe(31);
    expect(codes([...steady(30), ...steady(9, 30)])).toEqual([]);
  });

  it.each([1, 7])('keeps a steady, steep decline (step %i)', (step) => {
    const cases = Array.from({ length: 35 / step + 3 }, (_, i) =>
      Math.round(50_000 * 0.55 ** ((i * step) / 7)),
    );
    expect(lastUsed(cases, { step, measure: { ...CASES, datedByEvent: true } })).toBe(cases.length - 1);
  });

  it('leaves out what the data or the user call incomplete', () => {
    expect(lastUsed(steady(30), { incomplete: [28, 29] })).toBe(27);
    expect(lastUsed(steady(30), { incomplete: [28, 29] }, { incompleteDays: 5 })).toBe(24);
    expect(lastUsed(steady(30), { step: 7 }, { incompleteDays: 8 })).toBe(27);
  });

  it.each([0, 2, 7])('restores counts that a typical delay has thinned, exported after %d days', (wait) => {
    // The distribution function of a gamma variable with shape 2 and mean 4.
    const reportedBy = (days) => 1 - Math.exp(-days / 2) * (1 + days / 2);
    const cases = steady(40, 1000).map((count, day) => Math.round(count * reportedBy(39.5 + wait - day)));
    for (const count of read(cases, {}, { reportDelay: 4 }).counts) expect(count / 1000).toBeCloseTo(1, 1);
  });

  it('adds no typical delay to counts that had long settled when the data end', () => {
    expect(read(steady(40, 1000), { revisedFor: 30 }, { reportDelay: 4 }).open).toEqual([]);
  });

  it('never sees past the as-of date', () => {
    const cut = (later) => {
      const series = seriesOf([...steady(20), 0, 0, ...later]);
      return observe(knownAsOf(series, series.start + 21), { dated: true });
    };
    expect(cut([5000, -300])).toEqual(cut([0, 0]));
  });
});

it('gives ordered reports of whole counts that were really reported, whatever the series', () => {
  const value = fc.oneof(
    fc.constant(0),
    fc.integer({ min: -60, max: 120 }),
    fc.integer({ min: -3000, max: 5000 }),
    fc.constant(GAP),
  );
  const shape = fc.record({
    fromCumulative: fc.boolean(),
    step: fc.constantFrom(1, 7),
    measure: fc.record({
      name: fc.constant('cases'),
      kind: fc.constant('count'),
      datedByEvent: fc.boolean(),
    }),
  });
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 90, size: 'max' }), shape, (cases, rest) => {
      // Without dates, so that no holiday dip is taken out.
      const { reports, counts, open } = read(cases, rest, { dated: false });
      reports.forEach(({ first, last, count, oddDoubt }, k) => {
        expect(first).toBeGreaterThan(reports[k - 1]?.last ?? -1);
        const covered = cases.slice(first, last + 1).filter(Number.isFinite);
        // A correction is taken off a spike, or else left out.
        expect(count).toBeGreaterThanOrEqual(sum(covered));
        expect(count).toBeLessThanOrEqual(sum(covered.filter((each) => each > 0)));
        expect(oddDoubt).toBeGreaterThanOrEqual(0);
      });
      const isWhole = (count, i) => Number.isInteger(count) || open.some(({ index }) => index === i);
      expect(counts.every((count, i) => Number.isNaN(count) || (count >= 0 && isWhole(count, i)))).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('warns from two weeks without a report, and says how many days are incomplete', () => {
  expect([13, 14].map((days) => codes([...steady(30), ...steady(days, GAP)]))).toEqual([[], ['stale']]);
  expect(concernsOf(read(steady(30), {}, { incompleteDays: 3 }))[0].message).toMatch(/^The last 3 days are/);
});

it('takes a correction to cancel a spike only where there was one, and one as large', () => {
  const found = (spike, correction) =>
    read([...steady(20), spike, correction, ...steady(3)]).findings.map(({ code }) => code);
  expect(found(900, -700)).toContain('corrected-spike');
  expect(found(150, -120)).toContain('correction');
  expect(found(900, -5000)).toContain('correction');
});

it('finds the cases behind a rate from its noise', () => {
  const rng = new Rng(1);
  const rates = steady(2000).map(() => drawPoisson(rng, 400) / 80);
  expect(read(rates, { measure: { name: 'rate', kind: 'rate' } }).scale / 80).toBeCloseTo(1, 0.6);
});

it('finds single cases behind the rate of a small place', () => {
  const rng = new Rng(1);
  const rates = steady(40).map(() => Math.round((100 * drawPoisson(rng, 3)) / 7.3) / 100);
  expect(read(rates, { measure: { name: 'rate', kind: 'rate' } }).scale / 7.3).toBeCloseTo(1, 0.6);
});

it('shares a week among its days with the pattern and the noise of the last weeks', () => {
  const [rng, pattern] = [new Rng(1), [1.3, 1.2, 1.1, 1, 1, 0.9, 0.5]];
  const counts = Float64Array.from(
    steady(70),
    (_, day) => 1e4 * pattern[day % 7] * Math.exp(0.05 * rng.normal()),
  );
  const rhythm = new DailyRhythm(counts, 69);
  const weeks = steady(2000).map(() => rhythm.drawShares(rng, 0).slice());
  for (const [day, effect] of pattern.entries())
    expect((7 * mean(weeks.map((week) => week[day]))) / effect).toBeCloseTo(1, 0.8);
  // The noise of 5%, drawn towards a first guess of 32% that counts as three of 45 days.
  const firsts = weeks.map(([first]) => first);
  expect(standardDeviation(firsts) / mean(firsts)).toBeCloseTo(0.09, 1.4);
});
