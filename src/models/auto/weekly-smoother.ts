import { BorderedBand } from '../../stats/bordered-band';
import type { Rng } from '../../stats/rng';

/** The standard deviation of the change in a week's growth. */
const BEND = 0.15;

/** Draws a smooth curve through weekly levels, whose variances are fixed. A week without a level has none. */
export class WeeklySmoother {
  private readonly precision: BorderedBand;
  private readonly curve: Float64Array;

  constructor(private readonly variances: Float64Array) {
    const { length } = variances;
    this.precision = new BorderedBand(length, 3);
    this.curve = new Float64Array(length);
    for (let week = 0; week < length; week++) {
      this.precision.add(week, week, 1 / variances[week] || 0);
      if (week >= 2) this.precision.addOuter([week - 2, week - 1, week], [1, -2, 1], BEND ** -2);
    }
    this.precision.factor();
  }

  /** The next call overwrites the result. */
  draw(levels: Float64Array, rng: Rng): Float64Array {
    const { precision, variances, curve } = this;
    for (let week = 0; week < curve.length; week++) curve[week] = levels[week] / variances[week] || 0;
    precision.solveLower(curve);
    // From the end, so that the latest weeks do not depend on how far back the curve goes.
    for (let week = curve.length - 1; week >= 0; week--) curve[week] += rng.normal();
    precision.solveLowerTransposed(curve);
    return curve;
  }
}

/** The cubic B-spline over the weeks, at a fractional one. Its slope, and so Re, has no kinks. It is level beyond the last, and straight before the first. */
export function between(curve: Float64Array, week: number): number {
  const last = curve.length - 1;
  if (week <= 0) return curve[0] + week * (curve[1] - curve[0]);
  if (week >= last) return curve[last];
  const k = Math.floor(week);
  const [t, u, from, to] = [week - k, k + 1 - week, curve[k], curve[k + 1]];
  const bendFrom = k > 0 ? curve[k - 1] - 2 * from + to : 0;
  const bendTo = k + 1 < last ? from - 2 * to + curve[k + 2] : 0;
  return u * from + t * to + (u * u * u * bendFrom + t * t * t * bendTo) / 6;
}

/** `between` on consecutive days from the one at `firstWeek`, plus a shift. Days a week apart have the same weights. */
export function dailyInto(curve: Float64Array, firstWeek: number, shift: number, out: Float64Array): void {
  for (let weekday = 0; weekday < 7; weekday++) {
    const week = firstWeek + weekday / 7;
    const t = week - Math.floor(week);
    const u = 1 - t;
    const before = (u * u * u) / 6;
    const after = (t * t * t) / 6;
    const from = u - 2 * before + after;
    const to = t - 2 * after + before;
    for (let i = weekday, k = Math.floor(week); i < out.length; i += 7, k++) {
      out[i] =
        shift +
        (k > 0 && k + 2 < curve.length
          ? before * curve[k - 1] + from * curve[k] + to * curve[k + 1] + after * curve[k + 2]
          : between(curve, k + t));
    }
  }
}
