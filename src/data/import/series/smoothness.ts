// What the steps from one value to the next show of how the numbers were made.
import type { Tally } from './tally';

const SURVEYED_REGIONS = 200;
/** Of the variance that chance gives a count. */
const SMOOTH = 0.4;

/** Second differences, in units of the chance variation of a count. NaN where there is none to take. */
function bendsOf({ sums }: Tally): Float64Array {
  return sums.map((sum, i) =>
    sums[i - 1] > 0 ? (sum - 2 * sums[i - 1] + sums[i - 2]) / Math.sqrt(6 * sums[i - 1]) : Number.NaN,
  );
}

/** Of the values that lie so many periods apart. */
function meanProduct(rows: Float64Array[], lag: number): { mean: number; pairs: number } {
  let [total, pairs] = [0, 0];
  for (const row of rows) {
    for (let i = lag; i < row.length; i++) {
      const product = row[i] * row[i - lag];
      if (Number.isNaN(product)) continue;
      total += product;
      pairs++;
    }
  }
  return { mean: total / pairs, pairs };
}

/** A patient stays for days, so occupancy moves far less from day to day than chance would move a count. */
export function isSmootherThanCounts(tallies: Tally[]): boolean {
  const { mean, pairs } = meanProduct(tallies.map(bendsOf), 0);
  return pairs >= 20 && mean < SMOOTH;
}

/**
 * A day that enters a sum of seven leaves it a week later, so bends a week apart go opposite ways two times in
 * three. Only their signs are compared, since one backlog would outweigh all else.
 */
export function looksLikeWeekSums(tallies: Tally[]): boolean {
  const bends = tallies.slice(0, SURVEYED_REGIONS).map(bendsOf);
  // Rounding alone bends a smooth curve a little.
  const variance = meanProduct(bends, 0).mean;
  if (!(variance > 0.04)) return false;
  // Daily counts are never that smooth, so less evidence will do then.
  const standardErrors = variance < SMOOTH ? 2.5 : 5;
  const signs = bends.map((row) => row.map(Math.sign));
  const { mean, pairs } = meanProduct(signs, 7);
  // A short cycle would show at other lags too.
  const elsewhere = Math.hypot(...[2, 3, 4, 5].map((lag) => meanProduct(signs, lag).mean));
  return -mean > Math.max(0.2, standardErrors / Math.sqrt(pairs), elsewhere);
}
