// Independent draws from the Laplace approximation, corrected by their importance weights.
import { effectiveCount, MAX_PARETO_K, paretoShape, resample, weightsOf } from '../../inference/importance';
import { Moments } from '../../inference/moments';
import { StudentProposal } from '../../inference/student-proposal';
import type { Rng } from '../../stats/rng';
import { dot, sum } from '../../stats/summary';
import type { DirectDraws, DirectRun, Work } from '../contract';
import { WhitenedDensity } from './laplace';
import { findMode } from './mode';
import { type Problem, SCALES } from './problem';

const DRAWS = 1000;
/** Pairs are made in rounds until they are worth `enough` independent ones. The chain is quicker than more rounds. */
const PAIRS = { round: 100, enough: 650, most: 4000 };
const CENTRING_PAIRS = [8, 24];
/** The scales' proposal takes its shape from the first rounds. */
const LEARNING_ROUNDS = [1, 3];

/** Each draw of the scales gets two paths, mirrored about the centre, so that the approximation's skew cancels. */
class Pairs {
  readonly draws: Float64Array[] = [];
  readonly logWeights: number[] = [];
  private readonly scales = new Float64Array(SCALES);
  private readonly z: Float64Array;

  constructor(
    private readonly target: WhitenedDensity,
    private readonly proposal: StudentProposal,
    private readonly rng: Rng,
  ) {
    this.z = new Float64Array(target.dimension);
  }

  *addRound(): Work<void> {
    const { target, scales, z, rng } = this;
    const width = SCALES + z.length + 1;
    const block = new Float64Array(2 * PAIRS.round * width);
    for (let pair = 0, at = 0; pair < PAIRS.round; pair++) {
      let logProposal = this.proposal.draw(scales, rng);
      for (let i = 0; i < z.length; i++) {
        z[i] = rng.normal();
        logProposal -= 0.5 * z[i] * z[i];
      }
      target.setScales(scales);
      const latent = target.toLatent(z);
      for (let side = 0; side < 2; side++, at += width) {
        if (side === 1) target.mirror(latent);
        this.logWeights.push(target.logDensityAt(latent) - logProposal);
        block.set(scales, at);
        block.set(latent, at + SCALES);
        this.draws.push(block.subarray(at, at + width));
      }
      if (pair % 16 === 15) yield;
    }
  }

  /** Fits the proposal to the weighted scales. */
  learn(weights: Float64Array): void {
    const moments = new Moments(SCALES, true);
    const perWeight = weights.length / sum(weights);
    weights.forEach((weight, k) => {
      if (weight > 0) moments.add(this.draws[k], weight * perWeight);
    });
    this.proposal.learn(moments);
  }
}

/**
 * A skewed posterior's mean is off its mode. At the right centre the gradient averages zero over the approximation,
 * and with unit curvature its average is the step to take. Mirrored points cancel the part that is linear in z.
 */
function centreOnMean(target: WhitenedDensity, scales: Float64Array, rng: Rng): void {
  const [z, gradient, step] = [0, 1, 2].map(() => new Float64Array(target.dimension));
  for (const pairs of CENTRING_PAIRS) {
    target.setScales(scales);
    step.fill(0);
    for (let k = 0; k < 2 * pairs; k++) {
      for (let i = 0; i < z.length; i++) z[i] = k % 2 === 0 ? rng.normal() : -z[i];
      target.logDensity(z, gradient);
      for (let i = 0; i < z.length; i++) step[i] += gradient[i] / (2 * pairs);
    }
    // A longer step means that the approximation is poor, which the weights will show.
    if (!(dot(step, step) < 4)) return;
    for (let i = 0; i < z.length; i++) target.offset[i] += step[i];
  }
}

function byPair(values: Float64Array): Float64Array {
  return new Float64Array(values.length / 2).map((_, k) => values[2 * k] + values[2 * k + 1]);
}

/** Nothing if the weights show that the approximation is poor. */
export function* drawDirectly(
  problem: Problem,
  { rng, warmStart }: DirectRun,
): Work<DirectDraws | undefined> {
  const { linear, scales, spreads } = yield* findMode(problem, warmStart);
  const target = new WhitenedDensity(linear);
  centreOnMean(target, scales, rng);
  const pairs = new Pairs(target, new StudentProposal(scales, spreads), rng);
  let weights: Float64Array;
  for (let round = 1; ; round++) {
    yield* pairs.addRound();
    weights = weightsOf(pairs.logWeights);
    const worth = effectiveCount(byPair(weights));
    if (worth >= PAIRS.enough || (warmStart && worth >= PAIRS.round / 4)) break;
    if (worth / (round * PAIRS.round) < PAIRS.enough / PAIRS.most && round >= 4) return undefined;
    if (LEARNING_ROUNDS.includes(round) && worth >= 20) pairs.learn(weights);
  }
  const paretoK = paretoShape(byPair(weights));
  if (!(paretoK < MAX_PARETO_K) && !warmStart) return undefined;
  const copies = resample(weights, Math.min(DRAWS, weights.length), rng);
  const draws: Float64Array[] = [];
  copies.forEach((count, k) => {
    for (let copy = 0; copy < count; copy++) {
      const draw = copy === 0 ? pairs.draws[k] : pairs.draws[k].slice();
      draw[draw.length - 1] = rng.uniform();
      draws.push(draw);
    }
  });
  return { draws, ess: effectiveCount(byPair(copies)), paretoK };
}
