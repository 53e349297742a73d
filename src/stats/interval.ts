import { quantileSorted } from './summary';

export interface Interval {
  q025: number;
  q10: number;
  median: number;
  q90: number;
  q975: number;
}

export function intervalOf(values: Float64Array): Interval {
  const sorted = values.toSorted();
  const at = (probability: number): number => quantileSorted(sorted, probability);
  return { q025: at(0.025), q10: at(0.1), median: at(0.5), q90: at(0.9), q975: at(0.975) };
}

/** Evenly spaced quantiles, which stand for the whole distribution in a chart. */
export function evenSample(sorted: Float64Array, size = 200): Float64Array {
  return new Float64Array(size).map((_, k) => quantileSorted(sorted, (k + 0.5) / size));
}
