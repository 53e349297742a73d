import { normalCdf } from '../../stats/normal';
import type { Rng } from '../../stats/rng';
import { SharesAt, shareReached } from './curve';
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

export interface Totals {
  times: Float64Array;
  values: Float64Array;
  /** The totals count from time 0, and not from the outbreak's first case. */
  partial: boolean;
}

export interface CumulativeModel {
  totals: Totals;
  logShape: Normal;
  guess: CurveGuess;
}

/**
 * The paper's likelihood: running totals are normal around the curve. The position is (log shape,
 * lag, log rate). Given it the size is normal, cut off at zero, so it is integrated out.
 */
export class CumulativeLikelihood implements Likelihood {
  readonly guess: Normal[];
  readonly shapeAt = 0;
  /** σ², which all regions share. The sampler sets it. */
  errorVariance = 1;
  private readonly reached: SharesAt;
  private readonly totalSquares: number;

  constructor(private readonly model: CumulativeModel) {
    const { guess, logShape, totals } = model;
    this.reached = new SharesAt(Float64Array.from(totals.times));
    this.totalSquares = totals.values.reduce((squares, value) => squares + value * value, 0);
    this.guess = guessCoordinates(guess, logShape);
  }

  get observations(): number {
    return this.model.totals.values.length;
  }

  measure(candidate: Candidate): void {
    const { values, partial } = this.model.totals;
    const { position, traits } = candidate;
    candidate.ownLogDensity = Number.NEGATIVE_INFINITY;
    if (!placeCurve(candidate, this.shapeAt)) return;

    const before = partial ? shareReached(candidate, 0) : 0;
    const reached = this.reached.follow(candidate);
    let squares = 0;
    let products = 0;
    for (let k = 0; k < reached.length; k++) {
      const share = reached[k] - before;
      squares += share * share;
      products += share * values[k];
    }
    candidate.curveSquares = squares;
    candidate.curveTimesTotals = products;
    traits[RATE] = candidate.rate;
    traits[LAG] = candidate.lag;
    // The log rate is a Jacobian: the hierarchy is on the rate itself.
    candidate.ownLogDensity = normalKernel(position[this.shapeAt], this.model.logShape) + position[2];
  }

  sizeLogDensity(candidate: Candidate, prior: Normal): number {
    const { mean, sd } = this.sizeGiven(candidate, prior);
    const z = mean / sd;
    return 0.5 * z * z + Math.log(z > 8 ? sd : sd * normalCdf(z));
  }

  drawSize(candidate: Candidate, prior: Normal, rng: Rng): void {
    const { mean, sd } = this.sizeGiven(candidate, prior);
    candidate.size = sd * drawExcess(rng, -mean / sd);
    candidate.traits[SIZE] = candidate.size;
  }

  residualSquares({ size, curveSquares, curveTimesTotals }: Candidate): number {
    return Math.max(0, this.totalSquares - size * (2 * curveTimesTotals - size * curveSquares));
  }

  private sizeGiven({ curveSquares, curveTimesTotals }: Candidate, prior: Normal): Normal {
    const priorPrecision = 1 / (prior.sd * prior.sd);
    const precision = curveSquares / this.errorVariance + priorPrecision;
    return {
      mean: (curveTimesTotals / this.errorVariance + prior.mean * priorPrecision) / precision,
      sd: 1 / Math.sqrt(precision),
    };
  }
}

/** By how much a standard normal exceeds a bound, given that it does (Robert 1995 for a bound in the tail). */
export function drawExcess(rng: Rng, bound: number): number {
  const rate = 0.5 * (bound + Math.sqrt(bound * bound + 4));
  for (;;) {
    if (bound > 0) {
      const excess = -Math.log(rng.uniform()) / rate;
      if (!(Math.log(rng.uniform()) > -0.5 * (bound + excess - rate) ** 2)) return excess;
    } else {
      const excess = rng.normal() - bound;
      if (!(excess <= 0)) return excess;
    }
  }
}
