import type { Grove, TrainingTable } from '../../stats/forest';
import { growGrove } from '../../stats/forest-grove';
import type { Rng } from '../../stats/rng';
import type { Work } from '../contract';
import type { Problem } from './problem';

export const GROVES = 10;

/** The forest depends on no prior, cap or date, so a thread keeps its latest groves for when only those change. */
const latest = new Map<number, { table: TrainingTable; stamp: number; grove: Grove }>();

export function* train({ deathTable, settings }: Problem, part: number, rng: Rng): Work<Grove> {
  const table = deathTable as TrainingTable;
  const trees = Math.floor((settings.trees + part) / GROVES);
  // Tells one seed's generator from another's.
  const stamp = rng.uniform();
  const kept = latest.get(part);
  if (kept?.stamp === stamp && kept.grove.trees.length === trees && isSame(kept.table, table))
    return kept.grove;
  const grove = yield* growGrove(table, trees, rng);
  latest.set(part, { table, stamp, grove });
  return grove;
}

function isSame(a: TrainingTable, b: TrainingTable): boolean {
  return (['features', 'targets'] as const).every(
    (name) => a[name].length === b[name].length && a[name].every((value, i) => value === b[name][i]),
  );
}
