import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawPoisson } from '../stats/counts';
import { normalCdf } from '../stats/normal';
import { Rng } from '../stats/rng';
import { pitBin, randomisedPit, summarisePit } from './pit';

describe('randomisedPit', () => {
  it('is uniform for a right forecast of counts that are mostly zero', () => {
    const rng = new Rng(1);
    const count = () => drawPoisson(rng, 0.4);
    const values = Array.from({ length: 2000 }, () =>
      randomisedPit(Array.from({ length: 50 }, count), count(), rng),
    );
    expect(summarisePit(values).all.p).toBeGreaterThan(0.05);
  });

  it('lies between 0 and 1 and rises with the outcome', () => {
    const rises = fc.property(fc.array(fc.nat(9)), fc.nat(9), (draws, observed) => {
      const [low, high] = [observed, observed + 1].map((value) => randomisedPit(draws, value, new Rng(1)));
      return low > 0 && low <= high && high < 1;
    });
    fc.assert(rises, { seed: 1 });
  });
});

describe('summarisePit', () => {
  const outcomes = (shift, scale) => {
    const rng = new Rng(2);
    return summarisePit(Array.from({ length: 300 }, () => normalCdf(shift + scale * rng.normal())));
  };

  it.each([
    ['uniform', 0, 1],
    ['too narrow', 0, 2],
    ['too wide', 0, 0.5],
    ['too low', 0.5, 1],
    ['too low', 0.3, 0.2],
    ['too high', -0.5, 1],
  ])('calls a forecast %s', (shape, shift, scale) => {
    expect(outcomes(shift, scale).shape).toBe(shape);
  });

  it('shows what trimming hides', () => {
    const even = Array.from({ length: 80 }, (_, i) => 0.01 + (0.98 * (i + 0.5)) / 80);
    const summary = summarisePit([...even, ...new Array(34).fill(0.001)]);
    expect(summary.dropped).toBe(34);
    expect(summary.trimmed.p).toBeGreaterThan(0.99);
    expect(summary.all.p).toBeLessThan(1e-6);
    expect(summary.coverage[0].covered).toBe(40 / 114);
    expect(summary.bins[0]).toBe(34 + 7);
    // scipy.stats.binom.ppf([0.025, 0.975], 114, 0.1)
    expect(summary.band).toEqual([6, 18]);
  });

  it('reads nothing into a few values', () => {
    expect(summarisePit([]).shape).toBe('too few');
    expect(summarisePit([1, 0])).toMatchObject({ shape: 'too few', trimmed: undefined, dropped: 2 });
  });
});

it('puts both ends of the scale in a bin', () => {
  expect([0, 0.1, 0.99, 1].map(pitBin)).toEqual([0, 1, 9, 9]);
});
