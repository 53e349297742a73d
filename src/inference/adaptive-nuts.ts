import { choleskyInPlace, multiplyLower, multiplyLowerTransposed, solveLower } from '../stats/cholesky';
import type { Rng } from '../stats/rng';
import { Moments } from './moments';
import { Nuts } from './nuts';
import { StepSizeTuner } from './step-size';
import type { Target } from './target';

export interface NutsOptions {
  warmup: number;
  /** `none` tunes the step size alone, for a target that is whitened already. */
  metric: 'none' | 'diagonal' | 'dense';
  targetAcceptance?: number;
  maxDepth?: number;
}

export interface NutsCounters {
  divergences: number;
  gradients: number;
}

/** The target in coordinates z, where position = L z and L Lᵀ estimates its covariance. */
class Whitened implements Target {
  readonly dimension: number;
  private factor: Float64Array;
  private readonly position: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly dense: boolean,
  ) {
    const size = target.dimension;
    this.dimension = size;
    this.position = new Float64Array(size);
    this.factor = dense
      ? new Float64Array(size * size).map((_, k) => Number(k % (size + 1) === 0))
      : new Float64Array(size).fill(1);
  }

  /** The result is overwritten by the next call. */
  toPosition(z: Float64Array): Float64Array {
    const { position, factor } = this;
    position.set(z);
    if (this.dense) multiplyLower(factor, this.dimension, position);
    else for (let i = 0; i < position.length; i++) position[i] *= factor[i];
    return position;
  }

  logDensity(z: Float64Array, gradient: Float64Array): number {
    const logDensity = this.target.logDensity(this.toPosition(z), gradient);
    if (this.dense) multiplyLowerTransposed(this.factor, this.dimension, gradient);
    else for (let i = 0; i < gradient.length; i++) gradient[i] *= this.factor[i];
    return logDensity;
  }

  /** Takes a new metric from the moments, and rewrites z so that its position stays. */
  adapt(moments: Moments, z: Float64Array): void {
    const size = this.dimension;
    const covariance = moments.covariance();
    if (this.dense) {
      // Inflating the diagonal keeps a short window's estimate positive definite, at any scale.
      for (let i = 0; i < size; i++) covariance[i * size + i] *= 1 + (0.01 * size) / moments.count;
      if (!choleskyInPlace(covariance, size)) return;
    } else if (!covariance.every((value) => value > 0)) return;
    z.set(this.toPosition(z));
    this.factor = this.dense ? covariance : covariance.map(Math.sqrt);
    if (this.dense) solveLower(this.factor, size, z);
    else for (let i = 0; i < size; i++) z[i] /= this.factor[i];
  }
}

/** Where each stage of warm-up ends, as a share of it. The first and last tune only the step size. */
const STAGE_ENDS = [0.12, 0.24, 0.45, 0.85, 1];

/**
 * An endless NUTS chain with windowed warm-up. It yields undefined during warm-up and then each
 * draw, in one array that the next draw overwrites.
 */
export function* sampleNuts(
  target: Target,
  initial: Float64Array,
  rng: Rng,
  options: NutsOptions,
  counters: NutsCounters = { divergences: 0, gradients: 0 },
): Generator<Float64Array | undefined, never> {
  const dense = options.metric === 'dense';
  const whitened = new Whitened(target, dense);
  const nuts = new Nuts(whitened, rng, options.maxDepth);
  nuts.position.set(initial);
  if (!Number.isFinite(nuts.refresh())) throw new RangeError('The chain starts outside the support.');

  let iteration = 0;
  for (const [stage, end] of STAGE_ENDS.entries()) {
    const tuner = new StepSizeTuner(nuts.stepSize, options.targetAcceptance);
    const moments = new Moments(target.dimension, dense);
    for (; iteration < end * options.warmup; iteration++) {
      nuts.transition();
      counters.gradients += nuts.steps;
      nuts.stepSize = tuner.update(nuts.acceptance);
      moments.add(whitened.toPosition(nuts.position));
      yield;
    }
    nuts.stepSize = tuner.settled;
    if (options.metric === 'none' || stage === 0 || end === 1) continue;
    whitened.adapt(moments, nuts.position);
    nuts.refresh();
    if (stage === 1) nuts.stepSize = 0.3;
  }
  for (;;) {
    nuts.transition();
    counters.gradients += nuts.steps;
    if (nuts.diverged) counters.divergences++;
    yield whitened.toPosition(nuts.position);
  }
}
