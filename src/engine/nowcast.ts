import type { Day } from '../data/days';
import { addsUpOverTime } from '../data/measures';
import { dayAt, indexAt } from '../data/series';
import { drawEventual } from '../observation/late/nowcast';
import type { Observed } from '../observation/observe';
import { Rng } from '../stats/rng';
import { clamp } from '../stats/special';
import { sum } from '../stats/summary';
import { totalsOver, weeklyPaths } from './bands';
import { Columns, type Paths } from './columns';

const DRAWS = 1000;

const drawn = new WeakMap<Observed, { seed: number; paths: Paths }>();

/** Joint draws of the eventual values, from the first open period to the last. There must be one. */
export function nowcastPaths(observed: Observed, seed: number): Paths {
  const known = drawn.get(observed);
  if (known?.seed === seed) return known.paths;
  const { series, open, scale } = observed;
  const first = open[0].index;
  const grid = {
    start: dayAt(series, first),
    step: series.step,
    length: open[open.length - 1].index - first + 1,
  };
  const columns = new Columns(grid.length, DRAWS);
  const rng = new Rng(seed, 'nowcast', series.region);
  // A period without any report between open ones is taken to be like the one before.
  const sources = Array.from({ length: grid.length }, (_, i) =>
    open.findLastIndex(({ index }) => index <= first + i),
  );
  const [eventual, row] = [new Float64Array(open.length), new Float64Array(grid.length)];
  for (let k = 0; k < DRAWS; k++) {
    drawEventual(open, rng, eventual);
    for (let i = 0; i < row.length; i++) row[i] = eventual[sources[i]] / scale;
    columns.setDraw(k, row);
  }
  const paths = { grid, columns };
  drawn.set(observed, { seed, paths });
  return paths;
}

/** Each draw's eventual total over the week to a day, sorted. Its settled periods count as reported. */
export function eventualWeek(observed: Observed, end: Day, seed: number): Float64Array {
  const { series, open, scale } = observed;
  const [first, last] = [indexAt(series, end - 7) + 1, indexAt(series, end)];
  const firstOpen = clamp(open[0]?.index ?? Infinity, first, last + 1);
  const settled = first < 0 ? Number.NaN : sum(series.values.subarray(first, firstOpen)) / scale;
  const late =
    firstOpen > last
      ? Float64Array.of(0)
      : totalsOver(nowcastPaths(observed, seed), [dayAt(series, firstOpen), end]);
  const periods = addsUpOverTime(series.measure) ? 1 : last + 1 - first;
  return late.map((total) => (total + settled) / periods).sort();
}

/** The same for each week that has an open day, where weeks end on the given day's weekday. */
export function eventualWeeks(observed: Observed, weekEnd: Day, seed: number): Paths {
  const { grid } = nowcastPaths(observed, seed);
  const first = Math.max(grid.start, observed.series.start + 6);
  return weeklyPaths(first, dayAt(grid, grid.length - 1), weekEnd, DRAWS, (end) =>
    eventualWeek(observed, end, seed),
  );
}
