// Proposals from a multivariate Student t. Its tails are heavy, so that a chain does not stick in its own.
import { choleskyInPlace, multiplyLower, solveLower } from '../stats/cholesky';
import type { Rng } from '../stats/rng';
import { dot } from '../stats/summary';
import type { Moments } from './moments';

const FREEDOM = 6;

/**
 * A step that leaves a t with the scale matrix `width` × I invariant (the t version of the preconditioned
 * Crank–Nicolson step). A stride of 1 forgets the direction of `from`, and a small one is close to a random walk.
 * Returns the Hastings term to add to the log ratio of the target. `to` may be `from`.
 */
export function studentStep(
  from: Float64Array,
  to: Float64Array,
  stride: number,
  rng: Rng,
  width = 1,
): number {
  const shape = (FREEDOM + from.length) / 2;
  const before = FREEDOM * width + dot(from, from);
  const scale = stride * Math.sqrt(before / (2 * rng.gamma(shape)));
  const kept = Math.sqrt(1 - stride * stride);
  for (let i = 0; i < from.length; i++) to[i] = kept * from[i] + scale * rng.normal();
  return shape * Math.log((FREEDOM * width + dot(to, to)) / before);
}

/** A t that approximates the posterior of a few parameters. */
export class StudentProposal {
  stride = 0.5;
  private readonly centre: Float64Array;
  private factor: Float64Array;
  private readonly work: Float64Array;

  constructor(centre: Float64Array, scales: ArrayLike<number>) {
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

  /** Fills `proposed` with a step from `current`, and returns the Hastings term. */
  propose(current: Float64Array, proposed: Float64Array, rng: Rng): number {
    const { centre, work } = this;
    for (let i = 0; i < work.length; i++) work[i] = current[i] - centre[i];
    solveLower(this.factor, work.length, work);
    const hastings = studentStep(work, work, this.stride, rng);
    multiplyLower(this.factor, work.length, work);
    for (let i = 0; i < work.length; i++) proposed[i] = centre[i] + work[i];
    return hastings;
  }
}
