// Convergence diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).
// Draws come as one array that holds equally long chains, one after another.
import { mean, variance } from '../stats/summary';
import { effectiveSize, scaleReduction, spreadOf } from './effective-size';
import { rankNormalise, sortingOrder } from './ranks';

export { rankHistograms } from './ranks';

export interface Diagnostics {
  /** Rank-normalised split R-hat: the worse of the plain and the folded one. */
  rhat: number;
  ess: number;
  /** The lower ESS of the 5% and 95% quantiles. */
  tailEss: number;
}

export function diagnose(draws: Float64Array, chains: number): Diagnostics {
  const values = evenChains(draws, chains);
  const count = values.length;
  const halves = 2 * chains;
  const order = sortingOrder(values);
  // A parameter that is held fixed has nothing to converge.
  if (values[order[0]] === values[order[count - 1]]) return { rhat: 1, ess: count, tailEss: count };

  const work = new Float64Array(count);
  rankNormalise(values, order, work);
  const bulk = spreadOf(work, halves);
  const ess = effectiveSize(work, halves, bulk);

  let tailEss = Number.POSITIVE_INFINITY;
  for (const probability of [0.05, 0.95]) {
    const cut = values[order[Math.floor(probability * (count - 1))]];
    markUpTo(values, cut, work);
    tailEss = Math.min(tailEss, effectiveSize(work, halves));
  }

  const median = (values[order[count / 2 - 1]] + values[order[count / 2]]) / 2;
  const folded = distancesFrom(median, values);
  rankNormalise(folded, foldOrder(order, folded), work);
  return { rhat: Math.max(scaleReduction(bulk), scaleReduction(spreadOf(work, halves))), ess, tailEss };
}

function markUpTo(values: Float64Array, cut: number, out: Float64Array): void {
  for (let i = 0; i < values.length; i++) out[i] = values[i] <= cut ? 1 : 0;
}

function distancesFrom(centre: number, values: Float64Array): Float64Array {
  const distances = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) distances[i] = Math.abs(values[i] - centre);
  return distances;
}

/** Drops each chain's first draw if need be, so that it splits in halves. */
function evenChains(draws: Float64Array, chains: number): Float64Array {
  const length = draws.length / chains;
  return length % 2 === 0 ? draws : draws.filter((_, i) => i % length !== 0);
}

/** The order by distance from the median, by merging the two sorted sides. */
function foldOrder(order: Int32Array, distance: Float64Array): Int32Array {
  const merged = new Int32Array(order.length);
  let below = order.length / 2 - 1;
  let above = order.length / 2;
  for (let k = 0; k < merged.length; k++) {
    const takeBelow =
      above === order.length || (below >= 0 && distance[order[below]] <= distance[order[above]]);
    merged[k] = takeBelow ? order[below--] : order[above++];
  }
  return merged;
}

/** Geweke's z for one chain: its first tenth against its last half. Standard normal if it has converged. */
export function geweke(chain: Float64Array): number {
  const early = chain.subarray(0, Math.floor(chain.length / 10));
  const late = chain.subarray(Math.floor(chain.length / 2));
  const error = Math.sqrt(
    variance(early) / effectiveSize(early, 1) + variance(late) / effectiveSize(late, 1),
  );
  return error > 0 ? (mean(early) - mean(late)) / error : 0;
}
