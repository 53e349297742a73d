import type { Day } from '../data/days';
import { dayAt, indexAt } from '../data/series';
import { type Interval, intervalOf } from '../stats/interval';
import { totalsOver } from './bands';
import type { Paths } from './columns';

/** How the paths meet a threshold of the user's. */
export interface Crossing {
  /** The last fitted week is at or above it, so the chance is that of falling below. */
  isAbove: boolean;
  chance: number;
  /** The first day on the other side, among the paths that get there. */
  day?: Interval;
  until: Day;
}

/** Daily values are averaged over a week, so that a busy Monday crosses nothing. `lastWeek` is per period too. */
export function crossingOf(cases: Paths, threshold: number, to: Day, until: Day, lastWeek: number): Crossing {
  const { grid, columns } = cases;
  const weekTo = (day: Day): Float64Array =>
    totalsOver({ ...cases, averaged: true }, [Math.max(grid.start, day - 6), day]);
  const isAbove = lastWeek >= threshold;
  const days = new Float64Array(columns.draws).fill(Number.NaN);
  for (let i = Math.min(grid.length - 1, indexAt(grid, until)); i > indexAt(grid, to); i--) {
    weekTo(dayAt(grid, i)).forEach((value, k) => {
      if (value >= threshold !== isAbove) days[k] = dayAt(grid, i);
    });
  }
  const crossed = days.filter(Number.isFinite);
  return {
    isAbove,
    chance: crossed.length / days.length,
    day: crossed.length > 0 ? intervalOf(crossed) : undefined,
    until,
  };
}
