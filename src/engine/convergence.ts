import { type Diagnostics, diagnose } from '../inference/diagnostics';
import type { Work } from '../models/contract';
import type { Columns } from './columns';

export const MAX_RHAT = 1.01;
export const MIN_ESS = 400;
/** With more divergent transitions than this, the sampler has missed part of the posterior. */
export const MAX_DIVERGENT_SHARE = 0.05;

export function hasConverged({ rhat, ess, tailEss }: Diagnostics): boolean {
  return rhat <= MAX_RHAT && ess >= MIN_ESS && tailEss >= MIN_ESS;
}

export function isReliable(
  all: Diagnostics[],
  { divergences, draws }: { divergences: number; draws: number },
): boolean {
  return all.every(hasConverged) && divergences <= MAX_DIVERGENT_SHARE * draws;
}

/** Diagnoses the columns in order. With `stopEarly`, the first that has not converged is the last one. */
export function* diagnoseColumns(columns: Columns, chains: number, stopEarly: boolean): Work<Diagnostics[]> {
  const results: Diagnostics[] = [];
  for (let i = 0; i < columns.count; i++) {
    results.push(diagnose(columns.column(i), chains));
    if (stopEarly && !hasConverged(results[i])) break;
    yield;
  }
  return results;
}
