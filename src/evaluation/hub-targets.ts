// The rows of each kind of target that the CDC's hubs take, from a forecast's draws.
import type { Cell } from '../data/csv-export';
import { type Day, formatIsoDay, isoDay, seasonOf } from '../data/days';
import { weekEnd } from '../data/import/cells/weeks';
import type { Peak } from '../engine/season';
import { median, sum } from '../stats/summary';
import { HUB_LEVELS, hubQuantiles } from './scores';

export type TargetKind = 'admissions' | 'visits' | 'change' | 'peakSize' | 'peakWeek';

/** By name. `hub` is the disease as the hub writes it. */
export function targetsOf(hub: string): Map<string, TargetKind> {
  const ofInfluenza: [string, TargetKind][] = [
    ['wk flu hosp rate change', 'change'],
    ['peak inc flu hosp', 'peakSize'],
    ['peak week inc flu hosp', 'peakWeek'],
  ];
  return new Map([
    [`wk inc ${hub} hosp`, 'admissions'],
    [`wk inc ${hub} prop ed visits`, 'visits'],
    ...(hub === 'flu' ? ofInfluenza : []),
  ]);
}

/** A row's horizon, output type, id and value. A target of the whole season has no horizon. */
export type Output = [horizon: number | undefined, type: string, id: Cell, value: number];

export function quantileOutputs(
  horizon: number | undefined,
  draws: Float64Array,
  round: (value: number) => number,
): Output[] {
  return hubQuantiles(draws.toSorted()).map((value, k) => [horizon, 'quantile', HUB_LEVELS[k], round(value)]);
}

/** The same draws at every horizon, so that each id is one path. */
export function sampleOutputs(
  hub: string,
  prefix: string,
  horizon: number,
  draws: Float64Array,
  round: (value: number) => number,
): Output[] {
  const count = hub === 'flu' ? 100 : 200;
  return Array.from({ length: count }, (_, k) => [
    horizon,
    'sample',
    `${prefix}${k + 1}`,
    round(draws[Math.floor(((k + 0.5) * draws.length) / count)]),
  ]);
}

const PARTS = 100_000;
/** Added to each category's count of draws, as a chance of zero would be too sure. */
const SPARE_DRAWS = 0.2;

/** The chances add up to exactly 1. */
function pmfOutputs(horizon: number | undefined, ids: string[], categories: ArrayLike<number>): Output[] {
  const counts = ids.map(() => SPARE_DRAWS);
  for (let k = 0; k < categories.length; k++) counts[categories[k]]++;
  const parts = counts.map((count) => Math.round((PARTS * count) / sum(counts)));
  parts[parts.indexOf(Math.max(...parts))] += PARTS - sum(parts);
  return ids.map((id, i) => [horizon, 'pmf', id, parts[i] / PARTS]);
}

const CHANGES = ['large_decrease', 'decrease', 'stable', 'increase', 'large_increase'];
/** By horizon, per 100,000 people: where a change begins, and where it is large. */
const CHANGE_RATES = {
  until2024: { some: [1, 1, 2, 2.5], large: [2, 3, 4, 5] },
  since: { some: [0.3, 0.5, 0.7, 1], large: [1.7, 3, 4, 5] },
};
/** A change of fewer admissions is stable in any population. */
const LEAST_CHANGE = 10;

export function changeOutputs(
  referenceDate: Day,
  horizon: number,
  draws: Float64Array,
  lastWeek: Float64Array,
  population: number,
): Output[] {
  const { some, large } = CHANGE_RATES[referenceDate < isoDay('2024-08-01') ? 'until2024' : 'since'];
  const base = median(lastWeek);
  const categories = draws.map((value) => {
    const [change, rate] = [value - base, (1e5 * Math.abs(value - base)) / population];
    const steps = Math.abs(change) < LEAST_CHANGE || rate < some[horizon] ? 0 : rate < large[horizon] ? 1 : 2;
    return 2 + Math.sign(change) * steps;
  });
  return pmfOutputs(horizon, CHANGES, categories);
}

/** The hub's season runs from MMWR week 47 to week 20. A peak outside it counts for the nearer end. */
export function peakWeekOutputs(referenceDate: Day, { days }: Peak): Output[] {
  const season = seasonOf(referenceDate);
  const [first, last] = [weekEnd(season, 47, 'mmwr'), weekEnd(season + 1, 20, 'mmwr')] as Day[];
  const weeks = Array.from({ length: (last - first) / 7 + 1 }, (_, k) => formatIsoDay(first + 7 * k));
  return pmfOutputs(
    undefined,
    weeks,
    days.map((day) => (Math.min(last, Math.max(first, day)) - first) / 7),
  );
}
