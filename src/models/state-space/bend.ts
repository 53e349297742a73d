import type { Target } from '../../inference/target';
import type { BorderedBand } from '../../stats/bordered-band';

/** How many standard deviations out the curve is measured; the later ones serve if that is out of bounds. */
const REACHES = [1.5, 0.75];

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function addScaled(to: Float64Array, scale: number, vector: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] += scale * vector[i];
}

/**
 * The reports say little about the overall level of infections, and the posterior curves as that level moves.
 * The shear y ↦ y + curve · (level · y)² straightens it. The curve leaves the level alone, so the Jacobian is 1.
 */
export class Bend {
  private curve: Float64Array;
  private lastLevel = 0;

  constructor(private readonly level: Float64Array) {
    this.curve = new Float64Array(level.length);
  }

  apply(shift: Float64Array): void {
    const level = dot(this.level, shift);
    this.lastLevel = level;
    addScaled(shift, level * level, this.curve);
  }

  undo(shift: Float64Array): void {
    addScaled(shift, -(dot(this.level, shift) ** 2), this.curve);
  }

  /** The chain rule at the point last applied to, in place. */
  pullBack(gradient: Float64Array): void {
    addScaled(gradient, 2 * this.lastLevel * dot(this.curve, gradient), this.level);
  }

  /**
   * In whitened coordinates the gradient points back at the ridge, by the distance to it. So the second difference
   * of the gradient along the level is the ridge's curvature. The target must be whitened by `factor`, and unbent.
   */
  fit(target: Target, centre: Float64Array, factor: BorderedBand): void {
    const direction = this.level.slice();
    factor.solveLower(direction);
    const levelVariance = dot(direction, direction);
    const gradientAt = (distance: number): Float64Array | undefined => {
      const point = centre.slice();
      const gradient = new Float64Array(point.length);
      addScaled(point, distance / Math.sqrt(levelVariance), direction);
      return Number.isFinite(target.logDensity(point, gradient)) ? gradient : undefined;
    };
    for (const reach of REACHES) {
      const [below, middle, above] = [-reach, 0, reach].map(gradientAt);
      if (!below || !middle || !above) continue;
      const curve = middle.map(
        (value, i) => (below[i] + above[i] - 2 * value) / (2 * reach * reach * levelVariance),
      );
      addScaled(curve, -dot(curve, direction) / levelVariance, direction);
      factor.solveLowerTransposed(curve);
      this.curve = curve;
      return;
    }
  }
}
