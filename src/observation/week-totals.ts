// The seven days that end on a day, in cases.
import type { Day } from '../data/days';
import { indexAt } from '../data/series';
import { mean, sum } from '../stats/summary';
import type { Observed } from './observe';

/** NaN if a report is missing. */
export function reportedWeek({ series }: Observed, to: Day): number {
  return sum(
    series.values.subarray(Math.max(0, indexAt(series, to - 7) + 1), Math.max(0, indexAt(series, to) + 1)),
  );
}

/** The best guess at the eventual total, scaled up for unknown days. Zero if all are unknown. */
export function observedWeek({ series, counts }: Observed, to: Day): number {
  const [last, periods] = [indexAt(series, to), 7 / series.step];
  return (
    mean(counts.subarray(Math.max(0, last + 1 - periods), last + 1).filter(Number.isFinite)) * periods || 0
  );
}
