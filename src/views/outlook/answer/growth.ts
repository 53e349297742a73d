import { type Day, fromNewYear, weekEnding } from '../../../data/days';
import { dayAt, type Series, totalBetween } from '../../../data/series';
import type { FitRequest } from '../../../engine/request';
import type { FitResult } from '../../../engine/result';
import { situationOf } from '../../../engine/situation';
import { modelInfo } from '../../../models/registry';

/** Whether the chance of growth is that of next week against the week before last, and in no part that of Re. */
export function comparesWeeks(request: FitRequest, { re, corrected, daysWithoutCases }: FitResult): boolean {
  if (daysWithoutCases) return false;
  const { mechanistic, chosen } = modelInfo(request.model);
  return corrected || (mechanistic ? chosen?.(situationOf(request)).blendWeight === 1 : !re);
}

/** A smaller fall is lost in the rounding. */
const CLEARLY_BELOW = 0.95;
/** In days from New Year. A pause that is projected then has often been followed by a further rise. */
const LULL = { from: -10, to: 20 };

/** Whether a rise is projected to stay under the last week's report from now on. A holiday's dip alone does not. */
export function mayBePeaking({ trend, nextWeek, weeks, series, to }: FitResult, lastWeek: number): boolean {
  const band = weeks.cases ?? series.cases;
  return (
    trend.endsWith('growing') &&
    !(fromNewYear(to) >= LULL.from && fromNewYear(to) <= LULL.to) &&
    nextWeek.median < CLEARLY_BELOW * lastWeek &&
    band.median.every((value, i) => dayAt(band, i) <= to || value < lastWeek)
  );
}

/** A reader sees a rise from this ratio over three weeks, and so many standard deviations of a count. */
const PLAIN_RISE = { ratio: 1.3, deviations: 3 };

/** Whether the reports rose in each of the last three weeks, and plainly in all. A fall may be only late reports. */
export function hasBeenRising(known: Series, to: Day): boolean {
  const weeks = [21, 14, 7, 0].map((back) => totalBetween(known, ...weekEnding(to - back)));
  const [first, , , last] = weeks;
  const chance = known.measure.kind === 'count' ? PLAIN_RISE.deviations * Math.sqrt(first + last) : 0;
  return (
    weeks.slice(1).every((week, i) => week > weeks[i]) &&
    last > Math.max(PLAIN_RISE.ratio * first, first + chance)
  );
}
