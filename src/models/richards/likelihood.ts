import { exp } from '../../stats/fast-math';
import type { Rng } from '../../stats/rng';
import type { Curve } from './curve';

export interface Normal {
  mean: number;
  sd: number;
}

/** The curve parameters that regions share information on, as indices into `Candidate.traits`. */
export const SIZE = 0;
export const RATE = 1;
export const LAG = 2;

/** A point in one region's sampling coordinates, with what is costly to work out about it. */
export class Candidate implements Curve {
  readonly position: Float64Array;
  size = Number.NaN;
  rate = Number.NaN;
  lag = Number.NaN;
  shape = Number.NaN;
  /** Size, rate and lag on the scales of the hierarchy. */
  readonly traits = new Float64Array(3);
  /** The terms of the log density that depend on nothing outside the region. */
  ownLogDensity = Number.NaN;
  /** Of the count likelihood: the coefficient of variation of a block beyond Poisson noise. */
  scatter = Number.NaN;
  /** Of the cumulative likelihood, for the curve f of size 1 and the totals y: Σf² and Σfy. */
  curveSquares = Number.NaN;
  curveTimesTotals = Number.NaN;

  constructor(dimension: number) {
    this.position = new Float64Array(dimension);
  }
}

/** One region's data, as its sampler sees them. Time 1 is the first day of the wave. */
export interface Likelihood {
  /** A rough guess at the position, and at how far off each coordinate may be. */
  readonly guess: readonly Normal[];
  /** The coordinate that holds the log shape. */
  readonly shapeAt: number;
  /** Fills in the candidate from its position. Outside the support, `ownLogDensity` is −Infinity. */
  measure(candidate: Candidate): void;
  /** The terms of the log density that involve the prior on the size. */
  sizeLogDensity(candidate: Candidate, prior: Normal): number;
  /** Draws the size, where it is integrated out of the position. */
  drawSize?(candidate: Candidate, prior: Normal, rng: Rng): void;
}

/** Up to a term that does not depend on the value. */
export function normalKernel(value: number, { mean, sd }: Normal): number {
  const z = (value - mean) / sd;
  return -0.5 * z * z;
}

/** A rough rate and lag, read off the counts. */
export type CurveGuess = Pick<Curve, 'rate' | 'lag'>;

/**
 * Sets a candidate's curve from the coordinates log shape, lag and log rate, which start at `shapeAt`. False
 * outside bounds that are far from any epidemic, and that keep every curve and date finite under flat priors.
 */
export function placeCurve(candidate: Candidate, shapeAt: number): boolean {
  const { position } = candidate;
  const shape = exp(position[shapeAt]);
  const lag = position[shapeAt + 1];
  const rate = exp(position[shapeAt + 2]);
  candidate.shape = shape;
  candidate.lag = lag;
  candidate.rate = rate;
  return rate > 1e-3 && rate < 10 && Math.abs(lag) < 5000 && shape > 1e-4 && shape < 1e3;
}

/** The three coordinates of `placeCurve` for a guess. */
export function guessCoordinates({ rate, lag }: CurveGuess, logShape: Normal): Normal[] {
  return [
    { mean: logShape.mean, sd: 0.3 },
    { mean: lag, sd: 0.2 / rate },
    { mean: Math.log(rate), sd: 0.1 },
  ];
}
