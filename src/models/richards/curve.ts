import { exp, LogArray } from '../../stats/fast-math';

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

/** `shareReached` at fixed times. Over equal gaps it multiplies where that function takes an exponential. */
export class SharesAt {
  private readonly shares: Float64Array;
  private readonly bases: LogArray;

  constructor(private readonly times: Float64Array) {
    this.shares = new Float64Array(times.length);
    this.bases = new LogArray(times.length);
  }

  /** The next call overwrites the result. */
  follow({ rate, lag, shape }: Curve): Float64Array {
    const { times, shares, bases } = this;
    // shape × exp(−rate × (time − lag))
    let toCome = 0;
    let gap = 0;
    let factor = 1;
    for (let k = 0; k < times.length; k++) {
      // A product cannot come back from an overflow or an underflow.
      if (toCome > 1e-100 && toCome < 1e100) {
        if (times[k] - times[k - 1] !== gap) {
          gap = times[k] - times[k - 1];
          factor = exp(-rate * gap);
        }
        toCome *= factor;
      } else toCome = shape * exp(-rate * (times[k] - lag));
      bases.values[k] = 1 + toCome;
    }
    bases.logInto(shares);
    const power = -1 / shape;
    for (let k = 0; k < shares.length; k++) shares[k] = exp(power * shares[k]);
    return shares;
  }
}
