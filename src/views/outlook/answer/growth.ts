import { dayAt } from '../../../data/series';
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

/** Whether a rise is projected to stay under the last week's report from now on. A holiday's dip alone does not. */
export function mayBePeaking({ trend, nextWeek, weeks, series, to }: FitResult, lastWeek: number): boolean {
  const band = weeks.cases ?? series.cases;
  return (
    trend.endsWith('growing') &&
    nextWeek.median < CLEARLY_BELOW * lastWeek &&
    band.median.every((value, i) => dayAt(band, i) <= to || value < lastWeek)
  );
}
