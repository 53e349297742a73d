import { bisectLeft, cumsum, range } from 'd3-array';
import { PRIOR_FAMILIES, type Prior, type PriorFamilyId } from '../../models/priors';
import { quantileSorted } from '../../stats/summary';

const GRID = 1200;

/** A grid that holds nearly all of a prior, fine where it is dense. */
function gridFor(family: PriorFamilyId, { centre, spread }: Prior): number[] {
  const steps = range(GRID + 1).map((i) => (2 * i) / GRID - 1);
  if (family === 'normal') return steps.map((step) => centre + 6 * spread * step);
  if (family !== 'beta') return steps.map((step) => centre * Math.exp(12 * spread * step));
  const reach = Math.min(16, (8 * spread) / Math.sqrt(centre * (1 - centre)));
  return steps.map((step) => 1 / (1 + ((1 - centre) / centre) * Math.exp(-reach * step)));
}

/** By numerical integration, since a family gives only its density. */
export function priorQuantiles(
  family: PriorFamilyId,
  prior: Prior,
  probabilities: readonly number[],
): number[] {
  const edges = gridFor(family, prior);
  const logs = range(GRID).map((i) =>
    PRIOR_FAMILIES[family].logDensity((edges[i] + edges[i + 1]) / 2, prior),
  );
  const top = Math.max(...logs);
  const mass = cumsum(logs, (log, i) => Math.exp(log - top) * (edges[i + 1] - edges[i]));
  return probabilities.map((probability) => edges[bisectLeft(mass, probability * mass[GRID - 1]) + 1]);
}

/** Whether the posterior is about as wide as the prior, and in about the same place. */
export function hardlyInformed(family: PriorFamilyId, prior: Prior, posterior: Float64Array): boolean {
  const probabilities = [0.1, 0.5, 0.9];
  const scale = family === 'normal' || family === 'beta' ? (value: number) => value : Math.log;
  const [low, middle, high] = priorQuantiles(family, prior, probabilities).map(scale);
  const [fittedLow, fittedMiddle, fittedHigh] = probabilities.map((p) => scale(quantileSorted(posterior, p)));
  return fittedHigh - fittedLow > 0.75 * (high - low) && Math.abs(fittedMiddle - middle) < 0.3 * (high - low);
}
