import { Moments } from '../../inference/moments';
import { choleskyInPlace, multiplyLower, solveLower } from '../../stats/cholesky';
import type { Rng } from '../../stats/rng';
import { SCALES } from './problem';

const DEGREES = 4;
const WALK = 1.2;
/** How many draws the first guess counts for, at each of its four points. */
const GUESS_WEIGHT = 8;

/** A Student t for the two scales. It starts at their mode and learns from the chain, ever more slowly. */
export class ScaleProposal {
  private readonly moments = new Moments(SCALES, true);
  private readonly centre = new Float64Array(SCALES);
  private readonly factor = new Float64Array(SCALES * SCALES);
  private readonly offset = new Float64Array(SCALES);
  private nextRefit = 0;

  constructor(mode: Float64Array, spreads: Float64Array) {
    for (let i = 0; i < 4 * GUESS_WEIGHT; i++) {
      this.moments.add(mode.map((value, k) => value + ((i >> k) & 1 ? spreads[k] : -spreads[k])));
    }
    this.learn(mode);
  }

  learn(scales: Float64Array): void {
    const { moments } = this;
    moments.add(scales);
    if (moments.count < this.nextRefit) return;
    this.nextRefit = 1.5 * moments.count;
    this.centre.set(moments.mean);
    this.factor.set(moments.covariance());
    choleskyInPlace(this.factor, SCALES);
  }

  /** An independent draw, or with `origin` a symmetric step from there. */
  draw(rng: Rng, out: Float64Array, origin?: Float64Array): void {
    const stretch = origin ? WALK : Math.sqrt(DEGREES / (2 * rng.gamma(DEGREES / 2)));
    for (let k = 0; k < SCALES; k++) out[k] = stretch * rng.normal();
    multiplyLower(this.factor, SCALES, out);
    for (let k = 0; k < SCALES; k++) out[k] += (origin ?? this.centre)[k];
  }

  /** Of an independent draw, up to a constant. */
  logDensity(scales: Float64Array): number {
    const { offset } = this;
    for (let k = 0; k < SCALES; k++) offset[k] = scales[k] - this.centre[k];
    solveLower(this.factor, SCALES, offset);
    return -0.5 * (DEGREES + SCALES) * Math.log1p((offset[0] ** 2 + offset[1] ** 2) / DEGREES);
  }
}
