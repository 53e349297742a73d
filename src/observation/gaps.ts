import type { Day } from '../data/days';
import { indexAt, type Series } from '../data/series';

/** In a longer gap in the reports, anything could have happened. */
export const LONGEST_GAP_DAYS = 42;

/** The earliest report from `wanted` on that no such gap parts from the one on day `to`. */
export function unbrokenSince(series: Series, wanted: Day, to: Day): Day {
  const { values, step } = series;
  let first = to;
  for (let day = to; day >= wanted && first - day <= LONGEST_GAP_DAYS + step; day -= step)
    if (!Number.isNaN(values[indexAt(series, day)])) first = day;
  return first;
}
