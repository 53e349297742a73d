import { clamp } from '../../stats/special';
import { countNoise } from './scale';

const STEADY = {
  /** The share of each week's gap that the level takes in, and the same for the variance about it. */
  rate: 0.08,
  varianceRate: 0.05,
  /** The variance beyond chance in counts, before any is seen, and the least after a long run of equal counts. */
  firstVariance: 0.01,
  leastVariance: 1e-4,
  /** The share of a run of gaps that carries into the next week. */
  carried: 0.5,
  /** In standard deviations: from here a run starts to rule the level out, and with this scale. */
  doubtFrom: 1.75,
  doubtScale: 0.5,
};

/**
 * In mere scatter, the weeks vary as much about the level as from one to the next. In a disease of waves they vary
 * more, even on a plateau. From this ratio of the two variances the level is ruled out, by this power.
 */
const WAVES = { ratio: 2.5, power: 3, rate: 0.03 };

/** Of a standard normal that is held within ±2. */
const CLAMPED_VARIANCE = 0.92;

/** The level that an endemic disease returns to. Its weekly counts only scatter about it. */
export class SteadyLevel {
  level = Number.NaN;
  /** From 1 to 0, as the latest weeks leave the level behind. An outbreak must not wait for past errors to show it. */
  holds = 1;
  private variance = 0;
  private last = 0;
  private weeks = 0;
  private run = 0;
  private readonly squares = { gaps: 0, steps: 0 };

  observe(value: number): void {
    if (Number.isNaN(value)) return;
    const rate = Math.max(STEADY.rate, 1 / ++this.weeks);
    if (this.weeks === 1) {
      this.level = value;
      this.last = value;
      this.variance = countNoise(value) + STEADY.firstVariance;
      return;
    }
    const deviation = Math.sqrt(this.variance);
    this.run = STEADY.carried * this.run + (value - this.level) / deviation;
    const excess = Math.abs(this.run) * Math.sqrt(1 - STEADY.carried ** 2) - STEADY.doubtFrom;
    this.holds = (excess > 0 ? Math.exp(-((excess / STEADY.doubtScale) ** 2)) : 1) * this.withoutWaves(value);
    this.level += rate * (value - this.level);
    // From one week to the next, so that a slow rise does not pass for scatter.
    const step = clamp((value - this.last) / (Math.SQRT2 * deviation), -2, 2);
    this.variance *= 1 + STEADY.varianceRate * (step ** 2 / CLAMPED_VARIANCE - 1);
    this.variance = Math.max(STEADY.leastVariance, this.variance);
    this.last = value;
  }

  /** Takes in a week. From 1 to 0, as the long run shows waves. */
  private withoutWaves(value: number): number {
    const { squares, level, last } = this;
    const rate = Math.max(WAVES.rate, 1 / this.weeks);
    squares.gaps += rate * ((value - level) ** 2 - squares.gaps);
    squares.steps += rate * ((value - last) ** 2 / 2 - squares.steps);
    const allowed = WAVES.ratio * squares.steps;
    return squares.gaps > allowed ? (allowed / squares.gaps) ** WAVES.power : 1;
  }
}
