import type { Rng } from './rng';
import { logGamma } from './special';

/** By multiplying uniforms for small means, and by Hörmann's (1993) transformed rejection for large ones. */
export function drawPoisson(rng: Rng, mean: number): number {
  // Beyond 1e12 the noise is under a millionth of the mean, and the acceptance test loses its precision.
  if (!(mean < 1e12)) return Math.round(mean);
  if (mean < 10) {
    const floor = Math.exp(-mean);
    let count = 0;
    for (let product = rng.uniform(); product > floor; product *= rng.uniform()) count++;
    return count;
  }
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const u = rng.uniform() - 0.5;
    const v = rng.uniform();
    const edge = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
    if (count < 0 || (edge < 0.013 && v > edge)) continue;
    const hat = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b);
    if (Math.log(hat) <= count * Math.log(mean) - mean - logGamma(count + 1)) return count;
  }
}

/** Negative binomial with variance mean + mean² / size. */
export function drawNegativeBinomial(rng: Rng, mean: number, size: number): number {
  return drawPoisson(rng, (mean * rng.gamma(size)) / size);
}
