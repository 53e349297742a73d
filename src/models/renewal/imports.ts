// Cases that were infected elsewhere. They infect others, but were not caused by the local spread.
import { range } from 'd3-array';
import { seriesFor, withRole } from '../../data/other-measures';
import { indexAt } from '../../data/series';
import { type Observed, observe, type Reading } from '../../observation/observe';
import { periodsOf } from '../../observation/reports';
import type { Rng } from '../../stats/rng';
import { mean, sum } from '../../stats/summary';
import type { Prior } from '../priors';
import type { Window } from './window';

/** The trend of imports forgets the past over this many days, and changes by about this much a day. */
const MEMORY_DAYS = 21;
const SLOPE_SPREAD = 0.04;

/** The standard deviation of the daily growth of local infections before the window. */
export const SEED_GROWTH = 0.1;

/** The log rate on the last day and its slope, with the Cholesky factor of their covariance. */
interface Trend {
  level: number;
  slope: number;
  factor: [number, number, number];
}

export interface Imports {
  /** By day of the window, dated as the reports are. */
  daily: Float64Array;
  /** Their daily rate before the window. Were it zero, their part of Λ would rise from nothing and force Re down. */
  before: number;
  trend: Trend;
  /**
   * On the local infections of the day before the window. Imports can account for all that follows, so the reports
   * alone would let those be as near to zero as one likes, and the posterior would be improper.
   */
  seedPrior: Prior;
}

/** Takes the imports out of the window's reports, which leaves the local cases. Undefined if there are none. */
export function splitImports(
  { series, scale }: Observed,
  reading: Reading,
  window: Window,
): Imports | undefined {
  const measured = withRole(series, 'imported');
  if (!measured || scale !== 1) return undefined;
  const imported = seriesFor(series, measured);
  const { counts } = observe(imported, { dated: reading.dated, outliers: 'keep', zeros: 'real' });
  const on = (t: number): number =>
    counts[indexAt(imported, window.start + t + series.step - 1)] / series.step || 0;
  const daily = new Float64Array(window.days).map((_, t) => on(t));
  if (!daily.some((count) => count > 0)) return undefined;
  for (const report of window.reports) {
    const days = daily.subarray(report.first, report.last + 1);
    const total = sum(days);
    const part = Math.min(report.count, total);
    report.count -= part;
    // Imports are reported as late as the rest.
    if (total > 0) days.set(days.map((count) => (count * part) / total / report.completeness));
  }
  const opening = window.reports[0].first;
  return {
    daily,
    before: mean(range(opening - 7, opening + 7).map(on)),
    trend: trendOf(daily.subarray(opening)),
    seedPrior: seedPriorOf(window),
  };
}

/** Vague, about the daily local cases of the first week and half a case. */
function seedPriorOf({ reports }: Window): Prior {
  const week = reports.filter(({ first }) => first < reports[0].first + 7);
  return { centre: (sum(week.map(({ count }) => count)) + 0.5) / sum(week.map(periodsOf)), spread: 1.5 };
}

/** A weighted Poisson regression by Newton's method, widened by how far the counts stray from it. */
function trendOf(daily: Float64Array): Trend {
  const weights = daily.map((_, t) => Math.exp((t + 1 - daily.length) / MEMORY_DAYS));
  const weighted = (term: (count: number, ago: number) => number): number =>
    daily.reduce((total, count, t) => total + weights[t] * term(count, t + 1 - daily.length), 0);
  const days = weighted(() => 1);
  let [level, slope] = [Math.log((weighted((count) => count) + 0.5) / days), 0];
  let [a, b, c] = [1, 0, 1];
  const rate = (ago: number): number => Math.exp(level + slope * Math.max(ago, -3 * MEMORY_DAYS));
  for (let step = 0; step < 12; step++) {
    [a, b, c] = [0, 1, 2].map((power) => weighted((_, ago) => rate(ago) * ago ** power));
    c += SLOPE_SPREAD ** -2;
    const byLevel = weighted((count, ago) => count - rate(ago)) + 0.5;
    const bySlope = weighted((count, ago) => (count - rate(ago)) * ago) - slope / SLOPE_SPREAD ** 2;
    const determinant = a * c - b * b;
    const move = [(c * byLevel - b * bySlope) / determinant, (a * bySlope - b * byLevel) / determinant];
    const damping = Math.max(1, Math.abs(move[0]), 20 * Math.abs(move[1]));
    level += move[0] / damping;
    slope += move[1] / damping;
  }
  const dispersion = Math.max(
    1,
    weighted((count, ago) => (count - rate(ago)) ** 2 / (rate(ago) + 0.5)) / days,
  );
  const levelSpread = Math.min(1.5, Math.sqrt((dispersion * c) / (a * c - b * b)));
  return {
    level,
    slope,
    factor: [levelSpread, (-b / c) * levelSpread, Math.min(SLOPE_SPREAD, Math.sqrt(dispersion / c))],
  };
}

/** Fills `rates` from the last fitted day on with one course of the trend, whose slope fades. */
export function drawImportRates(
  { trend }: Imports,
  persistence: number,
  rng: Rng,
  rates: Float64Array,
): void {
  const [first, second] = [rng.normal(), rng.normal()];
  let level = trend.level + trend.factor[0] * first;
  let slope = trend.slope + trend.factor[1] * first + trend.factor[2] * second;
  for (let k = 0; k < rates.length; k++) {
    rates[k] = Math.exp(level);
    level += slope;
    slope *= Math.exp(-1 / persistence);
  }
}
