import { logGamma } from '../../stats/special';
import { sum } from '../../stats/summary';
import type { Block } from './blocks';
import { CurveCursor } from './curve';
import {
  type Candidate,
  type CurveGuess,
  guessCoordinates,
  LAG,
  type Likelihood,
  type Normal,
  normalKernel,
  placeCurve,
  RATE,
  SIZE,
} from './likelihood';

/** Keeps a stray case far out in a tail from having no probability at all. */
const LEAST_SHARE = 1e-12;
/** The prior falls away over this share beyond the largest size, so that a chain can find its way back. */
const CAP_SOFTNESS = 0.01;

export interface CountModel {
  blocks: readonly Block[];
  /** The size enters the hierarchy as log(size / exposure). */
  exposure: number;
  largestSize: number;
  logShape: Normal;
  logScatter: Normal;
  guess: CurveGuess;
}

/**
 * Each block's count is negative binomial around the curve's rise over the block. The position is (log scatter,
 * log shape, lag, log rate, level). The level, a weighted mean of the log expected counts, stands in for the log
 * size: the data fix it even before the peak, and the Jacobian is 1.
 */
export class CountLikelihood implements Likelihood {
  readonly guess: Normal[];
  readonly shapeAt = 1;
  private readonly cursor = new CurveCursor();
  private readonly weights: Float64Array;
  private readonly shares: Float64Array;

  constructor(private readonly model: CountModel) {
    const { blocks, guess, logShape, logScatter } = model;
    const information = Float64Array.from(blocks, ({ count }) => count / (count + 25));
    const total = sum(information);
    this.weights = information.map((value) => value / total);
    this.shares = new Float64Array(blocks.length);
    const level = sum(this.weights.map((weight, k) => weight * Math.log(blocks[k].count + 0.5)));
    this.guess = [
      { mean: logScatter.mean, sd: 0.4 },
      ...guessCoordinates(guess, logShape),
      { mean: level, sd: 0.1 },
    ];
  }

  measure(candidate: Candidate): void {
    const { weights, shares, cursor } = this;
    const { blocks, exposure, largestSize, logShape, logScatter } = this.model;
    const { position, traits } = candidate;
    candidate.scatter = Math.exp(position[0]);
    candidate.ownLogDensity = Number.NEGATIVE_INFINITY;
    if (!placeCurve(candidate, this.shapeAt) || !(candidate.scatter > 1e-4 && candidate.scatter < 20)) return;

    let logSize = position[4];
    let logLikelihood = 0;
    let total = 0;
    let reached = 0;
    cursor.start(candidate);
    for (let k = 0; k < blocks.length; k++) {
      const { after, until, count } = blocks[k];
      const before = k > 0 && blocks[k - 1].until === after ? reached : cursor.moveTo(after);
      reached = cursor.moveTo(until);
      shares[k] = reached - before + LEAST_SHARE;
      const logShare = Math.log(shares[k]);
      logSize -= weights[k] * logShare;
      logLikelihood += count * logShare;
      total += count;
    }
    const size = Math.exp(logSize);

    const dispersion = 1 / (candidate.scatter * candidate.scatter);
    logLikelihood += total * logSize + this.mixingTerms(size, dispersion);
    candidate.size = size;
    traits[SIZE] = logSize - Math.log(exposure);
    traits[RATE] = position[3];
    traits[LAG] = candidate.lag;
    const excess = size > largestSize ? Math.log(size / largestSize) / CAP_SOFTNESS : 0;
    const logPrior = normalKernel(position[1], logShape) + normalKernel(position[0], logScatter);
    candidate.ownLogDensity = logLikelihood + logPrior - 0.5 * excess * excess;
  }

  /**
   * The sum over blocks of log Γ(n + φ) − log Γ(φ) + φ log φ − (n + φ) log(μ + φ). Stirling's series for the
   * first term lets it share a logarithm with the last, and these logarithms are most of the sampler's work.
   */
  private mixingTerms(size: number, dispersion: number): number {
    const { blocks } = this.model;
    let terms = blocks.length * (dispersion * Math.log(dispersion) - logGamma(dispersion));
    let product = 1;
    for (let k = 0; k < blocks.length; k++) {
      const trials = blocks[k].count + dispersion;
      const expected = size * this.shares[k] + dispersion;
      if (trials < 4) terms += logGamma(trials) - trials * Math.log(expected);
      else {
        const inverse = 1 / trials;
        const series = inverse * (1 / 12 - inverse * inverse * (1 / 360 - (inverse * inverse) / 1260));
        terms += trials * (Math.log(trials / expected) - 1) + series;
        product *= 2 * Math.PI * inverse;
      }
      if (product > 1e-200) continue;
      terms += 0.5 * Math.log(product);
      product = 1;
    }
    return terms + 0.5 * Math.log(product);
  }

  sizeLogDensity({ traits }: Candidate, prior: Normal): number {
    return normalKernel(traits[SIZE], prior);
  }
}
