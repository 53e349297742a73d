/** A distribution to sample, on unconstrained coordinates. */
export interface Target {
  readonly dimension: number;
  /** Returns the log density up to a constant and fills `gradient`. −Infinity or NaN is outside the support. */
  logDensity(position: Float64Array, gradient: Float64Array): number;
}

/** An energy error beyond this marks a divergence, as in Stan. */
export const DIVERGENCE = 1000;

/** The largest gap between the gradient and central differences, relative to 1 + the gradient's size. */
export function gradientError(target: Target, position: Float64Array, step = 1e-5): number {
  const gradient = new Float64Array(target.dimension);
  const ignored = new Float64Array(target.dimension);
  const moved = position.slice();
  target.logDensity(position, gradient);
  let worst = 0;
  for (let i = 0; i < target.dimension; i++) {
    moved[i] = position[i] + step;
    const above = target.logDensity(moved, ignored);
    moved[i] = position[i] - step;
    const below = target.logDensity(moved, ignored);
    moved[i] = position[i];
    worst = Math.max(
      worst,
      Math.abs((above - below) / (2 * step) - gradient[i]) / (1 + Math.abs(gradient[i])),
    );
  }
  return worst;
}
