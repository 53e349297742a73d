import { studentStep } from '../../inference/student-proposal';
import { exp } from '../../stats/fast-math';
import type { Rng } from '../../stats/rng';
import { clamp } from '../../stats/special';
import { mean, sum, variance } from '../../stats/summary';
import { autocorrelationTime } from './autocorrelation';
import { Candidate, LAG, type Likelihood, type Normal, normalKernel, RATE, SIZE } from './likelihood';
import { TransportMap } from './transport-map';

/** Of the t that proposals leave unchanged. The map is fitted to a short past, which shows too little of the tails. */
const WIDTH = 1.7;
const TARGET_ACCEPTANCE = 0.22;
/** A share of leaps are short, on every scale down to this one, to walk back from where the map is wrong. */
const SHORT_SHARE = 0.25;
const LOG_SHORTEST = Math.log(0.03);
/** Steps per sweep. They are scaled by EFFORT times the autocorrelation time, in sweeps. */
const STEPS = { least: 2, leastInWarmup: 5, most: 30 };
const EFFORT = 0.45;

/**
 * Metropolis updates of all of one region's parameters at once. It starts with a random walk that learns its
 * own covariance (Vihola 2012). From the first `adapt` on it works in the coordinates of a transport map
 * fitted to its past, where most proposals can be independent draws.
 */
export class RegionSampler {
  current: Candidate;
  proposed: Candidate;
  /** On size, rate and lag. The caller keeps them up to date. */
  priors: Normal[];

  private readonly dimension: number;
  private readonly walk: Float64Array;
  private readonly noise: Float64Array;
  private whitened: Float64Array;
  private proposedWhitened: Float64Array;
  private map?: TransportMap;
  private logJacobian = 0;
  private logDensity = 0;
  /** From 1 on, a proposal is independent of the current point. */
  private stride = 0.7;
  private steps = STEPS.leastInWarmup;
  /** Past positions by coordinate, and where those since the last `adapt` begin. Absent once adaptation ends. */
  private history?: number[][];
  private latest = 0;
  private strolls = 0;
  /** Since the last `adapt`: the leaps tried, and the sum of their chances of acceptance. */
  private leaps = 0;
  private accepted = 0;

  constructor(
    private readonly likelihood: Likelihood,
    priors: readonly Normal[],
    private readonly rng: Rng,
  ) {
    const { guess } = likelihood;
    const dimension = guess.length;
    this.dimension = dimension;
    this.priors = priors.map((prior) => ({ ...prior }));
    this.current = new Candidate(dimension);
    this.proposed = new Candidate(dimension);
    this.noise = new Float64Array(dimension);
    this.whitened = new Float64Array(dimension);
    this.proposedWhitened = new Float64Array(dimension);
    this.history = guess.map(() => []);
    this.walk = new Float64Array(dimension * dimension);
    for (const [d, { mean, sd }] of guess.entries()) {
      this.walk[d * dimension + d] = 0.5 * sd;
      this.current.position[d] = mean + sd * (2 * rng.uniform() - 1);
    }
    likelihood.measure(this.current);
    likelihood.drawSize?.(this.current, this.priors[SIZE], rng);
  }

  /** Takes one round's share of a sweep's steps. */
  advance(rounds: number): void {
    this.logDensity = this.logDensityOf(this.current);
    for (let step = 0; step < this.steps / rounds; step++) {
      if (this.map) this.leap(this.map);
      else this.stroll();
    }
    this.likelihood.drawSize?.(this.current, this.priors[SIZE], this.rng);
  }

  /** Ends a sweep. */
  record(): void {
    const { history } = this;
    if (history) for (let d = 0; d < this.dimension; d++) history[d].push(this.current.position[d]);
  }

  /** Fits a new map to the past less its oldest part, and takes more steps where the chain mixed slowly. */
  adapt(warmingUp: boolean): void {
    const { history } = this;
    if (!history) return;
    if (this.map) {
      const slowest = Math.max(...history.map((values) => autocorrelationTime(values.slice(this.latest))));
      const wanted = Math.round(this.steps * clamp(EFFORT * slowest, 0.6, 3));
      this.steps = clamp(wanted, warmingUp ? STEPS.leastInWarmup : STEPS.least, STEPS.most);
      this.stride = Math.min(3, this.stride * Math.exp(4 * (this.accepted / this.leaps - TARGET_ACCEPTANCE)));
    }
    this.leaps = 0;
    this.accepted = 0;
    const forgotten = !this.map ? 0.5 : warmingUp ? 0.25 : 0.1;
    for (const values of history) values.splice(0, forgotten * values.length);
    const sample = history.map((values) => Float64Array.from(values));
    this.map = new TransportMap(sample, this.likelihood.shapeAt);
    this.logJacobian = this.map.toWhitened(this.current.position, this.whitened);
    this.latest = sample[0].length;
  }

