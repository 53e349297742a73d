// Mean absolute scaled error (Hyndman and Koehler 2006). Missing values (NaN) are left out throughout.

/** What the errors are measured against: the changes in new counts, or those in their running total. */
export const MASE_SCALINGS = ['new', 'cumulative'] as const;
export type MaseScaling = (typeof MASE_SCALINGS)[number];

function meanAbsolute(length: number, difference: (index: number) => number): number {
  let total = 0;
  let count = 0;
  for (let i = 0; i < length; i++) {
    const value = Math.abs(difference(i));
    if (Number.isNaN(value)) continue;
    total += value;
    count++;
  }
  return total / count;
}

/**
 * The mean error, over the new counts in `training`, of forecasting each period by the one before.
 * NaN if that forecast never errs, since nothing can be scaled by it.
 */
export function naiveError(training: ArrayLike<number>, scaling: MaseScaling = 'new'): number {
  const error = meanAbsolute(training.length - 1, (i) =>
    scaling === 'new' ? training[i + 1] - training[i] : training[i + 1],
  );
  return error > 0 ? error : Number.NaN;
}

/** All three hold new counts per period. NaN if there is nothing to score or to scale by. */
export function mase(
  training: ArrayLike<number>,
  observed: ArrayLike<number>,
  predicted: ArrayLike<number>,
  scaling: MaseScaling = 'new',
): number {
  return meanAbsolute(observed.length, (i) => observed[i] - predicted[i]) / naiveError(training, scaling);
}
