import type { Grove, TrainingTable } from '../../stats/forest';
import { growGrove } from '../../stats/forest-grove';
import type { Rng } from '../../stats/rng';
import type { Work } from '../contract';
import type { Problem } from './problem';

export const GROVES = 10;

/** Two forests: the one on screen, and the one that tests it. */
const MOST_KEPT = 2 * GROVES;

/** The forest depends on no prior, cap or date, so a thread keeps its latest groves for when only those change. */
let kept: { table: TrainingTable; stamp: number; grove: Grove }[] = [];

export function* train({ deathTable, settings }: Problem, part: number, rng: Rng): Work<Grove> {
  const table = deathTable as TrainingTable;
  const trees = Math.floor((settings.trees + part) / GROVES);
  // Tells the generator of one seed and part from another's.
  const stamp = rng.uniform();
  const entry = kept.find(
    (old) => old.stamp === stamp && old.grove.trees.length === trees && isSame(old.table, table),
  ) ?? {
    table,
    stamp,
    grove: yield* growGrove(table, trees, rng),
  };
  kept = [entry, ...kept.filter((old) => old !== entry)].slice(0, MOST_KEPT);
  return entry.grove;
}

function isSame(a: TrainingTable, b: TrainingTable): boolean {
  return (['features', 'targets'] as const).every(
    (name) => a[name].length === b[name].length && a[name].every((value, i) => value === b[name][i]),
  );
}
