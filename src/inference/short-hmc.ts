import type { Rng } from '../stats/rng';
import { DIVERGENCE, type Target } from './target';

const MOST_STEPS = 64;

/**
 * Hamiltonian Monte Carlo for a target that is close to standard normal. It runs about a quarter of an
 * orbit, which there gives an independent draw. NUTS runs half of one: it costs twice as much and lands
 * near the mirror image, so that variances and tails mix slowly.
 */
export class ShortHmc {
  stepSize = 0.3;
  readonly position: Float64Array;
  /** At `position`. Set both after changing the position or the target. */
  readonly gradient: Float64Array;
  logDensity = Number.NaN;
  /** Of the last transition. */
  acceptance = 0;
  steps = 0;
  diverged = false;

  private readonly trial: Float64Array;
  private readonly trialGradient: Float64Array;
  private readonly momentum: Float64Array;

  constructor(
    dimension: number,
    private readonly rng: Rng,
    /** Of a trajectory. A whole orbit takes 2π. */
    private readonly duration = { least: 1.3, most: 2.3 },
  ) {
    this.position = new Float64Array(dimension);
    this.gradient = new Float64Array(dimension);
    this.trial = new Float64Array(dimension);
    this.trialGradient = new Float64Array(dimension);
    this.momentum = new Float64Array(dimension);
  }

  transition(target: Target): void {
    const { trial, trialGradient, momentum, rng } = this;
    const { least, most } = this.duration;
    const duration = least + (most - least) * rng.uniform();
    // The odd transition with short steps gets out of corners where the usual step is unstable.
    const longest = this.stepSize * (rng.uniform() < 0.1 ? 0.4 : 1);
    const steps = Math.min(MOST_STEPS, Math.ceil(duration / longest));
    const stepSize = Math.min(longest, duration / steps);
    trial.set(this.position);
    trialGradient.set(this.gradient);
    let gain = -this.logDensity;
    for (let i = 0; i < momentum.length; i++) {
      momentum[i] = rng.normal();
      gain += 0.5 * momentum[i] * momentum[i];
    }
    let logDensity = 0;
    // Outside the support there is no gradient to follow, so the trajectory ends and is rejected.
    for (let step = 0; step < steps && Number.isFinite(logDensity); step++) {
      const kick = step === 0 ? 0.5 * stepSize : stepSize;
      for (let i = 0; i < trial.length; i++) {
        momentum[i] += kick * trialGradient[i];
        trial[i] += stepSize * momentum[i];
      }
      logDensity = target.logDensity(trial, trialGradient);
    }
    gain += logDensity;
    for (let i = 0; i < trial.length; i++) {
      const last = momentum[i] + 0.5 * stepSize * trialGradient[i];
      gain -= 0.5 * last * last;
    }
    this.steps = steps;
    this.diverged = !(gain > -DIVERGENCE);
    this.acceptance = this.diverged ? 0 : Math.min(1, Math.exp(gain));
    if (rng.uniform() >= this.acceptance) return;
    this.position.set(trial);
    this.gradient.set(trialGradient);
    this.logDensity = logDensity;
  }
}
