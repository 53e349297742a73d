import { minimise } from './minimise';

/** A cubic spline with a knot at each of some evenly spaced points. */
export interface Spline {
  values: Float64Array;
  /** Per step between points. */
  slopes: Float64Array;
  /** Effective degrees of freedom: 2 for a straight line, the number of points for interpolation. */
  df: number;
  /** The generalised cross-validation score. */
  gcv: number;
}

/** A symmetric band matrix is stored as entry (i, i + k) at `i * BAND + k`. */
const BAND = 4;
// Over one step, four B-splines are in play. From their coefficients, these give the value and the
// curvature at its start, and the change in curvature across it.
const VALUE = [1 / 6, 4 / 6, 1 / 6, 0];
const CURVATURE = [1, -2, 1, 0];
const CHANGE = [-1, 3, -3, 1];
/** R's `smooth.spline` integrates x² to 0.333. With ⅓, a slope near zero at either end can take the other sign. */
const THIRD = 0.333;
/** This interpolates to seven digits. Anything less leaves the slopes at the ends to rounding error. */
const LEAST_PENALTY = 1e-8;

/**
 * Minimises Σ (y − f(x))² + λ ∫ f″² over cubic B-splines, in O(n). As in `smooth.spline`, λ is for x running
 * from 0 to 1. Needs at least three points.
 */
export function smoothingSpline(y: ArrayLike<number>, lambda: number): Spline {
  const n = y.length;
  const size = n + 2;
  const penalty = Math.max(LEAST_PENALTY, lambda * (n - 1) ** 3);
  // Both have room past the end, which spares the edge cases.
  const matrix = new Float64Array((size + BAND) * BAND);
  const coefficients = new Float64Array(size + BAND);
  for (let i = 0; i < n; i++) {
    for (let a = 0; a < BAND; a++) {
      coefficients[i + a] += VALUE[a] * y[i];
      for (let b = a; b < BAND; b++) {
        const cross = (CURVATURE[a] * CHANGE[b] + CHANGE[a] * CURVATURE[b]) / 2;
        const roughness = CURVATURE[a] * CURVATURE[b] + cross + THIRD * CHANGE[a] * CHANGE[b];
        matrix[(i + a) * BAND + b - a] += VALUE[a] * VALUE[b] + (i < n - 1 ? penalty * roughness : 0);
      }
    }
  }
  const inverse = solveBanded(matrix, coefficients, size);

  const values = new Float64Array(n);
  let df = 0;
  let squares = 0;
  for (let i = 0; i < n; i++) {
    for (let a = 0; a < BAND; a++) {
      values[i] += VALUE[a] * coefficients[i + a];
      for (let b = 0; b < BAND; b++) df += VALUE[a] * VALUE[b] * entry(inverse, i + a, i + b);
    }
    squares += (y[i] - values[i]) ** 2;
  }
  const slopes = values.map((_, i) => (coefficients[i + 2] - coefficients[i]) / 2);
  return { values, slopes, df, gcv: (n * squares) / (n - df) ** 2 };
}

function entry(matrix: Float64Array, i: number, j: number): number {
  return matrix[Math.min(i, j) * BAND + Math.abs(i - j)];
}

/** Overwrites b with A⁻¹b by elimination, and returns the band of A⁻¹ (Hutchinson and de Hoog 1985). */
function solveBanded(matrix: Float64Array, b: Float64Array, size: number): Float64Array {
  for (let i = 0; i < size; i++) {
    for (let k = 1; k < BAND; k++) {
      const multiple = matrix[i * BAND + k] / matrix[i * BAND];
      for (let j = k; j < BAND; j++) matrix[(i + k) * BAND + j - k] -= multiple * matrix[i * BAND + j];
      b[i + k] -= multiple * b[i];
    }
  }
  const inverse = new Float64Array(matrix.length);
  for (let i = size - 1; i >= 0; i--) {
    for (let k = 1; k < BAND; k++) b[i] -= matrix[i * BAND + k] * b[i + k];
    b[i] /= matrix[i * BAND];
    for (let j = BAND - 1; j >= 0; j--) {
      let value = j === 0 ? 1 : 0;
      for (let k = 1; k < BAND; k++) value -= matrix[i * BAND + k] * entry(inverse, i + k, i + j);
      inverse[i * BAND + j] = value / matrix[i * BAND];
    }
  }
  return inverse;
}

/** The search runs between ± `bound`, and its first two trials are at ± `probe`. */
const SPAR = { bound: 1.5, probe: 0.354 };

/**
 * Chooses λ by generalised cross-validation. The score often has several minima, so the search follows
 * `smooth.spline`: Brent's method on its `spar` scale. Where the rougher of the first two trials wins, the
 * score is flat to rounding error on that side and R ends up interpolating; so does this.
 */
export function crossValidatedSpline(y: ArrayLike<number>): Spline {
  // The ratio of the diagonals of the data and roughness matrices.
  const ratio = 3 / 16 / (y.length - 1) ** 3;
  const at = (spar: number): Spline => smoothingSpline(y, ratio * 256 ** (3 * spar - 1));
  if (at(-SPAR.probe).gcv < at(SPAR.probe).gcv) return at(-SPAR.bound);
  return at(minimise((spar) => at(spar).gcv, -SPAR.bound, SPAR.bound, 1e-4));
}
