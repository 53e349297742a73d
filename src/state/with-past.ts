import { indexAt } from '../data/series';
import type { Band } from '../engine/bands';
import type { FitResult } from '../engine/result';

function joined(late: Band, early: Band | undefined): Band {
  const kept = early ? indexAt(early, late.start) : 0;
  if (!early || kept <= 0) return late;
  const join = (before: Float64Array, after: Float64Array): Float64Array =>
    Float64Array.of(...before.subarray(0, kept), ...after);
  const rows = Object.entries(late)
    .filter(([, row]) => row instanceof Float64Array)
    .map(([name, row]) => [name, join(early[name as 'median'], row)]);
  return {
    ...late,
    ...Object.fromEntries(rows),
    start: early.start,
    length: kept + late.length,
    paths: late.paths.map((path, k) => join(early.paths[k], path)),
  };
}

/** Completes a result that was made `withoutPast`, from an earlier one of the same posterior. */
export function withPast(result: FitResult, earlier: FitResult): FitResult {
  const whole = (group: 'series' | 'weeks'): Record<string, Band> =>
    Object.fromEntries(
      Object.entries(result[group]).map(([name, band]) => [name, joined(band, earlier[group][name])]),
    );
  return { ...result, series: whole('series'), weeks: whole('weeks') };
}
