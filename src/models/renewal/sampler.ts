import { accepts } from '../../inference/metropolis';
import { Moments } from '../../inference/moments';
import { ShortHmc } from '../../inference/short-hmc';
import { StepSizeTuner } from '../../inference/step-size';
import { StudentProposal } from '../../inference/student-proposal';
import { type Chain, Refusal } from '../contract';
import { WhitenedDensity } from './laplace';
import { findMode } from './mode';
import { type Problem, SCALES } from './problem';

const WARMUP = { cold: 40, warm: 12 };
/** The iterations after which the scales' proposal takes its shape from the chain. */
const LEARNING = [80, 160, 320];

/** For a posterior that is too far from normal to draw directly. HMC on the whitened latent vector, in turn with Metropolis moves of the two scales that hold it fixed. */
export function* sample(
  problem: Problem,
  { rng, stats, warmStart }: Chain,
): Generator<Float64Array | undefined, never> {
  const { linear, linearAt, scales: modal, spreads } = yield* findMode(problem, warmStart);
  let current = new WhitenedDensity(linear, linearAt);
  let proposed = new WhitenedDensity(linear, linearAt);
  current.setScales(modal);
  const hmc = new ShortHmc(problem.dimension, rng);
  for (let spread = 1; spread > 1e-3 && !Number.isFinite(hmc.logDensity); spread /= 4) {
    for (let i = 0; i < problem.dimension; i++) hmc.position[i] = spread * rng.normal();
    hmc.logDensity = current.logDensity(hmc.position, hmc.gradient);
  }
  if (!Number.isFinite(hmc.logDensity)) {
    throw new Refusal('These counts change too abruptly to be read as the spread of an infection.');
  }

  const proposal = new StudentProposal(modal, spreads);
  const visited = new Moments(SCALES, true);
  const scales = new Float64Array(SCALES);
  const gradient = new Float64Array(problem.dimension);
  // A full stride mixes best where the approximation is good, and a short one where it is not.
  const moveScales = (stride: number): void => {
    proposal.stride = stride;
    const hastings = proposal.propose(current.scales, scales, rng);
    proposed.setScales(scales);
    const logDensity = proposed.logDensity(hmc.position, gradient);
    if (!accepts(logDensity - hmc.logDensity + hastings, rng)) return;
    [current, proposed] = [proposed, current];
    hmc.logDensity = logDensity;
    hmc.gradient.set(gradient);
  };

  const warmup = warmStart ? WARMUP.warm : WARMUP.cold;
  const tuner = new StepSizeTuner(hmc.stepSize, 0.85);
  const draw = new Float64Array(SCALES + problem.dimension + 1);
  for (let iteration = 1; ; iteration++) {
    hmc.transition(current);
    stats.gradients += hmc.steps;
    moveScales(1);
    if (iteration % 2 === 0) moveScales(0.7);
    visited.add(current.scales);
    if (LEARNING.includes(iteration)) proposal.learn(visited);
    if (iteration <= warmup) {
      const next = tuner.update(hmc.acceptance);
      hmc.stepSize = iteration < warmup ? next : tuner.settled;
      yield;
      continue;
    }
    if (hmc.diverged) stats.divergences++;
    draw.set(current.scales);
    draw.set(current.toLatent(hmc.position), SCALES);
    draw[draw.length - 1] = rng.uniform();
    yield draw;
  }
}