  stopAdapting(): void {
    this.history = undefined;
  }

  /** The slope of each coordinate on a quantity that was recorded after each sweep. */
  slopesOn(record: readonly number[]): Float64Array {
    return Float64Array.from(this.history ?? [], (values) => {
      const xs = record.slice(-values.length);
      const centre = mean(xs);
      const products = sum(xs.map((x, k) => (x - centre) * values[k]));
      return products / (variance(xs) * (xs.length - 1)) || 0;
    });
  }

  /** For a move of the whole group: measures a shifted position, which `acceptShift` then takes. */
  proposeShift(direction: Float64Array, distance: number): void {
    for (let d = 0; d < this.dimension; d++)
      this.proposed.position[d] = this.current.position[d] + distance * direction[d];
    this.likelihood.measure(this.proposed);
  }

  acceptShift(): void {
    this.swap();
    if (this.map) this.logJacobian = this.map.toWhitened(this.current.position, this.whitened);
  }

  private swap(): void {
    const accepted = this.proposed;
    this.proposed = this.current;
    this.current = accepted;
  }

  private logDensityOf(candidate: Candidate): number {
    const { priors } = this;
    const { ownLogDensity, traits } = candidate;
    if (!(ownLogDensity > Number.NEGATIVE_INFINITY)) return Number.NEGATIVE_INFINITY;
    return (
      ownLogDensity +
      this.likelihood.sizeLogDensity(candidate, priors[SIZE]) +
      normalKernel(traits[RATE], priors[RATE]) +
      normalKernel(traits[LAG], priors[LAG])
    );
  }

  /** Accepts or rejects the proposed position, and returns the probability of accepting. */
  private decide(logCorrection: number): number {
    this.likelihood.measure(this.proposed);
    const logDensity = this.logDensityOf(this.proposed);
    const probability = Math.min(1, exp(logDensity - this.logDensity + logCorrection)) || 0;
    if (this.rng.uniform() < probability) {
      this.swap();
      this.logDensity = logDensity;
    }
    return probability;
  }

  /** A random-walk step, after which the walk stretches or shrinks along the direction tried. */
  private stroll(): void {
    const { dimension, walk, noise, proposedWhitened: move } = this;
    let squares = 0;
    for (let d = 0; d < dimension; d++) {
      noise[d] = this.rng.normal();
      squares += noise[d] * noise[d];
    }
    for (let d = 0; d < dimension; d++) {
      move[d] = 0;
      for (let j = 0; j < dimension; j++) move[d] += walk[d * dimension + j] * noise[j];
      this.proposed.position[d] = this.current.position[d] + move[d];
    }
    const gain = Math.min(1, 14 / Math.sqrt(++this.strolls));
    const stretch = (Math.sqrt(1 + gain * (this.decide(0) - TARGET_ACCEPTANCE)) - 1) / squares;
    for (let d = 0; d < dimension; d++)
      for (let j = 0; j < dimension; j++) walk[d * dimension + j] += stretch * move[d] * noise[j];
  }

  /** An autoregressive proposal that is reversible for the multivariate t, in the map's coordinates. */
  private leap(map: TransportMap): void {
    const { whitened, proposedWhitened, rng, current } = this;
    const short = rng.uniform() < SHORT_SHARE;
    const stride = short ? exp(LOG_SHORTEST * rng.uniform()) : Math.min(1, this.stride * 2 * rng.uniform());
    const hastings = studentStep(whitened, proposedWhitened, stride, rng, WIDTH);
    const logJacobian = map.toPosition(proposedWhitened, this.proposed.position);
    const probability = this.decide(logJacobian - this.logJacobian + hastings);
    if (this.current !== current) {
      this.whitened = proposedWhitened;
      this.proposedWhitened = whitened;
      this.logJacobian = logJacobian;
    }
    this.accepted += probability;
    this.leaps++;
  }
}
