import { median, standardDeviation } from '../stats/summary';

/** Fewer regions give no usable picture of what is typical. */
export const FEWEST_REGIONS = 8;

/** One normal point in a hundred lies farther out than this, in two dimensions. */
export const OUTLIER_DISTANCE = Math.sqrt(-2 * Math.log(0.01));

/** Makes the median absolute deviation of a normal sample estimate its standard deviation. */
const MAD_SCALE = 1.4826;

export interface Estimate {
  region: string;
  x: number;
  y: number;
}

export interface Placed extends Estimate {
  /** From the bulk of the regions, in robust standard deviations. */
  distance: number;
  outlier: boolean;
  /** Each axis alone, in robust standard deviations above the median. */
  xScore: number;
  yScore: number;
}

function robustScores(values: readonly number[]): number[] {
  const centre = median(values);
  const spread =
    MAD_SCALE * median(values.map((value) => Math.abs(value - centre))) || standardDeviation(values);
  return values.map((value) => (spread > 1e-12 ? (value - centre) / spread : 0));
}

/** Rates and sizes vary by factors, so they are compared by their logarithms. */
function comparable(values: number[]): number[] {
  return values.every((value) => value > 0) ? values.map(Math.log) : values;
}

/**
 * Mahalanobis distances that outliers cannot mask, by the orthogonalised Gnanadesikan–Kettenring estimate
 * (Maronna and Zamar 2002). In two dimensions its axes are the sum and difference of the standardised values.
 */
export function placeEstimates(estimates: readonly Estimate[]): Placed[] {
  const xScores = robustScores(comparable(estimates.map(({ x }) => x)));
  const yScores = robustScores(comparable(estimates.map(({ y }) => y)));
  const along = robustScores(xScores.map((score, i) => score + yScores[i]));
  const across = robustScores(xScores.map((score, i) => score - yScores[i]));
  return estimates.map((estimate, i) => {
    const distance = Math.hypot(along[i], across[i]);
    const outlier = estimates.length >= FEWEST_REGIONS && distance > OUTLIER_DISTANCE;
    return { ...estimate, distance, outlier, xScore: xScores[i], yScore: yScores[i] };
  });
}
