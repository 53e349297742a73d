import { exp, LogArray } from '../../stats/fast-math';
import { logGamma } from '../../stats/special';
import { sum } from '../../stats/summary';
import type { Block } from './blocks';
import { SharesAt } from './curve';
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
  private readonly edges: SharesAt;
  /** For each block, the edge that it ends on. It begins on the one before. */
  private readonly ends: Int32Array;
  private readonly logExposure: number;
  private readonly counts: Float64Array;
  private readonly weights: Float64Array;
  private readonly shares: LogArray;
  private readonly ratios: LogArray;
  private readonly logs: Float64Array;

  constructor(private readonly model: CountModel) {
    const { blocks, guess, logShape, logScatter } = model;
    const information = Float64Array.from(blocks, ({ count }) => count / (count + 25));
    const total = sum(information);
    this.weights = information.map((value) => value / total);
    const times = [...new Set(blocks.flatMap(({ after, until }) => [after, until]))];
    this.edges = new SharesAt(Float64Array.from(times));
    this.ends = Int32Array.from(blocks, ({ until }) => times.indexOf(until));
    this.logExposure = Math.log(model.exposure);
    this.counts = Float64Array.from(blocks, ({ count }) => count);
    this.shares = new LogArray(blocks.length);
    this.ratios = new LogArray(blocks.length);
    this.logs = new Float64Array(blocks.length);
    const level = sum(this.weights.map((weight, k) => weight * Math.log(blocks[k].count + 0.5)));
    this.guess = [
      { mean: logScatter.mean, sd: 0.4 },
      ...guessCoordinates(guess, logShape),
      { mean: level, sd: 0.1 },
    ];
  }

  measure(candidate: Candidate): void {
    const { weights, shares, ends, counts, logs } = this;
    const { largestSize, logShape, logScatter } = this.model;
    const { position, traits } = candidate;
    candidate.scatter = exp(position[0]);
    candidate.ownLogDensity = Number.NEGATIVE_INFINITY;
    if (!placeCurve(candidate, this.shapeAt) || !(candidate.scatter > 1e-4 && candidate.scatter < 20)) return;

    let logSize = position[4];
    let logLikelihood = 0;
    let total = 0;
    const reached = this.edges.follow(candidate);
    for (let k = 0; k < ends.length; k++)
      shares.values[k] = Math.max(0, reached[ends[k]] - reached[ends[k] - 1]) + LEAST_SHARE;
    shares.logInto(logs);
    for (let k = 0; k < logs.length; k++) {
      logSize -= weights[k] * logs[k];
      logLikelihood += counts[k] * logs[k];
      total += counts[k];
    }
    const size = exp(logSize);

    const dispersion = 1 / (candidate.scatter * candidate.scatter);
    logLikelihood += total * logSize + this.mixingTerms(size, dispersion, -2 * position[0]);
    candidate.size = size;
    traits[SIZE] = logSize - this.logExposure;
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
  private mixingTerms(size: number, dispersion: number, logDispersion: number): number {
    const { counts, shares, ratios, logs } = this;
    let terms = counts.length * (dispersion * logDispersion - logGamma(dispersion));
    let product = 1;
    for (let k = 0; k < counts.length; k++) {
      const trials = counts[k] + dispersion;
      // The series needs an argument of 4 or more, and Γ(t) = Γ(t + 4) / (t (t + 1) (t + 2) (t + 3)).
      const raised = trials < 4 ? trials + 4 : trials;
      const inverse = 1 / raised;
      terms += inverse * (1 / 12 - inverse * inverse * (1 / 360 - (inverse * inverse) / 1260)) - raised;
      ratios.values[k] = raised / (size * shares.values[k] + dispersion);
      product *= 2 * Math.PI * inverse;
      if (trials < 4) {
        const steps =
          (raised * raised * raised * raised) / (trials * (trials + 1) * (trials + 2) * (trials + 3));
        product *= steps * steps;
      }
      if (product > 1e-200 && product < 1e200) continue;
      terms += 0.5 * Math.log(product);
      product = 1;
    }
    ratios.logInto(logs);
    for (let k = 0; k < counts.length; k++) terms += (counts[k] + dispersion) * logs[k];
    return terms + 0.5 * Math.log(product);
  }

  sizeLogDensity({ traits }: Candidate, prior: Normal): number {
    return normalKernel(traits[SIZE], prior);
  }
}
