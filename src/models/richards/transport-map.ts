import { choleskyInPlace, solveLower, solveLowerTransposed } from '../../stats/cholesky';
import { exp } from '../../stats/fast-math';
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
  /** Of the point in hand: each coordinate standardised, and that levelled out. */
  private readonly standards: Float64Array;
  private readonly bounds: Float64Array;

  /** Fits the map to a sample, given by coordinate. `shapeAt` is the coordinate that holds the log shape. */
  constructor(
    sample: readonly Float64Array[],
    private readonly shapeAt: number,
  ) {
    this.standards = new Float64Array(sample.length);
    this.bounds = new Float64Array(sample.length);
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
    return this.walk(whitened, position, true);
  }

  /** The inverse of `toPosition`. It returns the same log Jacobian. */
  toWhitened(position: Float64Array, whitened: Float64Array): number {
    return this.walk(whitened, position, false);
  }

  private walk(whitened: Float64Array, position: Float64Array, forwards: boolean): number {
    const { centres, logScales, standards, bounds } = this;
    let logJacobian = 0;
    for (let d = 0; d < position.length; d++) {
      // The regressors are 1, and then the terms of each earlier coordinate in turn.
      const ofCentre = centres[d];
      const ofScale = logScales[d];
      let centre = ofCentre[0];
      let logScale = ofScale[0];
      for (let j = 0; j < d; j++) {
        centre += ofCentre[2 * j + 1] * standards[j] + ofCentre[2 * j + 2] * bounds[j] * bounds[j];
        logScale += ofScale[j + 1] * bounds[j];
      }
      const scale = exp(logScale);
      if (forwards) position[d] = centre + scale * whitened[d];
      else whitened[d] = (position[d] - centre) / scale;
      logJacobian += logScale;
      if (d === position.length - 1) break;
      standards[d] = (this.regressor(d, position[d]) - this.means[d]) * this.precisions[d];
      bounds[d] = levelOut(standards[d]);
    }
    return logJacobian;
  }

  /** Along the ridge of curves that fit equally well, the log rate is close to linear in log(shape + ½). */
  private regressor(d: number, value: number): number {
    return d === this.shapeAt ? Math.log(exp(value) + 0.5) : value;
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
    for (let j = 0; j < coefficients.length; j++) {
      const column = this.columns[j];
      for (let k = 0; k < residuals.length; k++) residuals[k] -= coefficients[j] * column[k];
    }
    return residuals;
  }
}

/** Regresses the log size of the residuals, then sets the constant so that scaled residuals have variance 1. */
function fitLogScale(scales: Regression, residuals: Float64Array): Float64Array {
  // The offset keeps residuals near zero from dominating the logs.
  const offset = 0.1 * standardDeviation(residuals) + LEAST_SCALE;
  const logSizes = residuals.map((residual) => Math.log(Math.abs(residual) + offset));
  const logScale = scales.fit(logSizes);
  logScale[0] += 0.5 * Math.log(mean(scales.residuals(logSizes, logScale).map((left) => exp(2 * left))));
  return logScale;
}
