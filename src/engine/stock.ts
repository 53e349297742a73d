// Most of today's patients are still in hospital tomorrow. The models see only daily counts, so a stock's paths are tied to its last value here.
import type { Day } from '../data/days';
import { indexAt } from '../data/series';
import type { Observed } from '../observation/observe';
import { Rng } from '../stats/rng';
import { clamp } from '../stats/special';
import { mean, median } from '../stats/summary';
import { totalsOver } from './bands';
import type { Paths } from './columns';

/**
 * By how much the last value stands off the course of the weeks, it moves all of them. In a stock well above `halfSize`
 * that is no chance but a new slope, up to `most` on the log scale, which is followed for so many weeks.
 */
const NEW_SLOPE = { halfSize: 50, most: 0.1, weeks: 4, lag: 0.6 };
/** The share of the models' spread that is left in the first week, as the start is known. */
const FIRST_SPREAD = 0.8;
const NOISE_DAYS = 28;

/** The variance of a day's change, as a share of the stock. Arrivals and departures both grow with it. */
function turnoverOf(values: Float64Array): number {
  let [squares, sizes] = [1, 4];
  for (let i = 2; i < values.length; i++) {
    const bend = values[i] - 2 * values[i - 1] + values[i - 2];
    if (Number.isNaN(bend)) continue;
    squares += bend ** 2 / 2;
    sizes += values[i];
  }
  return squares / sizes;
}

/** Makes each path a walk from the last value through the means of its weeks. Days that were reported are taken as they are. */
export function carryOnStock(paths: Record<string, Paths>, observed: Observed, to: Day, seed: number): void {
  const { cases } = paths;
  const { grid, columns } = cases;
  const { series, counts } = observed;
  const [now, today] = [indexAt(series, to), indexAt(grid, to)];
  const weeks = Math.floor((grid.length - 1 - today) / 7);
  if (!(counts[now] >= 0) || weeks < 1) return;
  const latest = (days: number): Float64Array => counts.subarray(Math.max(0, now + 1 - days), now + 1);
  const start = Math.log1p(counts[now]);
  const levels = Array.from({ length: weeks }, (_, week) =>
    totalsOver(cases, [to + 7 * week + 1, to + 7 * week + 7]).map((total) => Math.log1p(total / 7)),
  );
  const middles = levels.map((level) => median(level));
  const lastWeek = Math.log1p(mean(latest(7).filter(Number.isFinite)));
  const surprise = start - (4 * lastWeek + 3 * middles[0]) / 7;
  const slope =
    (clamp(surprise, -NEW_SLOPE.most, NEW_SLOPE.most) * counts[now]) / (counts[now] + NEW_SLOPE.halfSize);
  const turnover = turnoverOf(latest(NOISE_DAYS));

  const rng = new Rng(seed, 'stock', series.region);
  const stream = rng.integer(2 ** 30);
  const [walk, knots] = [new Float64Array(7 * weeks), new Float64Array(weeks)];
  for (let k = 0; k < columns.draws; k++) {
    rng.reseed(stream, k);
    for (let week = 0, at = 0; week < weeks; week++) {
      const error = (levels[week][k] - middles[week]) * (week === 0 ? FIRST_SPREAD : 1);
      const level =
        middles[week] + error + surprise + slope * (Math.min(week + 1, NEW_SLOPE.weeks) - NEW_SLOPE.lag);
      const size = Math.max(0, Math.expm1(level));
      const stepSize = Math.sqrt(turnover * size) / (size + 1);
      for (let day = 7 * week; day < 7 * week + 7; day++) walk[day] = at += stepSize * rng.normal();
      // The models' spread holds the walk's own drift already.
      knots[week] = level - mean(walk.subarray(7 * week, 7 * week + 7));
    }
    for (let day = 0; day < walk.length; day++) {
      const week = Math.min(weeks - 1, Math.ceil((day - 3) / 7));
      const [from, span] = week <= 0 ? [start, 4] : [knots[week - 1], 7];
      const course = knots[week] + ((knots[week] - from) * (day - 7 * week - 3)) / span;
      columns.column(today + 1 + day)[k] = Math.max(0, Math.expm1(course + walk[day]));
    }
  }
  for (let i = 0; i <= today; i++) {
    const value = counts[now - today + i];
    if (value >= 0) columns.column(i).fill(value);
  }
  const next = totalsOver(cases, [to + 1, to + 7]);
  const weekBefore = 7 * mean(latest(14).subarray(0, -7).filter(Number.isFinite));
  paths.unchanged?.columns.column(0).set(next);
  if (weekBefore >= 0) paths.growth?.columns.column(0).set(next.map((total) => total / (weekBefore + 0.5)));
}
