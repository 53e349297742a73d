import { dayAt, type Series } from '../../data/series';
import type { Concern } from '../../observation/findings';
import { TOGETHER } from '../../observation/late/nowcast';
import { observe } from '../../observation/observe';
import { periodsOf, type Report } from '../../observation/reports';
import { sum } from '../../stats/summary';
import type { FitInput } from '../contract';
import type { Settings } from '../settings';
import { explosiveConcerns } from './explosive';
import { generationInterval, infectiousness, reportingDelay } from './generation-interval';
import { type Imports, splitImports } from './imports';
import type { settings } from './info';
import { chooseWindow, type Window } from './window';

/** Changes in log Re are smooth over about this many days. */
const SMOOTHING_DAYS = 3;

/** Testing and behaviour change fast as an outbreak begins: shocks are then this much larger, fading over these days. */
const EARLY = { excess: 3, days: 14 };

/**
 * The latent vector is log infections on the two days before the window and on each day of it. Its border has the
 * weekday effects, and then how late the open reports are.
 */
export const SEED_DAYS = 2;

/** A draw is these two, the latent vector, and a uniform number that seeds the doubts which the fit cannot settle. */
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

export interface Problem extends Window {
  series: Series;
  concerns: Concern[];
  settings: Settings<typeof settings>;
  interval: Float64Array;
  delay: Float64Array;
  /** The delay's mean in whole days, and its standard deviation. */
  delayDays: number;
  delaySd: number;
  imports?: Imports;
  /** By day of infection, the imports and their part of Λ. */
  importedInfections: Float64Array;
  importedPressure: Float64Array;
  drift: Drift;
  /** For each day, the precision of its shock relative to a settled day's. */
  calm: Float64Array;
  /** 7, or 0 without a day-of-week effect. Effect k belongs to the days k, k + 7, … of the window. */
  weekdays: number;
  /** Whether some reports are still filling in. */
  late: boolean;
  /** Where the latent vector's border begins. */
  border: number;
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

export function prepare({
  regions: [measured],
  reading,
  from,
  settings: chosen,
  overrides,
}: FitInput<typeof settings>): Problem {
  const observed = observe(measured, reading);
  const { series } = observed;
  const delaySd = overrides.delaySd === undefined ? chosen.delayMean / 2 : chosen.delaySd;
  const [delay, delayDays] = [reportingDelay(chosen.delayMean, delaySd), Math.round(chosen.delayMean)];
  const interval = generationInterval(chosen.generationMean, chosen.generationSd);
  const window = chooseWindow(observed, { from, runUp: delay.length - 1, longestInterval: interval.length });
  const { reports, start, days } = window;
  const imports = splitImports(observed, reading, window);
  const importedInfections = new Float64Array(days).map((_, t) =>
    imports ? (imports.daily[t + delayDays] ?? Math.exp(imports.trend.level)) : 0,
  );
  const singleDays = reports.filter(({ first, last }) => first === last).length;
  const weekdays = chosen.weekdayEffect > 0 && singleDays >= 14 ? 7 : 0;
  const late = reports.some(({ lateDoubt }) => lateDoubt > 0);
  const border = SEED_DAYS + days;
  const age =
    start +
    delayDays -
    dayAt(
      series,
      series.values.findIndex((count) => count > 0),
    );
  return {
    ...window,
    series,
    concerns: explosiveConcerns(observed, start + days - 1),
    settings: chosen,
    interval,
    delay,
    delayDays,
    delaySd,
    imports,
    importedInfections,
    importedPressure: importedInfections.map((_, t) =>
      imports
        ? infectiousness(importedInfections, t, interval) + imports.before * sum(interval.subarray(t + 1))
        : 0,
    ),
    drift: driftOf(chosen.persistence),
    calm: new Float64Array(days).map(
      (_, t) => (1 + EARLY.excess * Math.exp(-Math.max(0, age + t) / EARLY.days)) ** -2,
    ),
    weekdays,
    late,
    border,
    dimension: border + weekdays + Number(late),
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

/** A report's own size. The doubt that it does not share with other reports adds to its noise. */
export function sizeOf(report: Report, perDay: number): number {
  const doubt = report.oddDoubt ** 2 + (1 - TOGETHER.shared) * report.lateDoubt ** 2;
  return 1 / (1 / (perDay * periodsOf(report)) + doubt);
}

/** How far the log of a report's completeness moves with the lateness that all open reports share. */
export function sharedDoubt({ lateDoubt }: Report): number {
  return Math.sqrt(TOGETHER.shared) * lateDoubt;
}

export function completenessAt(report: Report, lateness: number): number {
  return report.lateDoubt > 0
    ? report.completeness * Math.exp(sharedDoubt(report) * lateness)
    : report.completeness;
}
