import type { Rng } from '../stats/rng';
import { clamp } from '../stats/special';
import { sum } from '../stats/summary';
import { weekAround, weekdayEffect } from './weekday-effect';

const WEEKS = 6;
const FIRST_VARIANCE = 0.1;

/** How a region's weekly total falls on its days. */
export class DailyRhythm {
  /** Entry 6 is for the weekday of the last day. */
  private readonly effects = new Float64Array(7);
  private readonly shape: number;
  private readonly shares = new Float64Array(7);

  /** From the weeks that end at index `last`. */
  constructor(counts: Float64Array, last: number) {
    const latest = Math.min(last, counts.length - 1) - 3;
    const squares: number[] = [];
    for (let day = latest; day > latest - 7; day--) {
      const effect = weekdayEffect(counts, day, WEEKS);
      this.effects[6 - ((last - day) % 7)] = effect;
      for (let i = day; i > day - 7 * WEEKS; i -= 7) {
        // A day that is all but skipped has too few cases to show its noise.
        const residual = (Math.max(0, counts[i]) / weekAround(counts, i) - effect) / Math.max(effect, 0.1);
        if (Number.isFinite(residual)) squares.push(residual ** 2);
      }
    }
    // The factor makes up for what the effects and the moving average took out of the residuals.
    const variance = (1.4 * sum(squares) + 3 * FIRST_VARIANCE) / (squares.length + 3);
    this.shape = 1 / clamp(variance, 1e-3, 1);
  }

  /** Random shares of a week whose level rises by `growth`. The next call overwrites them. */
  drawShares(rng: Rng, growth: number): Float64Array {
    const { shares, effects, shape } = this;
    const perDay = Math.exp(growth / 7);
    let total = 0;
    for (let day = 0, trend = 1; day < 7; day++, trend *= perDay) {
      shares[day] = trend * effects[day] * rng.gamma(shape) + Number.MIN_VALUE;
      total += shares[day];
    }
    for (let day = 0; day < 7; day++) shares[day] /= total;
    return shares;
  }
}
