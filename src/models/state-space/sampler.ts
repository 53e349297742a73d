import { accepts, ShapedProposal } from '../../inference/metropolis';
import { Moments } from '../../inference/moments';
import { Nuts } from '../../inference/nuts';
import { StepSizeTuner } from '../../inference/step-size';
import type { Chain, Work } from '../contract';
import { Density } from './density';
import { DrawWriter } from './draw';
import { drawNoise, ResidualSums } from './noise';
import type { Problem } from './problem';
import { climbToMode, feasibleStart } from './start';
import { Whitened } from './whitened';

/** Iterations in each stage of warm-up. The whitening is anchored anew between stages. */
const WARM_UP = { cold: [15, 35, 50, 40], warm: [10, 10] };
const NOISE_MOVES = 2;
const MAX_TREE_DEPTH = 7;

/**
 * NUTS on the whitened epidemic, interwoven with two updates of the noise parameters: Metropolis moves that carry
 * the epidemic along, and a Gibbs step that holds it still. Each is strong where the other is weak.
 */
class Sampler {
  readonly whitened: Whitened;
  readonly nuts: Nuts;
  readonly proposal: ShapedProposal;
  /** The chain's state in the density's coordinates. */
  readonly position: Float64Array;
  private readonly free = new Float64Array(3);
  private readonly gradient: Float64Array;
  private readonly sums = new ResidualSums();

  constructor(
    readonly density: Density,
    private readonly chain: Chain,
    start: Float64Array,
  ) {
    this.position = start;
    this.gradient = new Float64Array(density.dimension);
    this.whitened = new Whitened(density);
    this.nuts = new Nuts(this.whitened, chain.rng, MAX_TREE_DEPTH);
    density.noise.toFree(this.free);
    this.proposal = new ShapedProposal(this.free, [0.2, 1, 0.3]);
  }

  *warmUp(stages: number[]): Work<void> {
    const { whitened, nuts, position, proposal } = this;
    yield* climbToMode(whitened, position);
    this.scatter();
    let noiseMoments = new Moments(3, true);
    for (const [stage, iterations] of stages.entries()) {
      const tuner = new StepSizeTuner(nuts.stepSize, 0.8);
      const moments = new Moments(position.length, false);
      for (let i = 0; i < iterations; i++) {
        this.iterate(true);
        nuts.stepSize = tuner.update(nuts.acceptance);
        moments.add(position);
        noiseMoments.add(whitened.free);
        yield;
      }
      nuts.stepSize = tuner.settled;
      if (stage === 0) noiseMoments = new Moments(3, true);
      else proposal.learn(noiseMoments);
      if (stage === stages.length - 1) return;
      if (whitened.anchorAt(moments.mean)) whitened.fitBend();
      this.place();
    }
  }

  /** Leaves the density holding the simulation of the new state. */
  iterate(tuning: boolean): void {
    const { nuts, whitened, density, chain } = this;
    nuts.transition();
    chain.stats.gradients += nuts.steps + NOISE_MOVES + 2;
    let logDensity = nuts.logDensity;
    for (let move = 0; move < NOISE_MOVES; move++) {
      const hastings = this.proposal.propose(whitened.free, this.free, chain.rng);
      const proposed = whitened.setNoise(this.free)
        ? whitened.logDensity(nuts.position, this.gradient)
        : Number.NaN;
      const accepted = accepts(proposed - logDensity + hastings, chain.rng);
      if (accepted) logDensity = proposed;
      else whitened.undoNoise();
      if (tuning) this.proposal.tune(accepted);
    }

    this.position.set(whitened.toPosition(nuts.position));
    density.simulate(this.position);
    this.sums.take(density.transmissionResidual, density.problem.days - 1, density.diagnosisResidual);
    drawNoise(density.problem, this.sums, density.noise, chain.rng);
    density.noise.toFree(this.free);
    if (!whitened.setNoise(this.free)) whitened.undoNoise();
    this.place();
  }

  /** Tells NUTS of a new whitening. */
  private place(): void {
    this.whitened.fromPosition(this.position, this.nuts.position);
    this.nuts.refresh();
  }

  /** Starts from a draw of the Gaussian approximation, drawn in towards the mode if that is out of bounds. */
  private scatter(): void {
    const { nuts, chain } = this;
    this.place();
    const mode = nuts.position.slice();
    const floor = nuts.logDensity - 2 * mode.length;
    for (const scale of [1, 0.5, 0.1, 0]) {
      nuts.position.set(mode.map((value) => value + scale * chain.rng.normal()));
      if (nuts.refresh() > floor) return;
    }
  }
}

export function* sampleWithNuts(problem: Problem, chain: Chain): Generator<Float64Array | undefined, never> {
  const density = new Density(problem);
  const writer = new DrawWriter(density);
  const warmStart = chain.warmStart && writer.read(chain.warmStart);
  const sampler = new Sampler(density, chain, warmStart ?? feasibleStart(density));
  yield* sampler.warmUp(warmStart ? WARM_UP.warm : WARM_UP.cold);
  for (;;) {
    sampler.iterate(false);
    if (sampler.nuts.diverged) chain.stats.divergences++;
    yield writer.write(sampler.position, density.noise, chain.rng);
  }
}
