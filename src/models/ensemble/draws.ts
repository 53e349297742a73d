import { sortingOrder } from '../../inference/ranks';
import type { Rng } from '../../stats/rng';

export const DRAWS = 1000;

/** A path's weeks get ranks of their own up to here; later ones keep the last. */
export const RANKED_WEEKS = 10;

/** The share of a week's surprise in growth that lasts into the next, and the reporting noise beside it. */
const PERSISTENCE = 0.6;
const NOISE = 0.8;

/**
 * A draw is a path's rank among all paths in each week. Every rank is used once in each week, so the quantiles
 * of a week have no sampling error; the order comes from a simulated trend, so that paths hang together.
 */
export function rankedPaths(rng: Rng): Float64Array[] {
  const ranks = new Float64Array(DRAWS * RANKED_WEEKS);
  const [slopes, levels] = [new Float64Array(DRAWS), new Float64Array(DRAWS)];
  for (let week = 0; week < RANKED_WEEKS; week++) {
    const values = levels.map((_, k) => {
      slopes[k] = PERSISTENCE * slopes[k] + rng.normal();
      levels[k] += slopes[k];
      return levels[k] + NOISE * rng.normal();
    });
    sortingOrder(values).forEach((k, rank) => {
      ranks[k * RANKED_WEEKS + week] = rank;
    });
  }
  return Array.from({ length: DRAWS }, (_, k) => ranks.subarray(k * RANKED_WEEKS, (k + 1) * RANKED_WEEKS));
}
