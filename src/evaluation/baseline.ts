import { Rng } from '../stats/rng';
import { hubQuantiles, type Quantiles } from './scores';

const PATHS = 500;

/**
 * The hubs' flat baseline for each of the next weeks: a random walk from the last known week, whose steps are
 * past week-to-week changes with either sign, cut off at zero. Undefined if no change has been seen.
 */
export function flatBaseline(weekly: Float64Array, weeksAhead: number): Quantiles[] | undefined {
  const last = weekly.findLastIndex((total) => total >= 0);
  const changes = weekly.map((total, k) => total - weekly[k - 1]).filter(Number.isFinite);
  if (last < 0 || changes.length === 0) return undefined;
  const rng = new Rng(1, 'baseline');
  const walks = new Float64Array(PATHS);
  const totals = new Float64Array(2 * PATHS);
  const forecasts: Quantiles[] = [];
  for (let week = last + 1; week < weekly.length + weeksAhead; week++) {
    for (let k = 0; k < PATHS; k++) {
      walks[k] += changes[rng.integer(changes.length)] * (rng.uniform() < 0.5 ? -1 : 1);
      // Each path has a mirror image, so that the median is the last week's count.
      totals[k] = Math.max(0, weekly[last] + walks[k]);
      totals[PATHS + k] = Math.max(0, weekly[last] - walks[k]);
    }
    if (week >= weekly.length) forecasts.push(hubQuantiles(totals.sort()));
  }
  return forecasts;
}
