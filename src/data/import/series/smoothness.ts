// What the steps from one value to the next show of how the numbers were made.
import { median } from '../../../stats/summary';
import type { Tally } from './tally';

const SURVEYED_REGIONS = 200;
/** Of the variance that chance gives a count. */
const SMOOTH = 0.4;
/** It takes so many days to tell a stock whose name gives no hint. */
const UNNAMED_DAYS = 56;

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
export function isSmootherThanCounts(tallies: Tally[], days = 20): boolean {
  const { mean, pairs } = meanProduct(tallies.map(bendsOf), 0);
  return pairs >= days && mean < SMOOTH;
}

/** A large stock moves by more than chance, as when a backlog is discharged, but most days bend it by under 4%. */
function glides(tallies: Tally[]): boolean {
  const shares = tallies
    .slice(0, SURVEYED_REGIONS)
    .flatMap(({ sums }) => Array.from(sums, (sum, i) => Math.abs((sum + sums[i - 2]) / sums[i - 1] - 2)))
    .filter(Number.isFinite);
  return shares.length >= UNNAMED_DAYS && median(shares) < 0.04;
}

export function movesLikeStock(tallies: Tally[]): boolean {
  return isSmootherThanCounts(tallies, UNNAMED_DAYS) || glides(tallies);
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
