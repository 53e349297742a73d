// Rolling-origin backtests: forecast from a past week with what was known then, and score against the latest data.
import { knownAsOf } from '../data/as-of';
import { type Day, weekEnding } from '../data/days';
import {
  type Dataset,
  dayAt,
  findRegion,
  firstCaseIn,
  lastDay,
  type Series,
  totalBetween,
} from '../data/series';
import { withLikelyCounts } from '../data/suppressed';
import type { Fitter } from '../engine/result';
import { Rng } from '../stats/rng';
import { mean, sum } from '../stats/summary';
import { flatBaseline } from './baseline';
import { type GrowthCall, growthCall } from './growth';
import { naiveError } from './mase';
import { outcomeOf } from './outcome';
import { randomisedPit } from './pit';
import {
  COVERAGE_LEVELS,
  type CoverageLevel,
  covers,
  hubQuantiles,
  type Quantiles,
  quantileAt,
  weightedIntervalScore,
} from './scores';
import {
  deadlineAfter,
  type ForecastRequest,
  forecastWeeks,
  lastWeekEnd,
  WEEKS_AHEAD,
  weeklyTotals,
} from './weekly-forecast';

export const DEFAULT_BACKTEST_WEEKS = 20;

/** The baseline needs two weeks of reports. */
const WARM_UP_DAYS = 14;

/** Under this share of its eventual total, a week is a poor guide to the next. */
const SHORT_WEEK = 0.8;

/** One week's total, forecast and then seen. */
export interface ScoredWeek {
  weeksAhead: number;
  quantiles: Quantiles;
  observed: number;
  /** It holds suppressed counts. */
  isEstimate?: boolean;
  wis: number;
  baselineWis: number;
  /** The median's error over the mean week-to-week change before the origin. NaN if there was none. */
  scaledError: number;
  pit: number;
}

export interface PastForecast {
  model: string;
  region: string;
  /** The last day seen. */
  origin: Day;
  /** Those whose outcome is known. */
  weeks: ScoredWeek[];
  growth?: GrowthCall;
  /** It saw a later edition of the counts, as no version of its own day is kept. */
  inHindsight?: boolean;
  /** Its last week was far from complete. */
  endedShort?: boolean;
  reliable: boolean;
  /** Why the model made no forecast. */
  refusal?: string;
}

export interface Scores {
  /** How many weeks were scored. With none, the rest is NaN. */
  count: number;
  wis: number;
  baselineWis: number;
  /** The ratio of the two: under 1 beats the baseline. */
  relativeWis: number;
  mase: number;
  coverage: Record<CoverageLevel, number>;
  /** Above a half, outcomes tended to exceed the forecasts. */
  meanPit: number;
}

/** The last day whose count is scored. */
export function scoredUntil(series: Series, unsettledDays: number, asOf: Day = Infinity): Day {
  return Math.min(asOf, lastDay(series) - unsettledDays);
}

/** The last `count` week ends, oldest first, that have reports before them and a whole week after them by `until`. */
export function backtestOrigins(
  dataset: Dataset,
  series: Series,
  count: number,
  { from, until }: { from?: Day; until?: Day } = {},
): Day[] {
  const end = lastWeekEnd(dataset, series, Math.min(lastDay(series), until ?? Number.POSITIVE_INFINITY));
  const firstCase = firstCaseIn(series);
  const earliest = Math.max(dayAt(series, firstCase), from ?? series.start) + WARM_UP_DAYS - series.step;
  if (firstCase < 0) return [];
  return Array.from({ length: count }, (_, k) => end - 7 * (count - k)).filter((day) => day >= earliest);
}

