import { logGamma } from './special';

/** The smallest count whose distribution function reaches `probability`. */
export function binomialQuantile(probability: number, trials: number, chance: number): number {
  const logFactorial = logGamma(trials + 1);
  let total = 0;
  for (let count = 0; count < trials; count++) {
    const ways = logFactorial - logGamma(count + 1) - logGamma(trials - count + 1);
    total += Math.exp(ways + count * Math.log(chance) + (trials - count) * Math.log1p(-chance));
    if (total >= probability) return count;
  }
  return trials;
}
