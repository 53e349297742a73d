import { clamp, logGamma } from './special';

export interface KsTest {
  /** The largest gap between the empirical and the uniform distribution function. */
  statistic: number;
  p: number;
}

/** The two-sided Kolmogorov–Smirnov test against the uniform on (0, 1). Undefined without values. */
export function testUniform(values: ArrayLike<number>): KsTest | undefined {
  const sorted = Float64Array.from(values).sort();
  const n = sorted.length;
  if (n === 0) return undefined;
  const statistic = sorted.reduce((gap, value, i) => Math.max(gap, (i + 1) / n - value, value - i / n), 0);
  return { statistic, p: kolmogorovTail(statistic, n) };
}

/** P(D ≥ gap) for a sample of n, to five figures. */
export function kolmogorovTail(gap: number, n: number): number {
  const oneSided = oneSidedTail(gap, n);
  // Both sides exceed a large gap with a chance of about the one-sided tail to the fourth power.
  return clamp(oneSided < 0.02 ? 2 * oneSided : 1 - chanceWithin(gap, n), 0, 1);
}

/** Entries of Durbin's matrix fall as 1/k! below the diagonal, so this many of them suffice. */
const BANDWIDTH = 14;

/** P(D < gap): the middle entry of n!/nⁿ Hⁿ, with Durbin's H as Marsaglia, Tsang and Wang (2003) give it. */
function chanceWithin(gap: number, n: number): number {
  const middle = Math.floor(n * gap);
  const size = 2 * middle + 1;
  const h = middle + 1 - n * gap;
  const band = new Float64Array(size * BANDWIDTH);
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < BANDWIDTH && k <= row + 1; k++) {
      const edges = Number(k === row + 1) + Number(row === size - 1);
      const corner = edges === 2 ? Math.max(0, 2 * h - 1) ** k : 0;
      band[row * BANDWIDTH + k] = (1 - edges * h ** k + corner) / Math.exp(logGamma(k + 1));
    }
  }
  // Entry k of a row lies in column row + 1 − k. Dividing each step by e keeps the vector in range.
  let vector = new Float64Array(size + 1);
  let next = new Float64Array(size + 1);
  vector[middle] = 1;
  for (let step = 0; step < n; step++) {
    for (let row = 0; row < size; row++) {
      let total = 0;
      for (let k = 0; k < BANDWIDTH && k <= row + 1; k++)
        total += band[row * BANDWIDTH + k] * vector[row + 1 - k];
      next[row] = total / Math.E;
    }
    [vector, next] = [next, vector];
  }
  return vector[middle] * Math.exp(logGamma(n + 1) + n - n * Math.log(n));
}

/** Exact, by the sum of Birnbaum and Tingey (1951). */
function oneSidedTail(gap: number, n: number): number {
  const logFactorial = logGamma(n + 1);
  let total = 0;
  for (let j = 0; j < n * (1 - gap); j++) {
    const share = Math.min(1, gap + j / n);
    const ways = logFactorial - logGamma(j + 1) - logGamma(n - j + 1);
    total += Math.exp(ways + (n - j) * Math.log1p(-share) + (j - 1) * Math.log(share));
  }
  return gap * total;
}
