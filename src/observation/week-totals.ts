// The seven days that end on a day, in cases.
import type { Day } from '../data/days';
import { indexAt, type Series } from '../data/series';
import { mean, sum } from '../stats/summary';

interface Counted {
  series: Series;
  /** The eventual counts, on the series' grid. */
  counts: Float64Array;
}

/** Shorter, or empty, where the week begins before the series does. */
function weekOf(values: Float64Array, series: Series, to: Day): Float64Array {
  return values.subarray(Math.max(0, indexAt(series, to - 7) + 1), Math.max(0, indexAt(series, to) + 1));
}

/** NaN if a report is missing. */
export function reportedWeek({ series }: Pick<Counted, 'series'>, to: Day): number {
  return sum(weekOf(series.values, series, to));
}

/** The mean of the periods that are known. NaN if none is. */
export function observedRate({ series, counts }: Counted, to: Day): number {
  return mean(weekOf(counts, series, to).filter(Number.isFinite));
}

/** The best guess at the eventual total, scaled up for unknown days. Zero if all are unknown. */
export function observedWeek(counted: Counted, to: Day): number {
  return observedRate(counted, to) * (7 / counted.series.step) || 0;
}
