import { mean, median, quantile, standardDeviation } from '../stats/summary';

/** Fewer regions give no usable picture of what is typical. */
export const FEWEST_REGIONS = 8;

/** One normal point in a hundred lies farther out than this, in two dimensions. */
export const OUTLIER_DISTANCE = Math.sqrt(-2 * Math.log(0.01));

/** Makes the median absolute deviation of a normal sample estimate its standard deviation. */
const MAD_SCALE = 1.4826;

/** The share of the regions kept at each step: a half shakes off outliers, and three quarters is steadier. */
const CORE_SHARES = [0.5, 0.5, 0.5, 0.5, 0.75, 0.75];

/** Keeps distances finite when the points lie on a line. */
const RIDGE = 1e-6;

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

/** Squared Mahalanobis distances from the `core` points, scaled so that their median is a normal sample's. */
function squaredDistances(xs: number[], ys: number[], core: number[]): number[] {
  const [dx, dy] = [xs, ys].map((values) => {
    const centre = mean(core.map((i) => values[i]));
    return values.map((value) => value - centre);
  });
  const moment = (a: number[], b: number[]): number => mean(core.map((i) => a[i] * b[i]));
  const [xx, xy, yy] = [moment(dx, dx) + RIDGE, moment(dx, dy), moment(dy, dy) + RIDGE];
  const raw = dx.map((x, i) => (yy * x * x - 2 * xy * x * dy[i] + xx * dy[i] ** 2) / (xx * yy - xy * xy));
  const scale = Math.max(RIDGE, median(raw)) / (2 * Math.LN2);
  return raw.map((value) => value / scale);
}

/**
 * Distances that outliers cannot mask, by the reweighted minimum covariance determinant (Rousseeuw and Van
 * Driessen 1999). The start is the points nearest the median along the sum and difference of the two axes.
 */
export function placeEstimates(estimates: readonly Estimate[]): Placed[] {
  const xs = robustScores(comparable(estimates.map(({ x }) => x)));
  const ys = robustScores(comparable(estimates.map(({ y }) => y)));
  const along = robustScores(xs.map((x, i) => x + ys[i]));
  const across = robustScores(xs.map((x, i) => x - ys[i]));
  let squares = along.map((score, i) => score ** 2 + across[i] ** 2);
  const within = (limit: number): number[] => [...squares.keys()].filter((i) => squares[i] <= limit);
  for (const share of CORE_SHARES) {
    squares = squaredDistances(xs, ys, within(quantile(squares, share)));
  }
  squares = squaredDistances(xs, ys, within(OUTLIER_DISTANCE ** 2));
  return estimates.map((estimate, i) => {
    const distance = Math.sqrt(squares[i]);
    const outlier = estimates.length >= FEWEST_REGIONS && distance > OUTLIER_DISTANCE;
    return { ...estimate, distance, outlier, xScore: xs[i], yScore: ys[i] };
  });
}
