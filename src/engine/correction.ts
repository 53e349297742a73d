// Corrects a model's forecast by its own record. A score is a PIT value on the normal scale, extended past the ends
// of the forecast: a range that was missed by far then teaches more than one that was only just missed.
import { type Day, weekEnding } from '../data/days';
import { indexAt } from '../data/series';
import { DailyRhythm } from '../observation/daily-rhythm';
import type { Observed } from '../observation/observe';
import { observedWeek } from '../observation/week-totals';
import { Rng } from '../stats/rng';
import { clamp } from '../stats/special';
import { median, quantileSorted, sum } from '../stats/summary';
import { totalsOver } from './bands';
import type { Paths } from './columns';

/** One past forecast of a week. The changes are of the log count, since the last week seen. */
export interface Miss {
  predicted: number;
  actual: number;
  spread: number;
}

interface WeekCorrection {
  /** The share of a predicted change that has been coming true. */
  kept: number;
  /** Where the scores lay, given that. */
  centre: number;
  scale: number;
}

/** One and two weeks ahead. Later weeks are taken to be like the second. */
export interface Correction {
  weeks: WeekCorrection[];
  /** How many forecasts it rests on. */
  count: number;
}

const CORRECTING = {
  /** For each week ahead: no forecast's log is taken as surer than this, or one of no width would score infinity. */
  leastSpread: 0.2,
  /** Before any record, half of a change comes true, with the weight of so many predicted changes of one spread. */
  priorKept: 0.5,
  priorChanges: 30,
  /** One wave's bias says only so much about the next weeks. */
  biasKept: 0.25,
  /** Before any record, scores have a scale of 1, with the weight of so many. */
  priorCount: 12,
  /** A forecast that exploded counts as no further off than this. */
  worstScore: 6,
};

const level = (count: number): number => Math.log(Math.max(0, count) + 1);

function shapeOf(sorted: ArrayLike<number>, weeksAhead: number): { middle: number; spread: number } {
  const [low, middle, high] = [0.16, 0.5, 0.84].map((share) => level(quantileSorted(sorted, share)));
  return {
    middle,
    spread: Math.hypot(Math.min(1, (high - low) / 2), CORRECTING.leastSpread * weeksAhead ** 0.75),
  };
}

export function missOf(sorted: ArrayLike<number>, weeksAhead: number, last: number, outcome: number): Miss {
  const { middle, spread } = shapeOf(sorted, weeksAhead);
  return { predicted: middle - level(last), actual: level(outcome) - level(last), spread };
}

const scoreOf = ({ predicted, actual, spread }: Miss, kept: number): number =>
  (actual - kept * predicted) / spread;

/** A regression through the origin, in which no change counts for more than one of two spreads. */
function shareKept(misses: readonly Miss[]): number {
  const { priorKept, priorChanges } = CORRECTING;
  let [products, squares] = [priorKept * priorChanges, priorChanges];
  for (const { predicted, actual, spread } of misses) {
    const weight = Math.max(spread, Math.abs(predicted) / 2) ** -2;
    products += weight * predicted * actual;
    squares += weight * predicted ** 2;
  }
  return clamp(products / squares, 0, 1);
}

/** From each week's past forecasts. The scale is that of a Student t with 4 degrees of freedom, whose mean size is 1. */
export function correctionFrom(missesByWeek: readonly Miss[][]): Correction {
  const { biasKept, priorCount, worstScore } = CORRECTING;
  const weeks = missesByWeek.map((misses) => {
    const kept = shareKept(misses);
    const scores = misses.map((miss) => scoreOf(miss, kept));
    const centre = biasKept * clamp(median(scores) || 0, -worstScore, worstScore);
    const sizes = sum(scores.map((score) => Math.min(worstScore, Math.abs(score - centre))));
    return { kept, centre, scale: (sizes + priorCount) / (scores.length + priorCount) };
  });
  return { weeks, count: missesByWeek[0].length };
}

export function correctedPit(miss: Miss, { kept, centre, scale }: WeekCorrection): number {
  return studentCdf((scoreOf(miss, kept) - centre) / scale);
}

export function studentCdf(t: number): number {
  const x = t / Math.sqrt(4 + t * t);
  return 0.5 + 0.75 * x * (1 - (x * x) / 3);
}

function studentQuantile(probability: number): number {
  const root = 2 * Math.sqrt(probability * (1 - probability));
  return Math.sign(probability - 0.5) * 2 * Math.sqrt(Math.max(0, Math.cos(Math.acos(root) / 3) / root - 1));
}

/**
 * Gives each draw the corrected total of its rank, week by week after `to`. The paths must end with a whole week.
 * A what-if's are ranked by their `unchanged` twins, and keep their ratio to them.
 */
export function correct(
  cases: Paths,
  unchanged: Paths,
  to: Day,
  { weeks }: Correction,
  observed: Observed,
  seed: number,
): void {
  const { grid, columns } = cases;
  const { series, counts } = observed;
  const last = level(observedWeek(observed, to));
  const rng = new Rng(seed, 'correction');
  const rhythm = grid.step === 1 ? new DailyRhythm(counts, indexAt(series, to)) : undefined;
  const most = series.population ?? Infinity;
  let before: Float64Array | undefined;
  for (let week = 1; ; week++) {
    const [changed, totals] = [cases, unchanged].map((paths) => totalsOver(paths, weekEnding(to + 7 * week)));
    if (totals.length === 0) return;
    const order = [...totals.keys()].sort((a, b) => totals[a] - totals[b]);
    const { middle, spread } = shapeOf(
      order.map((draw) => totals[draw]),
      week,
    );
    const { kept, centre, scale } = weeks[Math.min(week, weeks.length) - 1];
    const first = indexAt(grid, to + 7 * week) + 1 - 7 / grid.step;
    order.forEach((draw, rank) => {
      const score = centre + scale * studentQuantile((rank + 0.5) / order.length);
      const ratio = (changed[draw] + 1) / (totals[draw] + 1);
      totals[draw] = clamp(Math.expm1(last + kept * (middle - last) + spread * score), 0, most);
      const shares = rhythm?.drawShares(
        rng,
        before ? clamp(level(totals[draw]) - level(before[draw]), -1, 1) : 0,
      ) ?? [1];
      for (let k = 0; k < shares.length; k++)
        columns.column(first + k)[draw] = Math.min(most, ratio * totals[draw]) * shares[k];
    });
    before = totals;
  }
}
