import type { Target } from '../../inference/target';
import type { BorderedBand } from '../../stats/bordered-band';

import { dot, sum } from '../../stats/summary';

/** In standard deviations of the level: the step that measures the curve, and where the result is judged. */
const PROBE = 0.25;
const TRIAL_POINTS = [-2, -1, 1, 2];
/** A quadratic can overshoot far out, so these shares of it are tried. */
const STRENGTHS = [0, 0.35, 0.7, 1];

function addScaled(to: Float64Array, scale: number, vector: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] += scale * vector[i];
}

/**
 * The reports say little about the overall level of infections, and the posterior curves as that level moves.
 * The shear y ↦ y + curve · (level · y)² straightens it. The curve leaves the level alone, so the Jacobian is 1.
 */
export class Bend {
  /** Replaced when it changes, never written to. */
  curve: Float64Array;
  private lastLevel = 0;

  constructor(readonly level: Float64Array) {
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
    const evaluate = (distance: number): { logDensity: number; gradient: Float64Array } => {
      const point = centre.slice();
      const gradient = new Float64Array(point.length);
      addScaled(point, distance / Math.sqrt(levelVariance), direction);
      return { logDensity: target.logDensity(point, gradient), gradient };
    };
    const probes = [-PROBE, 0, PROBE].map(evaluate);
    if (!probes.every(({ logDensity }) => Number.isFinite(logDensity))) return;
    const [below, middle, above] = probes.map(({ gradient }) => gradient);
    const curve = middle.map(
      (value, i) => (below[i] + above[i] - 2 * value) / (2 * PROBE * PROBE * levelVariance),
    );
    addScaled(curve, -dot(curve, direction) / levelVariance, direction);
    factor.solveLowerTransposed(curve);

    const floor = probes[1].logDensity - 100;
    const scores = STRENGTHS.map((strength) => {
      this.curve = curve.map((value) => strength * value);
      return sum(TRIAL_POINTS.map((distance) => Math.max(floor, evaluate(distance).logDensity) || floor));
    });
    const best = STRENGTHS[scores.indexOf(Math.max(...scores))];
    this.curve = curve.map((value) => best * value);
  }
}
