import { max } from 'd3-array';
import type { SparkData } from '../../charts/Spark';
import { knownAlone, knownAsOf } from '../../data/as-of';
import type { Cell } from '../../data/csv-export';
import { type Day, dayToText, weekEnding } from '../../data/days';
import { addsUpOverPlaces, LEVEL_NAMES } from '../../data/measures';
import { indexAt, lastDay, type Series, totalBetween } from '../../data/series';
import { withLikelyCounts } from '../../data/suppressed';
import type { ReFlaw } from '../../engine/request';
import type { FitOutcome, FitResult } from '../../engine/result';
import { SHOWN_TRENDS, type ShownTrend, shownRe, shownTrend, type Trend } from '../../engine/trend';
import { modelInfo } from '../../models/registry';
import type { Concern } from '../../observation/findings';
import type { Levels } from '../../observation/levels';
import { isStale } from '../../observation/staleness';
import type { Interval } from '../../stats/interval';
import { withExpectedEnd } from '../common/expected-end';

export interface Range {
  q025: number;
  median: number;
  q975: number;
}

/** The little that is kept of a fit, so that thousands fit in memory. */
export interface Finding {
  reliable: boolean;
  trend: Trend;
  shown: ShownTrend;
  growthProbability: number;
  /** The last day fitted. */
  to: Day;
  /** It is so long before the other regions' that the trend says nothing of their week. */
  isBehind?: boolean;
  re?: Range;
  tooFewForRe: boolean;
  reFlaw?: ReFlaw;
  infectiousPer1000?: Range;
  lastWeek?: Interval;
  nextWeek: Range;
  concerns: Concern[];
  /** The latest week is a jump, or may be a backlog. */
  isSpike: boolean;
  level?: Pick<Levels, 'now' | 'span' | 'change'>;
}

/** Without a finding or a reason, the region is still waiting for its fit. */
export interface Row {
  series: Series;
  finding?: Finding;
  reason?: string;
}

function infectiousPer1000(
  { series, to, model }: FitResult,
  population: number | undefined,
): Range | undefined {
  const { infectious } = modelInfo(model);
  const band = infectious && series[infectious.series];
  if (!band || !population) return undefined;
  const index = Math.min(band.length - 1, indexAt(band, to));
  const [q025, median, q975] = [band.q025, band.median, band.q975].map(
    (values) => (1000 * values[index]) / population,
  );
  return { q025, median, q975 };
}

export function rowOf(series: Series, outcome: FitOutcome, population = series.population): Row {
  if (outcome.status === 'refused') return { series, reason: outcome.reason };
  const { status, growthProbability, trend, to, re, tooFewForRe, lastWeek, nextWeek, concerns, levels } =
    outcome;
  const finding = {
    growthProbability,
    to,
    re,
    reFlaw: outcome.reFlaw,
    tooFewForRe,
    lastWeek,
    nextWeek,
    concerns,
    isSpike: outcome.latest.isSpike,
    level:
      typeof levels === 'object' ? { now: levels.now, span: levels.span, change: levels.change } : undefined,
    infectiousPer1000: infectiousPer1000(outcome, population),
  };
  return {
    series,
    finding: { ...finding, reliable: status === 'reliable', trend, shown: shownTrend(outcome) },
  };
}

/** A fit that did not converge gives no answer. */
export function answerOf({ finding }: Row): Finding | undefined {
  return finding?.reliable ? finding : undefined;
}

export const lastFittedDay = (rows: readonly Row[]): Day | undefined =>
  max(rows, ({ finding }) => finding?.to);

/** Its figures are of an earlier week than the one that ends on `latest`. */
export const endsEarlier = ({ to }: Finding, latest: Day = 0): boolean => to <= latest - 7;

/** For regions that share a calendar. */
export function withLaggardsMarked(rows: readonly Row[]): Row[] {
  const latest = lastFittedDay(rows) ?? 0;
  return rows.map((row) =>
    row.finding && isStale('warning', row.finding.to, latest)
      ? { ...row, finding: { ...row.finding, isBehind: true } }
      : row,
  );
}

/** The answer, if it can be counted and ranked with the others. */
export const currentAnswerOf = (row: Row): Finding | undefined =>
  row.finding?.isBehind ? undefined : answerOf(row);

export function nextWeekPer100k(row: Row): number | undefined {
  const { population } = row.series;
  const total = answerOf(row)?.nextWeek.median;
  return population && total !== undefined && addsUpOverPlaces(row.series.measure)
    ? (1e5 * total) / population
    : undefined;
}

const SPARK_DAYS = { 1: 56, 7: 182 };

export function sparkWeeks({ step }: Series): number {
  return SPARK_DAYS[step] / 7;
}

