import { LEVEL_NAMES } from '../measures';

/**
 * The values at which a publisher's levels begin, from the level that it gave each week (an index into `LEVEL_NAMES`,
 * or −1). Weeks from before a change of its rule are left out. Levels above the highest seen have no threshold.
 */
export function thresholdsBehind(values: ArrayLike<number>, levels: ArrayLike<number>): number[] | undefined {
  const [low, high] = [LEVEL_NAMES.map(() => Infinity), LEVEL_NAMES.map(() => -Infinity)];
  for (let i = values.length - 1; i >= 0; i--) {
    const [value, level] = [values[i], levels[i]];
    if (!(level >= 0 && value >= 0)) continue;
    if (
      LEVEL_NAMES.some((_, other) =>
        other < level ? high[other] >= value : other > level && low[other] <= value,
      )
    )
      break;
    low[level] = Math.min(low[level], value);
    high[level] = Math.max(high[level], value);
  }
  const seen = [...LEVEL_NAMES.keys()].filter((level) => low[level] < Infinity);
  if (seen.length < 2) return undefined;
  return seen.flatMap((level, k) => {
    // The levels that were skipped share the gap.
    const [below, from] = k > 0 ? [seen[k - 1], high[seen[k - 1]]] : [0, 0];
    const steps = level - below;
    return Array.from({ length: steps }, (_, step) =>
      Number((from + ((low[level] - from) * (step + 1)) / (steps + 1)).toPrecision(5)),
    );
  });
}
