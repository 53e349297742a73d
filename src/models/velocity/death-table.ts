import type { TrainingTable } from '../../stats/forest';
import { median } from '../../stats/summary';
import type { Region } from './region';

export const LAGS = 14;
/** These bound the forest's time and memory. The latest days are kept. */
const MOST_ROWS = 3000;
const MOST_COVARIATES = 50;

/** A row is one region's day: its cases 1 to 14 days earlier, then its covariates. The target is its deaths. */
export interface DeathTable extends TrainingTable {
  covariates: { name: string; typical: number }[];
  /** By region, the row of each fitted day, or −1. */
  rows: Int32Array[];
}

/** How many of the fitted days, from the first, have a report of deaths. */
export function daysWithDeaths({ deaths, cases, totals }: Region): number {
  return deaths ? totals.length - Math.max(0, cases.last - deaths.last) : 0;
}

/** Undefined if no region reports deaths. */
export function deathTable(regions: readonly Region[]): DeathTable | undefined {
  const days = regions
    .flatMap((region, index) =>
      Array.from({ length: daysWithDeaths(region) }, (_, day) => ({ region, index, day })),
    )
    .sort((a, b) => b.region.from + b.day - (a.region.from + a.day))
    .slice(0, MOST_ROWS);
  if (days.length === 0) return undefined;
  const covariates = usableCovariates(regions.filter(({ deaths }) => deaths));
  const width = LAGS + covariates.length;
  const table: DeathTable = {
    width,
    covariates,
    features: new Float64Array(days.length * width),
    targets: new Float64Array(days.length),
    rows: regions.map(({ totals }) => new Int32Array(totals.length).fill(-1)),
  };
  days.forEach(({ region, index, day }, row) => {
    writeLags(region.cases.counts, region.offset + day, table.features, row * width);
    table.features.set(covariatesOf(region, table), row * width + LAGS);
    table.targets[row] = region.deaths?.counts[region.offset + day] ?? 0;
    table.rows[index][day] = row;
  });
  return table;
}

/** Writes the cases before index `day` at `at`, latest first, and returns their mean. */
export function writeLags(cases: Float64Array, day: number, features: Float64Array, at: number): number {
  let total = 0;
  for (let lag = 1; lag <= LAGS; lag++) {
    features[at + lag - 1] = cases[day - lag];
    total += cases[day - lag];
  }
  return total / LAGS;
}

/** A missing value is replaced by the median over regions. */
export function covariatesOf({ covariates }: Region, table: DeathTable): number[] {
  return table.covariates.map(({ name, typical }) => {
    const value = covariates?.[name];
    return Number.isFinite(value) ? (value as number) : typical;
  });
}

/** Those that at least half of the regions have, and that differ between them. */
function usableCovariates(regions: readonly Region[]): DeathTable['covariates'] {
  const names = new Set(regions.flatMap(({ covariates }) => Object.keys(covariates ?? {})));
  return Array.from(names)
    .flatMap((name) => {
      const values = regions.map(({ covariates }) => covariates?.[name] as number).filter(Number.isFinite);
      const usable = 2 * values.length >= regions.length && values.some((value) => value !== values[0]);
      return usable ? [{ name, typical: median(values) }] : [];
    })
    .slice(0, MOST_COVARIATES);
}