/** Rolling 7-day totals as they were known, which puts them on the scale of the next week's projection. */
export function sparkOf(row: Row, asOf: Day | undefined): SparkData {
  const known = withLikelyCounts(asOf === undefined ? row.series : knownAsOf(row.series, asOf));
  const { step, start, fromCumulative } = known;
  const last = row.finding?.to ?? lastDay(known);
  const values: number[] = [];
  for (let day = last - SPARK_DAYS[step]; day <= last; day += step) {
    // The first entry of a running total holds all that came before.
    values.push(fromCumulative && day - 7 < start ? Number.NaN : totalBetween(known, ...weekEnding(day)));
  }
  const next = answerOf(row)?.nextWeek;
  return {
    values: withExpectedEnd(values, row.finding?.lastWeek, step === 1 ? 13 : 0),
    stepsAhead: 7 / step,
    ahead: next ? [next] : [],
  };
}

/**
 * The regions with any report in their last two weeks, whether or not they could be fitted. The highest come first.
 * Without a day, each is taken at its own end.
 */
export function affectedAmong(rows: readonly Row[], asOf?: Day): { region: string; total: number }[] {
  return rows
    .flatMap(({ series }) => {
      const day = asOf ?? lastDay(series);
      const known = withLikelyCounts(knownAlone(series, day, day));
      const end = lastDay(known);
      const total = totalBetween(known, Math.max(known.start, end - 13), end);
      return total > 0 && !isStale('present', end, day) ? [{ region: series.region, total }] : [];
    })
    .sort((a, b) => b.total - a.total);
}

const SORT_VALUES = {
  trend: ({ shown, growthProbability, re }: Finding) =>
    growthProbability - 2 * SHOWN_TRENDS.indexOf(shown) + 1e-6 * Math.min(100, re?.median ?? 0),
  re: (finding: Finding) => shownRe(finding)?.median,
  infectious: ({ infectiousPer1000 }: Finding) => infectiousPer1000?.median,
  next: ({ nextWeek }: Finding) => nextWeek.median,
};

export type SortKey = keyof typeof SORT_VALUES | 'name' | 'reliability';

export interface Sort {
  key: SortKey;
  descending: boolean;
}

/** A link writes `re` for ascending and `-re` for descending. */
export function parseSort(text: string): Sort {
  const key = text.replace(/^-/, '');
  const known = ['name', 'reliability', ...Object.keys(SORT_VALUES)].includes(key);
  return known ? { key: key as SortKey, descending: key !== text } : { key: 'trend', descending: true };
}

/** `rows` are in order of name, which also settles ties. Rows without a current answer go last either way. */
export function sortRows(rows: readonly Row[], { key, descending }: Sort): Row[] {
  if (key === 'name') return descending ? rows.toReversed() : [...rows];
  const sign = descending ? -1 : 1;
  const rank = (row: Row): number => {
    const answer = currentAnswerOf(row);
    if (key === 'reliability') return row.finding ? sign * Number(row.finding.reliable) : 2;
    const value = answer && SORT_VALUES[key](answer);
    return value === undefined ? (answerOf(row) ? 1e300 : row.finding ? 2e300 : 3e300) : sign * value;
  };
  return rows
    .map((row) => ({ row, rank: rank(row) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ row }) => row);
}

const RANGES = { re: 're', infectiousPer1000: 'infectious_per_1000', nextWeek: 'next_7_days' } as const;
const ENDS = ['median', 'q025', 'q975'] as const;

/** `scenario` is what the user assumed in place of the standard, if anything. */
export function csvRows(rows: readonly Row[], model: string, dated: boolean, scenario = ''): Cell[][] {
  const ranges = Object.entries(RANGES) as [keyof typeof RANGES, string][];
  const rounded = (value?: number): Cell => value && Number(value.toPrecision(4));
  const header = [
    'region',
    'code',
    'population',
    'model',
    'status',
    'last_day',
    'trend',
    'growth_probability',
  ];
  return [
    [
      ...header,
      ...ranges.flatMap(([, name]) => ENDS.map((end) => `${name}_${end}`)),
      'reason',
      'concerns',
      'level',
      'scenario',
    ],
    ...rows.map(({ series, finding, reason }) => {
      const status = finding
        ? finding.reliable
          ? 'reliable'
          : 'unreliable'
        : reason
          ? 'left out'
          : 'not fitted';
      return [
        ...[series.region, series.code, series.population, model, status],
        ...[finding && dayToText(finding.to, dated), finding?.trend, rounded(finding?.growthProbability)],
        ...ranges.flatMap(([field]) => ENDS.map((end) => rounded(finding?.[field]?.[end]))),
        reason,
        finding?.concerns.map(({ code }) => code).join(' '),
        LEVEL_NAMES[finding?.level?.now ?? -1],
        scenario,
      ];
    }),
  ];
}
