import { choleskyInPlace, solveLower, solveLowerTransposed } from '../../stats/cholesky';
import { dot, mean, standardDeviation } from '../../stats/summary';

/** Ridge penalties, per point of the sample. Short chains support few bends, and stretches along one axis. */
const PENALTY = { bend: 0.5, firstStretch: 0.3, otherStretch: 5 };
/** Keeps a map defined when a chain has not moved. */
const LEAST_SCALE = 1e-6;

/**
 * A smooth map from nearly independent standard normals u to a position. Each coordinate is a curved function
 * of the earlier ones, plus its own u times a scale whose log is linear in them. So the map straightens the
 * ridges and funnels of a growth curve's posterior, and its Jacobian is the product of the scales.
 */
export class TransportMap {
  private readonly centres: Float64Array[] = [];
  private readonly logScales: Float64Array[] = [];
  private readonly means: number[] = [];
  private readonly precisions: number[] = [];
  /** The regressors of both parts at the point in hand: 1, then the terms of each coordinate in turn. */
  private readonly centreTerms: Float64Array;
  private readonly scaleTerms: Float64Array;

  /** Fits the map to a sample, given by coordinate. `shapeAt` is the coordinate that holds the log shape. */
  constructor(
    sample: readonly Float64Array[],
    private readonly shapeAt: number,
  ) {
    this.centreTerms = new Float64Array(2 * sample.length + 1).fill(1);
    this.scaleTerms = new Float64Array(sample.length + 1).fill(1);
    const centres = new Regression(sample[0].length);
    const scales = new Regression(sample[0].length);
    for (const [d, values] of sample.entries()) {
      const centre = centres.fit(values);
      this.centres.push(centre);
      this.logScales.push(fitLogScale(scales, centres.residuals(values, centre)));
      if (d === sample.length - 1) break;

      const regressors = values.map((value) => this.regressor(d, value));
      this.means.push(mean(regressors));
      this.precisions.push(1 / (standardDeviation(regressors) + LEAST_SCALE));
      const standard = regressors.map((value) => (value - this.means[d]) * this.precisions[d]);
      const bounded = standard.map(levelOut);
      centres.add(standard, 0);
      centres.add(
        bounded.map((value) => value * value),
        PENALTY.bend,
      );
      scales.add(bounded, d === 0 ? PENALTY.firstStretch : PENALTY.otherStretch);
    }
  }

  /** Returns the log Jacobian. */
  toPosition(whitened: Float64Array, position: Float64Array): number {
    let logJacobian = 0;
    for (let d = 0; d < position.length; d++) {
      const logScale = dot(this.logScales[d], this.scaleTerms);
      position[d] = dot(this.centres[d], this.centreTerms) + Math.exp(logScale) * whitened[d];
      logJacobian += logScale;
      if (d < position.length - 1) this.addTerms(d, position[d]);
    }
    return logJacobian;
  }

  /** The inverse of `toPosition`. It returns the same log Jacobian. */
  toWhitened(position: Float64Array, whitened: Float64Array): number {
    let logJacobian = 0;
    for (let d = 0; d < position.length; d++) {
      const logScale = dot(this.logScales[d], this.scaleTerms);
      whitened[d] = (position[d] - dot(this.centres[d], this.centreTerms)) * Math.exp(-logScale);
      logJacobian += logScale;
      if (d < position.length - 1) this.addTerms(d, position[d]);
    }
    return logJacobian;
  }

  /** Along the ridge of curves that fit equally well, the log rate is close to linear in log(shape + ½). */
  private regressor(d: number, value: number): number {
    return d === this.shapeAt ? Math.log(Math.exp(value) + 0.5) : value;
  }

  private addTerms(d: number, value: number): void {
    const standard = (this.regressor(d, value) - this.means[d]) * this.precisions[d];
    const bounded = levelOut(standard);
    this.centreTerms[2 * d + 1] = standard;
    this.centreTerms[2 * d + 2] = bounded * bounded;
    this.scaleTerms[d + 1] = bounded;
  }
}

/** Bends and stretches level out beyond the sample, where nothing supports them. */
function levelOut(standard: number): number {
  return standard / Math.sqrt(1 + (standard * standard) / 12);
}

/** Ridge regression on a constant and the columns added so far. */
class Regression {
  private readonly columns: Float64Array[] = [];
  private readonly gram: number[][] = [];

  constructor(points: number) {
    this.add(new Float64Array(points).fill(1), 0);
  }

  add(column: Float64Array, penalty: number): void {
    const products = this.columns.map((other) => dot(column, other));
    this.gram.push([...products, dot(column, column) + column.length * (penalty + 1e-9)]);
    this.columns.push(column);
  }

  fit(values: Float64Array): Float64Array {
    const count = this.columns.length;
    const factor = new Float64Array(count * count);
    for (const [i, row] of this.gram.entries()) factor.set(row, i * count);
    const coefficients = Float64Array.from(this.columns, (column) => dot(column, values));
    choleskyInPlace(factor, count);
    solveLower(factor, count, coefficients);
    solveLowerTransposed(factor, count, coefficients);
    return coefficients;
  }

  residuals(values: Float64Array, coefficients: Float64Array): Float64Array {
    const residuals = values.slice();
    for (const [j, column] of this.columns.entries())
      for (let k = 0; k < residuals.length; k++) residuals[k] -= coefficients[j] * column[k];
    return residuals;
  }
}

/** Regresses the log size of the residuals, then sets the constant so that scaled residuals have variance 1. */
function fitLogScale(scales: Regression, residuals: Float64Array): Float64Array {
  // The offset keeps residuals near zero from dominating the logs.
  const offset = 0.1 * standardDeviation(residuals) + LEAST_SCALE;
  const logSizes = residuals.map((residual) => Math.log(Math.abs(residual) + offset));
  const logScale = scales.fit(logSizes);
  logScale[0] += 0.5 * Math.log(mean(scales.residuals(logSizes, logScale).map((left) => Math.exp(2 * left))));
  return logScale;
}
