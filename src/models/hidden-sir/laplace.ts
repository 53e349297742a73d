import type { Target } from '../../inference/target';
import { choleskyInPlace, solveLower, solveLowerTransposed } from '../../stats/cholesky';

const MAX_ITERATIONS = 300;
const DIFFERENCE_STEP = 1e-6;

/** A posterior's mode, and the Cholesky factor L of its curvature there. */
export interface Laplace {
  mode: Float64Array;
  factor: Float64Array;
  logDensity: number;
}

/** Minus the Hessian, by central differences of the gradient. */
function curvature(target: Target, position: Float64Array): Float64Array {
  const size = target.dimension;
  const matrix = new Float64Array(size * size);
  const above = new Float64Array(size);
  const below = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    target.logDensity(position.with(i, position[i] + DIFFERENCE_STEP), above);
    target.logDensity(position.with(i, position[i] - DIFFERENCE_STEP), below);
    for (let j = 0; j <= i; j++) matrix[i * size + j] = (below[j] - above[j]) / (2 * DIFFERENCE_STEP);
  }
  return matrix;
}

/** Factors the matrix plus a ridge of at least `damping`, raised until the sum is positive definite. */
function dampedFactor(matrix: Float64Array, size: number, damping: number): Float64Array | undefined {
  for (let ridge = damping; ridge < 1e30; ridge *= 10) {
    const factor = matrix.map((value, k) => (k % (size + 1) === 0 ? value + ridge : value));
    if (choleskyInPlace(factor, size)) return factor;
  }
  return undefined;
}

/** Climbs by damped Newton steps (Levenberg–Marquardt). Undefined if the start is outside the support. */
export function findMode(target: Target, start: Float64Array): Laplace | undefined {
  const size = target.dimension;
  let mode = start;
  let gradient = new Float64Array(size);
  let logDensity = target.logDensity(mode, gradient);
  if (!Number.isFinite(logDensity)) return undefined;
  let matrix = curvature(target, mode);
  let damping = 1;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const factor = dampedFactor(matrix, size, damping);
    if (!factor) break;
    const step = gradient.slice();
    solveLower(factor, size, step);
    solveLowerTransposed(factor, size, step);
    const next = mode.map((value, i) => value + step[i]);
    const nextGradient = new Float64Array(size);
    const gain = target.logDensity(next, nextGradient) - logDensity;
    if (Math.abs(gain) < 1e-7) break;
    if (gain > 0) {
      [mode, gradient, logDensity] = [next, nextGradient, logDensity + gain];
      matrix = curvature(target, mode);
    }
    damping = gain > 0 ? Math.max(1e-3, damping / 5) : damping * 10;
  }
  const factor = dampedFactor(matrix, size, 0.1);
  return factor && { mode, factor, logDensity };
}

/** The target in coordinates z = Lᵀ (position − mode), in which it is close to standard normal. */
export class WhitenedAtMode implements Target {
  readonly dimension: number;
  private readonly position: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly laplace: Laplace,
  ) {
    this.dimension = target.dimension;
    this.position = new Float64Array(target.dimension);
  }

  /** The result is overwritten by the next call. */
  toPosition(z: Float64Array): Float64Array {
    const { position, laplace, dimension } = this;
    for (let i = 0; i < dimension; i++) position[i] = z[i];
    solveLowerTransposed(laplace.factor, dimension, position);
    for (let i = 0; i < dimension; i++) position[i] += laplace.mode[i];
    return position;
  }

  logDensity(z: Float64Array, gradient: Float64Array): number {
    const logDensity = this.target.logDensity(this.toPosition(z), gradient);
    solveLower(this.laplace.factor, this.dimension, gradient);
    return logDensity;
  }
}
