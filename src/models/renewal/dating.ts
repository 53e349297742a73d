import { isStockOrItsShare } from '../../data/measures';
import { withRole } from '../../data/other-measures';
import type { Series } from '../../data/series';

/** What the dates and the meaning of Re rest on. */
export function datingNotices(series: Series, delayDays: number): string[] {
  if (isStockOrItsShare(series.measure)) return [];
  const dating =
    delayDays > 0
      ? `The reproduction number is dated by infection. Few infections of the last ${delayDays} days have been counted yet, so there it mostly carries on the trend.`
      : 'The reproduction number is dated by the reports, and describes infections some days earlier.';
  const local = 'Imported cases are counted, but the reproduction number is that of local spread alone.';
  return withRole(series, 'imported') ? [dating, local] : [dating];
}
