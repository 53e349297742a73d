import { choleskyInPlace, multiplyLower, solveLower } from '../stats/cholesky';
import type { Rng } from '../stats/rng';
import type { Moments } from './moments';

export function accepts(logRatio: number, rng: Rng): boolean {
  return logRatio >= 0 || Math.log(rng.uniform()) < logRatio;
}

const DEGREES_OF_FREEDOM = 6;

/**
 * Metropolis–Hastings proposals for a few parameters that leave a Student t approximation invariant (the t
 * version of the preconditioned Crank–Nicolson step). A stride of 1 is an independent draw from the
 * approximation, and a small stride is close to a random walk.
 */
export class ShapedProposal {
  stride = 0.5;
  private readonly centre: Float64Array;
  private factor: Float64Array;
  private readonly work: Float64Array;

  constructor(centre: Float64Array, scales: readonly number[]) {
    const size = centre.length;
    this.centre = centre.slice();
    this.work = new Float64Array(size);
    this.factor = new Float64Array(size * size);
    for (let i = 0; i < size; i++) this.factor[i * size + i] = scales[i];
  }

  /** Takes its shape from dense moments, a little widened, unless they are degenerate. */
  learn(moments: Moments): void {
    const size = this.centre.length;
    const covariance = moments.covariance();
    for (let i = 0; i < size; i++) covariance[i * size + i] *= 1.1;
    if (!choleskyInPlace(covariance, size)) return;
    this.centre.set(moments.mean);
    this.factor = covariance;
  }

  /** During warm-up: lengthens the stride while enough proposals are accepted. */
  tune(accepted: boolean): void {
    this.stride = Math.min(1, this.stride * (accepted ? 1.07 : 0.96));
  }

  /** Fills `proposed`, and returns the Hastings term to add to the log ratio of the target. */
  propose(current: Float64Array, proposed: Float64Array, rng: Rng): number {
    const { centre, factor, work, stride } = this;
    const size = centre.length;
    for (let i = 0; i < size; i++) work[i] = current[i] - centre[i];
    solveLower(factor, size, work);
    let before = DEGREES_OF_FREEDOM;
    for (let i = 0; i < size; i++) before += work[i] * work[i];

    const shape = (DEGREES_OF_FREEDOM + size) / 2;
    const scale = stride * Math.sqrt(before / 2 / rng.gamma(shape));
    const kept = Math.sqrt(1 - stride * stride);
    let after = DEGREES_OF_FREEDOM;
    for (let i = 0; i < size; i++) {
      work[i] = kept * work[i] + scale * rng.normal();
      after += work[i] * work[i];
    }
    multiplyLower(factor, size, work);
    for (let i = 0; i < size; i++) proposed[i] = centre[i] + work[i];
    return shape * Math.log(after / before);
  }
}
