import { type Day, weekEnding } from '../data/days';
import { addsUpOverTime } from '../data/measures';
import { indexAt, lastDay } from '../data/series';
import type { Projection } from '../models/contract';
import type { Finding } from '../observation/findings';
import type { Observed } from '../observation/observe';
import { type Interval, intervalOf } from '../stats/interval';
import { mean, sum } from '../stats/summary';
import { IF_REAL } from './as-reported';
import { totalsOver } from './bands';
import type { Paths } from './columns';

/** After a sharp fall, be it set aside as incomplete or not, growth is never more than likely. */
const MOST_AFTER_A_FALL = 0.85;

/** Where nothing shows how late reports are: the chance that a fall is only theirs, or that one put down to them is real. */
const UNSEEN_LATENESS = 0.3;

function found({ findings }: Observed, ...codes: Finding['code'][]): boolean {
  return findings.some(({ code }) => codes.includes(code));
}

export function daysWithoutCases({ findings, series }: Observed): number | undefined {
  const periods = findings.find(({ code }) => code === 'no-recent-cases')?.amount;
  return periods && periods * series.step;
}

/** P(Re > 1) on the last fitted day. Without Re, the chance that next week exceeds the one before last, which centres it on the present too. */
export function chanceOfGrowth(
  paths: Record<string, Paths>,
  observed: Observed,
  { to, steady = 0 }: Pick<Projection, 'to' | 'steady'>,
  corrected = false,
): number {
  const nextWeek = totalsOver(paths.cases, [to + 1, to + 7]);
  if (daysWithoutCases(observed)) return Math.min(shareAbove(nextWeek, 0.5), chanceOfLull(observed));
  const ratio = corrected ? undefined : (paths.growth ?? paths.re);
  const ofPaths = ratio
    ? shareAbove(ratio.columns.column(indexAt(ratio.grid, to)), 1)
    : shareAbove(
        nextWeek,
        corrected ? observedWeek(observed, to - 7) : weekTo(observed, paths.cases, to - 7),
      );
  // In mere scatter, a low week before last makes a higher next one likely. That is no growth.
  const chance = ofPaths + steady * (0.5 - ofPaths);
  if (observed.setAside?.mayEndIt) return chance * (1 - IF_REAL.atAnEnd.share);
  if (chance > 0.5 && found(observed, 'taper') && observed.setAside)
    return Math.max(0.5, chance * (1 - UNSEEN_LATENESS));
  if (chance < 0.5 && observed.mayFillIn && !fellBefore(observed))
    return chance + UNSEEN_LATENESS * (0.5 - chance);
  return found(observed, 'short-tail', 'cluster', 'taper') ? Math.min(chance, MOST_AFTER_A_FALL) : chance;
}

/** The most that the chance may be, on either side, where the next week goes the other way. */
const NOT_FIRM = 0.89;

/** At a peak, next week can be sure to exceed the one before last and yet fall short of the last. That is no firm growth. */
export function heldToProjection(
  chance: number,
  { cases, unchanged }: Record<string, Paths>,
  observed: Observed,
  to: Day,
  lastWeek?: Interval,
): number {
  const { series, holidayDip } = observed;
  const next = intervalOf(unchanged?.columns.column(0) ?? totalsOver(cases, [to + 1, to + 7])).median;
  // `next` is without any holiday dip, and is shown with it.
  const reported = found(observed, 'nowcast', 'taper')
    ? Number.NaN
    : reportedWeek(observed, to) / (holidayDip?.leftOn(to + 7, 7) ?? 1);
  const eventual = addsUpOverTime(series.measure) ? lastWeek?.median : undefined;
  const lastWeeks = [weekTo(observed, cases, to), eventual ?? observedWeek(observed, to), reported];
  if (chance > 0.5) return lastWeeks.some((last) => next < last) ? Math.min(chance, NOT_FIRM) : chance;
  return lastWeeks.some((last) => next > last + 0.5) ? Math.max(chance, 1 - NOT_FIRM) : chance;
}

/** With fewer cases than this in two weeks, a sure fall or rise is only that of single cases. */
const FEWEST_FOR_FIRM = 10;

/** A week's fall to this share, two weeks before the reports end, is not made by late reports. */
const SETTLED_FALL = 0.8;

function fellBefore(observed: Observed): boolean {
  const end = lastDay(observed.series);
  return observedWeek(observed, end - 14) < SETTLED_FALL * observedWeek(observed, end - 21);
}

/** Whether a chance may be called firm, however near it is to 0 or 1. */
export function mayBeFirm(chance: number, observed: Observed, to: Day): boolean {
  // Next week may be sure to stay below the holidays' peak while the wave is not over.
  if (chance < 0.5 && found(observed, 'holidays')) return false;
  if (found(observed, 'first-days') || observed.setAside?.mayEndIt) return false;
  // The latest reports point the other way, and may yet be borne out.
  if ((chance - 0.5) * ((observed.setAside?.ratio ?? 1) - 1) < 0) return false;
  // The trend then rests on a guess at this year's dip.
  if (found(observed, 'holiday-dip')) return false;
  // Where a dip is only usual, it may hide growth, or be missing and so feign it.
  const isInDip = found(observed, 'usual-holiday-dip') && observed.holidayDip?.doubtOn(to, 7);
  if (isInDip && !(chance > 0.5 && reportedWeek(observed, to) > reportedWeek(observed, to - 7))) return false;
  return (
    found(observed, 'no-recent-cases') ||
    observedWeek(observed, to) + observedWeek(observed, to - 7) >= FEWEST_FOR_FIRM
  );
}

/** That the silence is only a lull, going by how many earlier gaps between cases were half as long or more. */
function chanceOfLull({ reports }: Observed): number {
  const withCases = reports.filter(({ count }) => count > 0);
  const silence = reports[reports.length - 1].last - withCases[withCases.length - 1].last;
  const gaps = withCases.slice(1).map(({ first }, k) => first - withCases[k].last - 1);
  return (gaps.filter((gap) => gap >= silence / 2).length + 1) / (gaps.length + 2);
}

/** The fitted total of a week, so that a lumpy report does not pass for a trend; else the observed one. */
function weekTo(observed: Observed, cases: Paths, to: Day): number {
  const fitted = totalsOver(cases, weekEnding(to));
  return fitted.length > 0 ? intervalOf(fitted).median : observedWeek(observed, to);
}

function reportedWeek({ series }: Observed, to: Day): number {
  return sum(
    series.values.subarray(Math.max(0, indexAt(series, to - 7) + 1), Math.max(0, indexAt(series, to) + 1)),
  );
}

export function observedWeek({ series, counts }: Observed, to: Day): number {
  const [last, periods] = [indexAt(series, to), 7 / series.step];
  return (
    mean(counts.subarray(Math.max(0, last + 1 - periods), last + 1).filter(Number.isFinite)) * periods || 0
  );
}

/** Ties count half, so that a series of zeros has no trend. */
function shareAbove(values: Float64Array, level: number): number {
  return mean(values.map((value) => (Math.sign(value - level) + 1) / 2));
}
