import { type Day, onOrAfter, weekday, weekEnding } from '../data/days';
import { dayAt, indexAt } from '../data/series';
import type { Grid, Work } from '../models/contract';
import { type Interval, intervalOf } from '../stats/interval';
import { selectQuantiles } from '../stats/select';
import { mean } from '../stats/summary';
import { Columns, type Paths } from './columns';

export interface Band extends Grid {
  mean: Float64Array;
  q025: Float64Array;
  q10: Float64Array;
  q25: Float64Array;
  median: Float64Array;
  q75: Float64Array;
  q90: Float64Array;
  q975: Float64Array;
  /** Bulk ESS, on `re` once sampling has ended. */
  ess?: Float64Array;
  /** A few single draws. */
  paths: Float64Array[];
}

/** The first and last day of a span, both included. */
export type Window = readonly [Day, Day];

export interface Ahead {
  total: Interval;
  /** The highest week and its last day, if a whole week fits. */
  peak?: Interval & { day: Day };
  totalByDraw: Float64Array;
}

const LEVELS = { q025: 0.025, q10: 0.1, q25: 0.25, median: 0.5, q75: 0.75, q90: 0.9, q975: 0.975 };
const NAMES = Object.keys(LEVELS) as (keyof typeof LEVELS)[];
const PROBABILITIES = Object.values(LEVELS);

export function* bandOf({ grid, columns }: Paths, until: Day, pathCount: number): Work<Band> {
  const length = Math.max(0, Math.min(grid.length, indexAt(grid, until) + 1));
  const row = (): Float64Array => new Float64Array(length);
  const quantiles = Object.fromEntries(NAMES.map((name) => [name, row()])) as Record<
    keyof typeof LEVELS,
    Float64Array
  >;
  const band: Band = {
    ...grid,
    length,
    ...quantiles,
    mean: row(),
    paths: Array.from({ length: pathCount }, row),
  };
  const selected = new Float64Array(NAMES.length);
  for (let i = 0; i < length; i++) {
    const column = columns.column(i);
    band.mean[i] = mean(column);
    for (let p = 0; p < pathCount; p++)
      band.paths[p][i] = column[Math.floor(((p + 0.5) * column.length) / pathCount)];
    selectQuantiles(column, PROBABILITIES, selected);
    for (let q = 0; q < NAMES.length; q++) band[NAMES[q]][i] = selected[q];
    if (i % 8 === 7) yield;
  }
  return band;
}

/** Each draw's sum, or mean, over the periods that end in the window. Empty if the paths do not cover it. */
export function totalsOver({ grid, columns, averaged }: Paths, [firstDay, lastDay]: Window): Float64Array {
  const first = indexAt(grid, firstDay - 1) + 1;
  const last = indexAt(grid, lastDay);
  if (first < 0 || last >= grid.length || last < first) return new Float64Array(0);
  const totals = new Float64Array(columns.draws);
  for (let i = first; i <= last; i++) {
    const column = columns.column(i);
    for (let k = 0; k < totals.length; k++) totals[k] += column[k];
  }
  return averaged ? totals.map((total) => total / (last - first + 1)) : totals;
}

/** The weeks that end from `first` to `last` on the weekday of `weekEnd`, each with its total in every draw. */
export function weeklyPaths(
  first: Day,
  last: Day,
  weekEnd: Day,
  draws: number,
  totalsTo: (end: Day) => Float64Array,
): Paths {
  const start = onOrAfter(first, weekday(weekEnd));
  const columns = new Columns(Math.max(0, Math.floor((last - start) / 7) + 1), draws);
  for (let week = 0; week < columns.count; week++) columns.column(week).set(totalsTo(start + 7 * week));
  return { grid: { start, step: 7, length: columns.count }, columns };
}

/** Daily paths summed over their whole weeks. */
export function inWeeks(daily: Paths, weekEnd: Day): Paths {
  const { grid, columns } = daily;
  return weeklyPaths(grid.start + 6, dayAt(grid, grid.length - 1), weekEnd, columns.draws, (end) =>
    totalsOver(daily, weekEnding(end)),
  );
}

/**
 * The peak is the whole week with the highest middle, as on the chart, whose daily paths end their weeks as in `inWeeks`.
 * Each draw's own highest week is mostly noise, but gives the top of the range: a worse course peaks later.
 */
export function totalAndPeak(cases: Paths, window: Window, weekEnd: Day): Ahead | undefined {
  const totalByDraw = totalsOver(cases, window);
  if (totalByDraw.length === 0) return undefined;
  const firstEnd = onOrAfter(window[0] + 6, weekday(cases.grid.step === 7 ? cases.grid.start : weekEnd));
  let peak: Ahead['peak'];
  const highest = new Float64Array(totalByDraw.length);
  for (let day = firstEnd; day <= window[1]; day += 7) {
    const totals = totalsOver(cases, weekEnding(day));
    for (let k = 0; k < highest.length; k++) highest[k] = Math.max(highest[k], totals[k]);
    const week = intervalOf(totals);
    if (!peak || week.median > peak.median) peak = { ...week, day };
  }
  const { q90, q975 } = intervalOf(highest);
  return { total: intervalOf(totalByDraw), peak: peak && { ...peak, q90, q975 }, totalByDraw };
}
