// What the steps from one value to the next show of how the numbers were made.
import type { Tally } from './tally';

const SURVEYED_REGIONS = 200;

/** Second differences, in units of the chance variation of a count. NaN where there is none to take. */
function bendsOf({ sums }: Tally): Float64Array {
  return sums.map((sum, i) =>
    sums[i - 1] > 0 ? (sum - 2 * sums[i - 1] + sums[i - 2]) / Math.sqrt(6 * sums[i - 1]) : Number.NaN,
  );
}

/** The mean product of the bends that lie so many periods apart. NaN with fewer pairs than `fewest`. */
function meanProduct(tallies: Tally[], lag: number, fewest: number): number {
  let [total, pairs] = [0, 0];
  for (const tally of tallies) {
    const bends = bendsOf(tally);
    for (let i = lag; i < bends.length; i++) {
      const product = bends[i] * bends[i - lag];
      if (Number.isNaN(product)) continue;
      total += product;
      pairs++;
    }
  }
  return pairs >= fewest ? total / pairs : Number.NaN;
}

/** A patient stays for days, so occupancy moves far less from day to day than chance would move a count. */
export function isSmootherThanCounts(tallies: Tally[]): boolean {
  return meanProduct(tallies, 0, 20) < 0.4;
}

/** A day that enters a sum of seven leaves it a week later, so the bends a week apart correlate at −0.5. */
export function looksLikeWeekSums(all: Tally[]): boolean {
  const tallies = all.slice(0, SURVEYED_REGIONS);
  const variance = meanProduct(tallies, 0, 20);
  // Rounding alone bends a smooth curve a little.
  return variance > 0.04 && variance < 0.4 && meanProduct(tallies, 7, 42) < -0.3 * variance;
}
