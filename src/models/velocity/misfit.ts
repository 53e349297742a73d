import type { Rng } from '../../stats/rng';
import { clamp } from '../../stats/special';

/** How many of the last reports show the misfit. Whole weeks, so that weekday effects cancel. */
export const RECENT_DAYS = 14;
const SIZE = { least: 0.5, most: 1000 };

/** How recent reports differ from what was expected: by a common ratio, and by scatter around that. */
export interface Misfit {
  ratio: number;
  /** The ratio is gamma distributed with this shape. */
  shape: number;
  /** The negative binomial size of the scatter. */
  size: number;
}

/** By moments, over the `RECENT_DAYS` before index `end`. */
export function misfitOf(reported: Float64Array, expected: Float64Array, end: number): Misfit {
  const first = Math.max(0, end - RECENT_DAYS);
  // Half a count on each side keeps the ratio finite where nothing is reported or expected.
  let reportedTotal = 0.5;
  let expectedTotal = 0.5;
  for (let i = first; i < end; i++) {
    reportedTotal += reported[i];
    expectedTotal += expected[i];
  }
  const ratio = reportedTotal / expectedTotal;
  let excess = 0;
  let squares = 0;
  for (let i = first; i < end; i++) {
    const mean = ratio * expected[i];
    excess += (reported[i] - mean) ** 2 - mean;
    squares += mean * mean;
  }
  const size = excess > 0 ? clamp(squares / excess, SIZE.least, SIZE.most) : SIZE.most;
  return { ratio, size, shape: reportedTotal ** 2 / (reportedTotal + squares / size) };
}

export function drawRatio({ ratio, shape }: Misfit, rng: Rng): number {
  return (ratio * rng.gamma(shape)) / shape;
}
