// What a forecast is held against. Leaving out suppressed counts would leave only the high ones.
import type { Day } from '../data/days';
import { type Series, totalBetween, valueOn } from '../data/series';
import { withLikelyCounts } from '../data/suppressed';

export interface Outcome {
  /** With an estimate for each suppressed count. NaN if any other is missing. */
  observed: number;
  /** It lies from the one to the other, which are equal unless a count is suppressed. */
  bounds: [least: number, most: number];
}

export function outcomeOf(series: Series, first: Day, last: Day): Outcome {
  const { least = 0, most = 0, days = [] } = series.suppressed ?? {};
  const hidden = days.filter((day) => day >= first && day <= last && Number.isNaN(valueOn(series, day)));
  const likely = hidden.length > 0 ? withLikelyCounts(series) : series;
  const observed = totalBetween(likely, first, last);
  const shown = hidden.reduce((rest, day) => rest - valueOn(likely, day), observed);
  return { observed, bounds: [shown + hidden.length * least, shown + hidden.length * most] };
}