/** Weeks that end after `until` are not scored. */
export async function backtestAt(
  fitter: Fitter,
  request: ForecastRequest,
  origin: Day,
  until: Day = Number.POSITIVE_INFINITY,
): Promise<PastForecast> {
  const { dataset, model, region, seed } = request;
  const forecast = await forecastWeeks(fitter, request, origin);
  const past: PastForecast = { model, region, origin, weeks: [], reliable: forecast.status !== 'unreliable' };
  if (forecast.status === 'refused') return { ...past, refusal: forecast.reason };

  const series = findRegion(dataset, region) as Series;
  if (forecast.to + 7 <= until)
    past.growth = growthCall(series, forecast.to, forecast.growthProbability, forecast.trend);
  const seen = knownAsOf(series, origin, deadlineAfter(origin, series));
  const known = weeklyTotals(withLikelyCounts(seen), origin);
  past.inHindsight = seen.revisedFor !== undefined;
  past.endedShort = Number(known.at(-1)) < SHORT_WEEK * totalBetween(series, ...weekEnding(origin));
  const baseline = flatBaseline(known, WEEKS_AHEAD.length);
  const scale = naiveError(known);
  const rng = new Rng(seed, 'pit', region, origin);
  WEEKS_AHEAD.forEach((weeksAhead, k) => {
    const day = origin + 7 * weeksAhead;
    const {
      observed,
      bounds: [least, most],
    } = outcomeOf(series, ...weekEnding(day));
    // A negative week is a correction of earlier ones, and no outcome.
    if (!baseline || day > until || !(observed >= 0)) return;
    const quantiles = hubQuantiles(forecast.draws[k]);
    past.weeks.push({
      weeksAhead,
      quantiles,
      observed,
      isEstimate: most > least,
      wis: weightedIntervalScore(quantiles, observed),
      baselineWis: weightedIntervalScore(baseline[k], observed),
      scaledError: Math.abs(observed - quantileAt(quantiles, 0.5)) / scale,
      pit: randomisedPit(forecast.draws[k], least, rng, most),
    });
  });
  return past;
}

/** The scored weeks of all these forecasts, or only those at one distance ahead. */
export function weeksOf(forecasts: readonly PastForecast[], weeksAhead?: number): ScoredWeek[] {
  const weeks = forecasts.flatMap((forecast) => forecast.weeks);
  return weeksAhead === undefined ? weeks : weeks.filter((week) => week.weeksAhead === weeksAhead);
}

export function callsOf(forecasts: readonly PastForecast[]): GrowthCall[] {
  return forecasts.flatMap(({ growth }) => growth ?? []);
}

export function summariseScores(weeks: readonly ScoredWeek[]): Scores {
  const wis = sum(weeks.map((week) => week.wis));
  const baselineWis = sum(weeks.map((week) => week.baselineWis));
  const coverage = COVERAGE_LEVELS.map((level) => [
    level,
    mean(weeks.map(({ quantiles, observed }) => Number(covers(quantiles, level, observed)))),
  ]);
  return {
    count: weeks.length,
    wis: wis / weeks.length,
    baselineWis: baselineWis / weeks.length,
    relativeWis: baselineWis > 0 ? wis / baselineWis : Number.NaN,
    mase: mean(weeks.map((week) => week.scaledError).filter(Number.isFinite)),
    coverage: Object.fromEntries(coverage),
    meanPit: mean(weeks.map((week) => week.pit)),
  };
}

/** Each model's forecasts, for the regions and origins that all of them scored. A model with none drops out. */
export function commonForecasts(
  forecasts: readonly PastForecast[],
  models: readonly string[],
): PastForecast[][] {
  const keyOf = ({ origin, region }: PastForecast): string => `${origin} ${region}`;
  const byModel = models
    .map((id) => forecasts.filter(({ model, weeks }) => model === id && weeks.length > 0))
    .filter(({ length }) => length > 0);
  const scored = byModel.map((own) => new Set(own.map(keyOf)));
  return byModel
    .map((own) => own.filter((forecast) => scored.every((keys) => keys.has(keyOf(forecast)))))
    .filter(({ length }) => length > 0);
}
