import type { Series } from '../../data/series';
import { mean } from '../../stats/summary';

export interface Design {
  covariates: string[];
  /** A row for each region: 1, then its covariates, each centred and scaled to unit length over the regions. */
  rows: Float64Array[];
  /** For each region, how many of the covariates it lacks and is given the mean of. */
  missing: number[];
}

/** Keeps the covariates that vary and that at least half of the regions have. */
export function designOf(regions: readonly Series[], withCovariates: boolean): Design {
  const tables = regions.map(
    ({ covariates }) => new Map(Object.entries((withCovariates && covariates) || {})),
  );
  const columns = [...new Set(tables.flatMap((table) => [...table.keys()]))]
    .map((name) => ({ name, values: tables.map((table) => table.get(name) ?? Number.NaN) }))
    .filter(({ values }) => {
      const known = values.filter(Number.isFinite);
      return 2 * known.length >= regions.length && new Set(known).size > 1;
    });
  const scaled = columns.map(({ values }) => toUnitLength(values));
  return {
    covariates: columns.map(({ name }) => name),
    rows: regions.map((_, i) => Float64Array.from([1, ...scaled.map((column) => column[i])])),
    missing: regions.map((_, i) => columns.filter(({ values }) => !Number.isFinite(values[i])).length),
  };
}

function toUnitLength(values: number[]): number[] {
  const centre = mean(values.filter(Number.isFinite));
  const centred = values.map((value) => (Number.isFinite(value) ? value - centre : 0));
  const length = Math.hypot(...centred);
  return centred.map((value) => value / length);
}
