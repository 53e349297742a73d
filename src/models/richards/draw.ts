import type { Curve } from './curve';
import type { Normal } from './likelihood';
import type { Problem } from './problem';

// A draw holds each region's curve and noise, then the covariates' coefficients for size, rate and lag, and
// then the group's mean and spread for each of those.

/** `noise` is the count likelihood's scatter, or the cumulative likelihood's σ. */
export interface DrawnCurve extends Curve {
  noise: number;
}

const PER_REGION = 5;

export function emptyDraw(problem: Problem): Float64Array {
  return new Float64Array(groupAt(problem, problem.priors.length));
}

export function groupAt(problem: Problem, trait: number): number {
  return coefficientsAt(problem, problem.priors.length) + 2 * trait;
}

export function readGroup(problem: Problem, draw: Float64Array): Normal[] {
  return problem.priors.map((_, trait) => {
    const at = groupAt(problem, trait);
    return { mean: draw[at], sd: draw[at + 1] };
  });
}

export function coefficientsAt({ waves, design }: Problem, trait: number): number {
  return PER_REGION * waves.length + trait * design.covariates.length;
}

export function writeCurve(draw: Float64Array, region: number, curve: Curve, noise: number): void {
  const at = PER_REGION * region;
  draw[at] = curve.size;
  draw[at + 1] = curve.rate;
  draw[at + 2] = curve.lag;
  draw[at + 3] = curve.shape;
  draw[at + 4] = noise;
}

export function readCurve(draw: Float64Array, region: number): DrawnCurve {
  const at = PER_REGION * region;
  return { size: draw[at], rate: draw[at + 1], lag: draw[at + 2], shape: draw[at + 3], noise: draw[at + 4] };
}
