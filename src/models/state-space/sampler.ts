import { accepts } from '../../inference/metropolis';
import { Moments } from '../../inference/moments';
import { Nuts } from '../../inference/nuts';
import { ShortHmc } from '../../inference/short-hmc';
import { StepSizeTuner } from '../../inference/step-size';
import { StudentProposal } from '../../inference/student-proposal';
import type { Chain, Work } from '../contract';
import { fastestWhitened } from './compiled';
import { Density } from './density';
import { DrawWriter } from './draw';
import { drawNoise, ResidualSums } from './noise';
import type { Problem } from './problem';
import { modeOf } from './start';
import type { Whitened } from './whitened';

/** Iterations in the first stage of warm-up, in each that moves the anchor, and in the last, which tunes the step. */
const WARM_UP = { first: 15, anchoring: 40, last: 40 };
/** The bulk of the posterior can lie far from its mode, so the anchor moves until it settles. */
const ANCHORING_STAGES = { least: 2, most: 10 };
const PREVIEW_WARM_UP = 12;
const TARGET_ACCEPTANCE = 0.85;
const NOISE_MOVES = 2;
const MAX_TREE_DEPTH = 7;
/** NUTS finds its own way where the whitening is poor; between its turns, short trajectories mix the tails faster. */
const NUTS_EVERY = { warmUp: 4, sampling: 8 };
/** About a third of an orbit. Successive draws then err in opposite directions, and the tails mix no worse. */
const DURATION = { least: 1.8, most: 2.5 };

/**
 * Hamiltonian moves on the whitened epidemic, interwoven with two updates of the noise parameters:
 * Metropolis moves that carry the epidemic along, and a Gibbs step that holds it still. Each is strong where
 * the other is weak.
 */
class Sampler {
  readonly whitened: Whitened;
  readonly nuts: Nuts;
  readonly proposal: StudentProposal;
  private readonly short: ShortHmc;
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
    this.whitened = fastestWhitened(density);
    this.nuts = new Nuts(this.whitened, chain.rng, MAX_TREE_DEPTH);
    this.short = new ShortHmc(density.dimension, chain.rng, DURATION);
    density.noise.toFree(this.free);
    this.proposal = new StudentProposal(this.free, [0.2, 1, 0.3]);
  }

  *warmUp(quickly: boolean): Work<void> {
    const { whitened, density, position } = this;
    if (quickly && whitened.anchorAt(position)) {
      yield* this.tune(PREVIEW_WARM_UP);
      return;
    }
    position.set(yield* modeOf(density));
    whitened.anchorAt(position);
    this.scatter();
    let visited = yield* this.tune(WARM_UP.first);
    let noise = new Moments(3, true);
    for (let stage = 1; stage <= ANCHORING_STAGES.most; stage++) {
      const before = visited.mean[density.etaAt];
      this.moveAnchor(visited.mean);
      visited = yield* this.tune(WARM_UP.anchoring, noise);
      this.proposal.learn(noise);
      const drift = (visited.mean[density.etaAt] - before) / Math.sqrt(visited.covariance()[density.etaAt]);
      if (!(Math.abs(drift) < 0.7)) noise = new Moments(3, true);
      else if (stage >= ANCHORING_STAGES.least) break;
    }
    this.moveAnchor(visited.mean);
    yield* this.tune(WARM_UP.last, noise);
    this.proposal.learn(noise);
  }

  /** Iterates while tuning the step size and stride. Returns the moments of the positions visited. */
  private *tune(iterations: number, noise?: Moments): Work<Moments> {
    const { nuts } = this;
    const tuner = new StepSizeTuner(nuts.stepSize, TARGET_ACCEPTANCE);
    const visited = new Moments(this.position.length, false);
    for (let i = 0; i < iterations; i++) {
      nuts.stepSize = tuner.update(this.iterate(i % NUTS_EVERY.warmUp === 0, true).acceptance);
      visited.add(this.position);
      noise?.add(this.whitened.free);
      yield;
    }
    nuts.stepSize = tuner.settled;
    return visited;
  }

  private moveAnchor(anchor: Float64Array): void {
    if (this.whitened.anchorAt(anchor)) this.whitened.fitBend();
  }

  /** Leaves the density holding the simulation of the new state. Returns the kernel that moved it. */
  iterate(useNuts: boolean, tuning = false): Nuts | ShortHmc {
    const { whitened, density, chain } = this;
    const kernel = useNuts ? this.moveByNuts() : this.moveByShortHmc();
    chain.stats.gradients += kernel.steps + NOISE_MOVES + 1;
    let { logDensity } = kernel;
    for (let move = 0; move < NOISE_MOVES; move++) {
      const hastings = this.proposal.propose(whitened.free, this.free, chain.rng);
      const proposed = whitened.setNoise(this.free)
        ? whitened.logDensity(kernel.position, this.gradient)
        : Number.NaN;
      const accepted = accepts(proposed - logDensity + hastings, chain.rng);
      if (accepted) logDensity = proposed;
      else whitened.undoNoise();
      if (tuning) this.proposal.tune(accepted);
    }

    this.position.set(whitened.toPosition(kernel.position));
    density.simulate(this.position);
    this.sums.take(density.transmissionResidual, density.problem.days - 1, density.diagnosisResidual);
    drawNoise(density.problem, this.sums, density.noise, chain.rng);
    density.noise.toFree(this.free);
    if (!whitened.setNoise(this.free)) whitened.undoNoise();
    return kernel;
  }

  private moveByNuts(): Nuts {
    this.placeNuts();
    this.nuts.transition();
    return this.nuts;
  }

  private moveByShortHmc(): ShortHmc {
    const { short, whitened } = this;
    whitened.fromPosition(this.position, short.position);
    short.logDensity = whitened.logDensity(short.position, short.gradient);
    short.stepSize = this.nuts.stepSize;
    short.transition(whitened);
    return short;
  }

  private placeNuts(): void {
    this.whitened.fromPosition(this.position, this.nuts.position);
    this.nuts.refresh();
  }

  /** Starts from a draw of the Gaussian approximation, drawn in towards the mode if that is out of bounds. */
  private scatter(): void {
    const { nuts, chain } = this;
    this.placeNuts();
    const mode = nuts.position.slice();
    const floor = nuts.logDensity - 2 * mode.length;
    for (const scale of [1, 0.5, 0.1, 0]) {
      nuts.position.set(mode.map((value) => value + scale * chain.rng.normal()));
      if (nuts.refresh() > floor) break;
    }
    this.position.set(this.whitened.position);
  }
}

export function* sampleWithNuts(problem: Problem, chain: Chain): Generator<Float64Array | undefined, never> {
  const density = new Density(problem);
  const writer = new DrawWriter(density);
  const warmStart = chain.warmStart && writer.read(chain.warmStart);
  const sampler = new Sampler(density, chain, warmStart ?? new Float64Array(density.dimension));
  yield* sampler.warmUp(warmStart !== undefined);
  for (let i = 0; ; i++) {
    if (sampler.iterate(i % NUTS_EVERY.sampling === 0).diverged) chain.stats.divergences++;
    yield writer.write(sampler.position, density.noise, chain.rng);
  }
}
