import { dayToText } from '../data/days';
import { LEVEL_NAMES } from '../data/measures';
import { dayAt } from '../data/series';
import type { Band } from '../engine/bands';
import type { FitResult, Interval, ParameterSummary } from '../engine/result';
import type { SeasonOutlook } from '../engine/season';

export const FIT_FORMAT = 1;

/** Monte Carlo error swamps any further digits. */
function rounded(value: number): number {
  return Math.abs(value) >= 1e6 ? Math.round(value) : Number(value.toPrecision(7));
}

function mapValues<From, To>(record: Record<string, From>, map: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, map(value)]));
}

function parameterJson({ mean, sd, q025, median, q975, rhat, ess }: ParameterSummary): object {
  return mapValues({ mean, sd, q025, median, q975, rhat, ess }, rounded);
}

function seriesJson(band: Band, dated: boolean): object {
  const { mean, q025, median, q975, ess } = band;
  const days = Array.from({ length: band.length }, (_, i) => dayAt(band, i));
  return {
    dates: dated ? days.map((day) => dayToText(day, true)) : days,
    ...mapValues({ mean, q025, median, q975, ...(ess && { ess }) }, (values) => Array.from(values, rounded)),
  };
}

/** Why a result should not be trusted, or nothing. */
function reliabilityNotices({ status, convergence }: FitResult): string[] {
  if (status === 'reliable') return [];
  const { worstRhat, lowestEss, divergences, stoppedBy } = convergence;
  const figures = `R-hat ${worstRhat.toFixed(3)}, ESS ${Math.round(lowestEss)}, ${divergences} divergences`;
  return [`This fit is not reliable (${figures})${stoppedBy === 'time' ? ': the time cap was hit' : ''}.`];
}

/** The most important first. */
export function allNotices(result: FitResult): string[] {
  return [...reliabilityNotices(result), ...result.concerns.map(({ message }) => message), ...result.notices];
}

function intervalJson(
  { q025, q10, median, q90, q975 }: Interval,
  format: (value: number) => unknown,
): object {
  return mapValues({ q025, q10, median, q90, q975 }, format);
}

function seasonJson({ peak, undated, flatPoints }: SeasonOutlook, day: (value: number) => unknown): object {
  return {
    reason: undated,
    chancePeakPast: rounded(peak.chancePast),
    peakWeek: undated ? undefined : mapValues(peak.day, day),
    peakSize: intervalJson(peak.size, rounded),
    flatPoints: undated
      ? undefined
      : flatPoints.map(({ share, day: days }) => ({ share, ...intervalJson(days, day) })),
  };
}

function contextJson({ levels, season, crossing }: FitResult, day: (value: number) => unknown): object {
  return {
    level:
      typeof levels === 'object'
        ? {
            now: LEVEL_NAMES[levels.now ?? -1],
            weekBefore: LEVEL_NAMES[levels.before ?? -1],
            thresholds: levels.thresholds.map(rounded),
            seasons: levels.seasons,
          }
        : levels && { reason: levels },
    season: typeof season === 'object' ? seasonJson(season, day) : season && { reason: season },
    crossing: crossing && {
      direction: crossing.isAbove ? 'down' : 'up',
      chance: rounded(crossing.chance),
      date: crossing.day && intervalJson(crossing.day, day),
    },
  };
}

export function regionJson(result: FitResult, dated: boolean): object {
  const day = (value: number): string | number =>
    dated ? dayToText(Math.round(value), true) : Math.round(value);
  const { q025, median, q975 } = result.nextWeek;
  const { chains, draws, independent, divergences, worstRhat, lowestEss, paretoK } = result.convergence;
  return {
    region: result.region,
    notices: allNotices(result),
    concerns: result.concerns,
    reliable: result.status === 'reliable',
    from: day(result.from),
    to: day(result.to),
    trend: result.trend,
    growthProbability: rounded(result.growthProbability),
    daysWithoutCases: result.daysWithoutCases,
    corrected: result.corrected,
    cutOff: result.cutOff && { date: day(result.cutOff.day), reason: result.cutOff.reason },
    nextWeek: mapValues({ q025, median, q975 }, rounded),
    ...contextJson(result, day),
    convergence: {
      ...mapValues({ chains, draws, divergences, worstRhat, lowestEss }, rounded),
      independent,
      paretoK: paretoK && rounded(paretoK),
    },
    parameters: mapValues(result.parameters, parameterJson),
    series: mapValues(result.series, (band) => seriesJson(band, dated)),
  };
}
