import gammaln from '@stdlib/math-base-special-gammaln';
import { clamp } from './special';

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

/** P(D ≥ gap) for a sample of n. */
export function kolmogorovTail(gap: number, n: number): number {
  const oneSided = oneSidedTail(gap, n);
  // Less the chance that both sides exceed the gap. That is nil from a gap of 1/2 on, and otherwise
  // the remaining terms of Kolmogorov's series, with the leading term replaced by its exact value.
  let p = 2 * oneSided;
  if (gap >= 0.5) return clamp(p, 0, 1);
  if (oneSided > 0.95) return 1;
  for (let k = 2; k <= 30; k++) p -= 2 * (-1) ** k * oneSided ** (k * k);
  return clamp(p, 0, 1);
}

/** Exact, by the sum of Birnbaum and Tingey (1951). */
function oneSidedTail(gap: number, n: number): number {
  const logFactorial = gammaln(n + 1);
  let total = 0;
  for (let j = 0; j < n * (1 - gap); j++) {
    const share = Math.min(1, gap + j / n);
    const ways = logFactorial - gammaln(j + 1) - gammaln(n - j + 1);
    total += Math.exp(ways + (n - j) * Math.log1p(-share) + (j - 1) * Math.log(share));
  }
  return gap * total;
}
