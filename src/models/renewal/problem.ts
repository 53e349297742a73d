import { dayAt, type Series } from '../../data/series';
import type { FitInput } from '../contract';
import type { Settings } from '../settings';
import { generationInterval } from './generation-interval';
import type { settings } from './info';
import { type Reports, readReports } from './reports';

/** Changes in log Re are smooth over about this many days. */
const SMOOTHING_DAYS = 3;

/** Testing and behaviour change fast as an outbreak begins: shocks are then this much larger, fading over these days. */
const EARLY = { excess: 3, days: 14 };

/** The latent vector is: log infections on the two days before the window, on each day of it, and the weekday effects. */
export const SEED_DAYS = 2;

/** A draw is these two, then the latent vector. */
export const LOG_CHANGE = 0;
export const LOG_NOISE = 1;
export const SCALES = 2;

/** log Re[t] = lag1 · log Re[t−1] + lag2 · log Re[t−2] + shock, so it is smooth and reverts to 0. */
export interface Drift {
  lag1: number;
  lag2: number;
  /** The shock's standard deviation per unit standard deviation of a week's change. */
  shockPerChange: number;
}

export interface Problem extends Reports {
  series: Series;
  settings: Settings<typeof settings>;
  interval: Float64Array;
  drift: Drift;
  /** For each day, the precision of its shock relative to a settled day's. */
  calm: Float64Array;
  /** 7, or 0 without a day-of-week effect. Effect k belongs to the days k, k + 7, … of the window. */
  weekdays: number;
  dimension: number;
}

export function driftOf(persistence: number): Drift {
  const slow = Math.exp(-1 / persistence);
  const fast = Math.exp(-1 / SMOOTHING_DAYS);
  const lag1 = slow + fast;
  const lag2 = -slow * fast;
  // The Yule–Walker equations give the autocorrelations and the variance per unit shock.
  const correlation = [1, lag1 / (1 - lag2)];
  for (let lag = 2; lag <= 7; lag++)
    correlation.push(lag1 * correlation[lag - 1] + lag2 * correlation[lag - 2]);
  const variance = 1 / (1 - lag1 * correlation[1] - lag2 * correlation[2]);
  return { lag1, lag2, shockPerChange: 1 / Math.sqrt(2 * variance * (1 - correlation[7])) };
}

export function prepare({ regions: [series], from, settings: chosen }: FitInput<typeof settings>): Problem {
  const reports = readReports(series, from);
  const singleDays = reports.reports.filter(({ first, last }) => first === last).length;
  const weekdays = chosen.weekdayEffect > 0 && singleDays >= 14 ? 7 : 0;
  const age = Math.max(
    0,
    reports.start -
      dayAt(
        series,
        series.cases.findIndex((count) => count > 0),
      ),
  );
  return {
    ...reports,
    series,
    settings: chosen,
    interval: generationInterval(chosen.generationMean, chosen.generationSd),
    drift: driftOf(chosen.persistence),
    calm: new Float64Array(reports.days).map(
      (_, t) => (1 + EARLY.excess * Math.exp(-(age + t) / EARLY.days)) ** -2,
    ),
    weekdays,
    dimension: SEED_DAYS + reports.days + weekdays,
  };
}

/** The standard deviation of a day's shock to log Re. */
export function shockSize({ drift }: Problem, scales: Float64Array): number {
  return (Math.exp(scales[LOG_CHANGE]) / 100) * drift.shockPerChange;
}

/** The negative binomial size per day covered, so that a longer report is noisy as a sum of shorter ones is. */
export function sizePerDay({ series }: Problem, scales: Float64Array): number {
  return (Math.exp(scales[LOG_NOISE]) / 100) ** -2 / series.step;
}
