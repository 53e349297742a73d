import { sliceSample } from '../../inference/slice';
import { choleskyInPlace, solveLower, solveLowerTransposed } from '../../stats/cholesky';
import type { Rng } from '../../stats/rng';
import { mean, variance } from '../../stats/summary';

/** α, β, γ and δ, which come first among the effects. */
export const LINE_EFFECTS = 4;
const ETA = 4;
const ZETA = 5;

export interface Velocities {
  /** On days t = 1, 2, …; NaN on a day that is left out. */
  logVelocity: Float64Array;
  /** How many of those days come before the intervention takes effect. */
  daysBefore: number;
  /** Added to every squared residual. It bounds the precision where the velocities lie on a line. */
  addedScatter: number;
}

/**
 * One region's effects θ. With weights W, design X and prior N(μ, Λ⁻¹), the line effects have precision
 * P = XᵀWX + Λ = LLᵀ and mean P⁻¹h, where h = XᵀWy + Λμ. The log precision is held as its level on the middle
 * day and its slope ζ, which are nearly uncorrelated.
 */
export class RegionChain {
  readonly effects = new Float64Array(6);
  private readonly count: number;
  private readonly middle: number;
  private readonly slopeWidth: number;
  private level: number;
  /** Σw, Σwt, Σwt², Σwy, Σwty and Σwy² at level 0: over all days, and over those after the intervention. */
  private readonly all = new Float64Array(6);
  private readonly after = new Float64Array(6);
  private readonly factor = new Float64Array(LINE_EFFECTS ** 2);
  private readonly vector = new Float64Array(LINE_EFFECTS);
  private readonly columns = Array.from({ length: LINE_EFFECTS }, () => new Float64Array(LINE_EFFECTS));

  constructor(
    private readonly data: Velocities,
    private readonly means: Float64Array,
    private readonly precision: readonly number[],
    private readonly rng: Rng,
  ) {
    const days = data.logVelocity
      .map((value, i) => (Number.isNaN(value) ? value : i + 1))
      .filter(Number.isFinite);
    this.count = days.length;
    this.middle = mean(days);
    this.slopeWidth = 4 * Math.sqrt(2 / (this.count * variance(days)));
    this.level = rng.normal();
  }

  /** η and ζ, with the line integrated out. */
  drawPrecision(): void {
    const { effects, rng } = this;
    effects[ZETA] = sliceSample(this.densityOfSlope, effects[ZETA], this.slopeWidth, rng);
    this.level = sliceSample(this.densityOfLevel, this.level, 4 * Math.sqrt(2 / this.count), rng);
    effects[ETA] = this.level - effects[ZETA] * this.middle;
  }

  /** Adds what the data say of μ: Λ − ΛP⁻¹Λ to its precision, and ΛP⁻¹XᵀWy to its precision times its mean. */
  addEvidence(matrix: Float64Array, weightedMean: Float64Array): void {
    const { columns, vector, factor, precision } = this;
    this.solve(Math.exp(this.level), false);
    for (let i = 0; i < LINE_EFFECTS; i++) {
      const column = columns[i].fill(0);
      column[i] = precision[i];
      solveLower(factor, LINE_EFFECTS, column);
      matrix[i * LINE_EFFECTS + i] += precision[i];
      for (let k = 0; k < LINE_EFFECTS; k++) {
        weightedMean[i] += column[k] * vector[k];
        for (let j = 0; j <= i; j++) matrix[i * LINE_EFFECTS + j] -= column[k] * columns[j][k];
      }
    }
  }

  drawLine(): void {
    const { vector } = this;
    this.solve(Math.exp(this.level), true);
    for (let k = 0; k < LINE_EFFECTS; k++) vector[k] += this.rng.normal();
    solveLowerTransposed(this.factor, LINE_EFFECTS, vector);
    this.effects.set(vector);
  }

  private readonly densityOfSlope = (slope: number): number => {
    const { logVelocity, daysBefore } = this.data;
    this.sumDays(slope, daysBefore, logVelocity.length, this.after);
    this.sumDays(slope, 0, daysBefore, this.all);
    for (let k = 0; k < this.all.length; k++) this.all[k] += this.after[k];
    return this.logDensity(this.level, slope);
  };

  private readonly densityOfLevel = (level: number): number => this.logDensity(level, this.effects[ZETA]);

  private sumDays(slope: number, first: number, end: number, sums: Float64Array): void {
    const { logVelocity, addedScatter } = this.data;
    const ratio = Math.exp(slope);
    let weight = Math.exp(slope * (first + 1 - this.middle));
    sums.fill(0);
    for (let t = first + 1; t <= end; t++, weight *= ratio) {
      const y = logVelocity[t - 1];
      if (Number.isNaN(y)) continue;
      sums[0] += weight;
      sums[1] += weight * t;
      sums[2] += weight * t * t;
      sums[3] += weight * y;
      sums[4] += weight * t * y;
      sums[5] += weight * (y * y + addedScatter);
    }
  }

  /** ½ log|W| − log|L| − ½ (yᵀWy − |L⁻¹h|²), and the prior of η and ζ. It leaves L in `factor`. */
  private logDensity(level: number, slope: number): number {
    const { factor, vector, all, after, means, precision } = this;
    const scale = Math.exp(level);
    for (let i = 0; i < LINE_EFFECTS; i++) {
      const sums = i < 2 ? all : after;
      for (let j = 0; j <= i; j++) factor[i * LINE_EFFECTS + j] = scale * sums[(i & 1) + (j & 1)];
      factor[i * LINE_EFFECTS + i] += precision[i];
    }
    // Beyond this, rounding error swamps the difference of squares below.
    if (!(scale * all[5] < 1e12 && choleskyInPlace(factor, LINE_EFFECTS))) return Number.NEGATIVE_INFINITY;
    this.solve(scale, true);
    let twice = this.count * level - scale * all[5];
    let determinant = 1;
    for (let k = 0; k < LINE_EFFECTS; k++) {
      twice += vector[k] * vector[k];
      determinant *= factor[k * LINE_EFFECTS + k];
    }
    twice -= precision[ETA] * (level - slope * this.middle - means[ETA]) ** 2;
    twice -= precision[ZETA] * (slope - means[ZETA]) ** 2;
    return twice / 2 - Math.log(determinant);
  }

  /** Leaves L⁻¹h in `vector`, with or without the Λμ in h. */
  private solve(scale: number, withPrior: boolean): void {
    const { vector, all, after, means, precision } = this;
    for (let k = 0; k < LINE_EFFECTS; k++) {
      vector[k] = scale * (k < 2 ? all : after)[3 + (k & 1)];
      if (withPrior) vector[k] += precision[k] * means[k];
    }
    solveLower(this.factor, LINE_EFFECTS, vector);
  }
}
