import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isoDay } from '../../data/days';
import { stillServes, verticalReach } from '../time/time-domain';
import { roundDomain } from './domains';
import { ticksOf } from './ticks';

const bars = (values) => ({ kind: 'bars', start: 0, step: 1, values });
const fan = (median, q975) => ({ kind: 'fan', band: { start: 0, step: 1, median, q025: median, q975 } });

describe('the vertical axis', () => {
  it('clips an exploding band instead of flattening the reports', () => {
    expect(verticalReach([bars([80, 100]), fan([90, 110], [150, 1e7])], false).wanted).toEqual([0, 160]);
  });

  it('gives one catch-up report, or one correction, little room', () => {
    const [low, high] = verticalReach([bars([...Array(40).fill(100), 50_000, -9000])], false).wanted;
    expect([low, high]).toEqual([0, 200]);
  });

  it('has room for a steep rise after a quiet summer, and for its projection', () => {
    const reports = bars([...Array(30).fill(3), 56, 88, 215, 397]);
    expect(verticalReach([reports, fan([740, 920], [1800, 3600])], false).needed[1]).toBe(920);
  });

  it('holds still while a band refines, but not once the median leaves it', () => {
    const reach = (median, high) => verticalReach([bars([80, 100]), fan([median], [high])], false);
    const held = reach(100, 120).wanted;
    expect(stillServes(held, reach(108, 190), false)).toBe(true);
    expect(stillServes(held, reach(200, 300), false)).toBe(false);
  });

  it('has a finite, non-empty domain for any values', () => {
    const values = fc.array(
      fc.oneof(
        fc.constantFrom(0, Number.NaN, Number.POSITIVE_INFINITY),
        fc.integer({ min: -1e9, max: 1e9 }).map((n) => n / 100),
      ),
      { maxLength: 40 },
    );
    fc.assert(
      fc.property(values, values, fc.boolean(), (reported, median, log) => {
        const [low, high] = verticalReach([bars(reported), fan(median, median)], log).wanted;
        return Number.isFinite(high - low) && low < high && (!log || low > 0);
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  it('rounds a log scale outwards to 1, 2 or 5', () => {
    expect(roundDomain([3, 2100], true)).toEqual([2, 5000]);
  });
});

describe('ticks', () => {
  it('names months, with the year where it changes', () => {
    const ticks = ticksOf({ type: 'date', domain: [isoDay('2020-10-20'), isoDay('2021-02-10')] }, 5);
    expect(ticks.map(({ label, below }) => [label, below])).toEqual([
      ['Nov', '2020'],
      ['Dec', undefined],
      ['Jan', '2021'],
      ['Feb', undefined],
    ]);
  });

  it('always marks the reference value', () => {
    expect(
      ticksOf({ domain: [0, 8], marked: 1 }, 4)
        .map(({ value }) => value)
        .sort(),
    ).toEqual([0, 1, 2, 4, 6, 8]);
  });
});
