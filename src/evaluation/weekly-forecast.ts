import { type Day, onOrAfter, onOrBefore, SATURDAY, weekday, weekEnding } from '../data/days';
import { type Dataset, dayAt, findRegion, indexAt, lastDay, type Series, totalsByWeek } from '../data/series';
import type { FitRequest } from '../engine/request';
import type { FitResult, Fitter, Refused } from '../engine/result';
import type { Trend } from '../engine/trend';
import { isStale, OLDEST_REPORT } from '../observation/staleness';

export const WEEKS_AHEAD = [1, 2, 3, 4] as const;

/** The hubs take forecasts until the Wednesday after the last week seen, which is when that week is published. */
const DAYS_TO_DEADLINE = 4;

/** A fit request without its dates. */
export type ForecastRequest = Pick<
  FitRequest,
  'dataset' | 'region' | 'model' | 'seed' | 'from' | 'disease' | 'population' | 'settings' | 'reading'
>;

export interface WeeklyForecast {
  status: 'reliable' | 'unreliable';
  region: string;
  /** The last day whose count was fitted. */
  to: Day;
  /** For each of `WEEKS_AHEAD`, the week's total in every draw, sorted. */
  draws: Float64Array[];
  /** The same in the order of the draws, and so for the week to the origin, where the model gives it. */
  paths: Float64Array[];
  originWeek: Float64Array;
  season?: FitResult['season'];
  growthProbability: number;
  trend: Trend;
}

/** The hubs' deadline or, where a holiday held back the week to `origin`, the day of the version that first had it. */
export function deadlineAfter(origin: Day, series: Series): Day {
  const deadline = origin + DAYS_TO_DEADLINE;
  const { revisions, step } = series;
  const first =
    step === 7 ? revisions?.published[revisions.index.indexOf(indexAt(series, origin))] : undefined;
  return first !== undefined && first > deadline && first < deadline + 7 && revisions?.through === undefined
    ? first
    : deadline;
}

/** The end of the last whole week by `day`. Weekly data keep their weeks; dated daily data's end on Saturday. */
export function lastWeekEnd({ dated }: Dataset, series: Series, day: Day = lastDay(series)): Day {
  if (series.step === 7) return dayAt(series, indexAt(series, day));
  return dated ? onOrBefore(day, SATURDAY) : day;
}

/** Every week's total up to the one that ends on `last`; NaN where the reports do not settle it. */
export function weeklyTotals(series: Series, last: Day): Float64Array {
  return totalsByWeek(series, onOrAfter(series.start, weekday(last)), last);
}

/** Forecasts the four weeks after `origin` from the counts dated up to it, as published by the deadline. */
export async function forecastWeeks(
  fitter: Fitter,
  request: ForecastRequest,
  origin: Day,
  season = false,
): Promise<WeeklyForecast | Refused> {
  const { dataset, region, model, seed, from, disease, population, settings, reading } = request;
  const refuse = (reason: string): Refused => ({ status: 'refused', region, model, reason });
  const stale = refuse(`There is no report from the ${OLDEST_REPORT.forecast} days before the forecast.`);
  if (dataset.regions.every((series) => isStale('forecast', lastDay(series), origin))) return stale;
  const result = await fitter({
    ...{ dataset, region, model, seed, from, disease, population, settings, reading },
    asOf: origin,
    publishedBy: deadlineAfter(origin, findRegion(dataset, region) ?? dataset.regions[0]),
    horizon: 0,
    season,
    windows: [0, ...WEEKS_AHEAD].map((ahead) => weekEnding(origin + 7 * ahead)),
    brief: true,
  });
  if (result.status === 'refused') return result;
  if (isStale('forecast', result.to, origin)) return stale;
  if (result.totals.slice(1).some(({ length }) => length === 0))
    return refuse('The model does not project these weeks.');
  const status = result.status === 'reliable' ? 'reliable' : 'unreliable';
  return {
    status,
    region,
    to: result.to,
    draws: result.totals.slice(1),
    paths: result.totalsByDraw.slice(1),
    originWeek: result.totalsByDraw[0],
    season: result.season,
    growthProbability: result.growthProbability,
    trend: result.trend,
  };
}
