// The gamma distribution with rate 1. Written out because the library's adds 15 kB to the first load.
import { logGamma } from './special';

/** By the power series below the mean, and by Lentz's continued fraction above it. */
export function gammaCdf(x: number, shape: number): number {
  if (x <= 0) return 0;
  const front = Math.exp(shape * Math.log(x) - x - logGamma(shape));
  if (x < shape + 1) {
    let term = 1 / shape;
    let total = term;
    for (let n = 1; term > 1e-15 * total; n++) {
      term *= x / (shape + n);
      total += term;
    }
    return front * total;
  }
  let below = 1 / (x + 1 - shape);
  let above = Number.POSITIVE_INFINITY;
  let fraction = below;
  for (let n = 1, change = 0; Math.abs(change - 1) > 1e-14; n++) {
    const numerator = n * (shape - n);
    const denominator = x + 1 - shape + 2 * n;
    below = 1 / (denominator + numerator * below);
    above = denominator + numerator / above;
    change = above * below;
    fraction *= change;
  }
  return 1 - front * fraction;
}

/** By Newton's method on log x, in which the distribution is log-concave. */
export function gammaQuantile(probability: number, shape: number): number {
  let x = shape;
  for (let iteration = 0; iteration < 100; iteration++) {
    const slope = Math.exp(shape * Math.log(x) - x - logGamma(shape));
    const step = Math.max(-1, Math.min(1, (probability - gammaCdf(x, shape)) / slope));
    x *= Math.exp(step);
    if (Math.abs(step) < 1e-8) break;
  }
  return x;
}
