import { binomialQuantile } from '../stats/binomial';
import { type KsTest, testUniform } from '../stats/kolmogorov';
import type { Rng } from '../stats/rng';
import { mean, standardDeviation } from '../stats/summary';

export const PIT_BINS = 10;

/** Huang et al. drop values this close to 0 or 1 before testing. */
export const TRIM = 0.01;

export const SIGNIFICANCE = 0.05;

/** Below this many values no shape is read into the histogram. */
const FEWEST_VALUES = 10;

const COVERAGE_LEVELS = [0.5, 0.8, 0.95];

export type PitShape = 'too few' | 'uniform' | 'too narrow' | 'too wide' | 'too high' | 'too low' | 'uneven';

export interface PitSummary {
  count: number;
  /** How many values fall in each tenth. */
  bins: number[];
  /** A bin's count lies in this range 95% of the time if the values are uniform. */
  band: [number, number];
  all?: KsTest;
  /** Of the values from 0.01 to 0.99, against the uniform on that range. */
  trimmed?: KsTest;
  dropped: number;
  /** The share of outcomes inside each central interval. */
  coverage: { level: number; covered: number }[];
  shape: PitShape;
}

/**
 * The probability integral transform: where an outcome fell among the forecast's draws, from 0 to 1. Its
 * place among equal draws is random, so the result is exactly uniform for a right forecast of small counts too.
 * An outcome that is only known to lie from `observed` to `most` equals every draw between them.
 */
export function randomisedPit(draws: ArrayLike<number>, observed: number, rng: Rng, most = observed): number {
  let below = 0;
  let equal = 0;
  for (let i = 0; i < draws.length; i++) {
    if (draws[i] < observed) below++;
    else if (draws[i] <= most) equal++;
  }
  return (below + rng.uniform() * (equal + 1)) / (draws.length + 1);
}

export function pitBin(pit: number): number {
  return Math.min(PIT_BINS - 1, Math.floor(pit * PIT_BINS));
}

export function summarisePit(values: readonly number[]): PitSummary {
  const count = values.length;
  const bins = new Array<number>(PIT_BINS).fill(0);
  for (const value of values) bins[pitBin(value)]++;
  const kept = values.filter((value) => value >= TRIM && value <= 1 - TRIM);
  const all = testUniform(values);
  return {
    count,
    bins,
    band: [binomialQuantile(0.025, count, 1 / PIT_BINS), binomialQuantile(0.975, count, 1 / PIT_BINS)],
    all,
    trimmed: testUniform(kept.map((value) => (value - TRIM) / (1 - 2 * TRIM))),
    dropped: count - kept.length,
    coverage: COVERAGE_LEVELS.map((level) => ({
      level,
      covered: values.filter((value) => Math.abs(value - 0.5) <= level / 2).length / Math.max(1, count),
    })),
    shape: shapeOf(values, all),
  };
}

/**
 * Names the stronger of a slope and a bowl, by the first two components of Neyman's smooth test, which are
 * standard normal under uniformity. They also catch piles at both ends, to which Kolmogorov–Smirnov is slow.
 */
function shapeOf(values: readonly number[], test: KsTest | undefined): PitShape {
  if (!test || values.length < FEWEST_VALUES) return 'too few';
  const slope = Math.sqrt(12 * values.length) * mean(values.map((value) => value - 0.5));
  const bowl = Math.sqrt(180 * values.length) * mean(values.map((value) => (value - 0.5) ** 2 - 1 / 12));
  const strongest = Math.max(Math.abs(slope), Math.abs(bowl));
  if (test.p >= SIGNIFICANCE && strongest < 3) return 'uniform';
  if (strongest < 2) return 'uneven';
  // Where the values bunch, a small lean is already beyond chance, and matters more than their width.
  const leans = bowl < 0 && Math.abs(slope) > 3 * Math.sqrt(12) * standardDeviation(values);
  if (Math.abs(bowl) === strongest && !leans) return bowl > 0 ? 'too narrow' : 'too wide';
  return slope > 0 ? 'too low' : 'too high';
}

export const SHAPE_MEANINGS: Record<PitShape, string> = {
  'too few': `It takes at least ${FEWEST_VALUES} forecasts to read anything into the shape.`,
  uniform: 'The bars are about level: outcomes fell across the forecast ranges as often as they should.',
  'too narrow':
    'The bars pile up at the ends: outcomes often fell outside the forecast ranges, so the model is too sure of itself.',
  'too wide': 'The bars pile up in the middle: the forecast ranges are wider than they need to be.',
  'too high': 'The bars lean left: outcomes tended to come in below the forecasts.',
  'too low': 'The bars lean right: outcomes tended to come in above the forecasts.',
  uneven: 'The bars are more uneven than chance explains, though with no clear slope or bowl.',
};
