/** The Richards curve: size × [1 + shape × exp(−rate × (t − lag))]^(−1/shape). It is steepest at t = lag. */
export interface Curve {
  /** θ₁ */
  size: number;
  /** θ₂, per day. */
  rate: number;
  /** θ₃ */
  lag: number;
  /** ξ: 1 is the logistic curve, and towards 0 the decline grows longer than the rise. */
  shape: number;
}

/** The shares of the final size for which flat time points are given. */
export const FLAT_SHARES = [0.9, 0.99, 0.999, 0.9999] as const;

/** The share at which a wave is said to level off. */
export const LEVEL_SHARE = 0.99;

/** The share of the final size that is reached at a time. */
export function shareReached({ rate, lag, shape }: Curve, time: number): number {
  return Math.exp(-Math.log1p(shape * Math.exp(-rate * (time - lag))) / shape);
}

/** The time at which a share of the final size is reached. */
export function flatTime({ rate, lag, shape }: Curve, share: number): number {
  return lag - Math.log(Math.expm1(-shape * Math.log(share)) / shape) / rate;
}

/** `shareReached` at a run of times. Over equal gaps it multiplies where that function takes an exponential. */
export class CurveCursor {
  private rate = Number.NaN;
  private shape = Number.NaN;
  private time = Number.NaN;
  private gap = Number.NaN;
  private factor = Number.NaN;
  private lag = Number.NaN;
  /** shape × exp(−rate × (time − lag)) */
  private toCome = Number.NaN;

  start({ rate, lag, shape }: Curve): void {
    this.rate = rate;
    this.lag = lag;
    this.shape = shape;
    this.toCome = 0;
    this.gap = Number.NaN;
    this.time = Number.NaN;
  }

  moveTo(time: number): number {
    const gap = time - this.time;
    // A product cannot come back from an overflow or an underflow.
    if (this.toCome > 1e-100 && this.toCome < 1e100) {
      if (gap !== this.gap) this.factor = Math.exp(-this.rate * gap);
      this.gap = gap;
      this.toCome *= this.factor;
    } else this.toCome = this.shape * Math.exp(-this.rate * (time - this.lag));
    this.time = time;
    return Math.exp(-Math.log(1 + this.toCome) / this.shape);
  }
}
