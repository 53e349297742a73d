// Equations 3 to 6. In each region, on day t = 1, 2, …, with z = 1 after the intervention:
//   log velocity ~ N(α + βt + z (γ + δt), precision exp(η + ζt)),
// and each of the six effects is normal around a shared mean, which has a normal prior.
import { choleskyInPlace, solveLower, solveLowerTransposed } from '../../stats/cholesky';
import type { Rng } from '../../stats/rng';
import { LINE_EFFECTS, RegionChain, type Velocities } from './region-chain';

export const EFFECTS = ['alpha', 'beta', 'gamma', 'delta', 'eta', 'zeta'] as const;

/** In the order of `EFFECTS`. */
export interface Hierarchy {
  priorMean: number[];
  priorPrecision: number[];
  /** Of the regions around the shared mean. */
  precision: number[];
}

/**
 * A partially collapsed Gibbs sampler. The four line effects are Gaussian given the rest, so they are
 * integrated out while the precisions and the shared means move, and drawn last. Draws are nearly independent.
 */
export class Regression {
  readonly regions: RegionChain[];
  readonly means: Float64Array;
  private readonly matrix = new Float64Array(LINE_EFFECTS ** 2);

  constructor(
    data: readonly Velocities[],
    private readonly hierarchy: Hierarchy,
    private readonly rng: Rng,
  ) {
    const { priorMean, priorPrecision, precision } = hierarchy;
    this.means = Float64Array.from(
      priorMean,
      (mean, k) => mean + rng.normal() / Math.sqrt(priorPrecision[k]),
    );
    this.regions = data.map((velocities) => new RegionChain(velocities, this.means, precision, rng));
  }

  sweep(): void {
    for (const region of this.regions) region.drawPrecision();
    this.drawLineMeans();
    for (const region of this.regions) region.drawLine();
    this.drawPrecisionMeans();
  }

  private drawLineMeans(): void {
    const { matrix, means, rng } = this;
    const { priorMean, priorPrecision } = this.hierarchy;
    matrix.fill(0);
    for (let k = 0; k < LINE_EFFECTS; k++) {
      matrix[k * LINE_EFFECTS + k] = priorPrecision[k];
      means[k] = priorPrecision[k] * priorMean[k];
    }
    for (const region of this.regions) region.addEvidence(matrix, means);
    choleskyInPlace(matrix, LINE_EFFECTS);
    solveLower(matrix, LINE_EFFECTS, means);
    for (let k = 0; k < LINE_EFFECTS; k++) means[k] += rng.normal();
    solveLowerTransposed(matrix, LINE_EFFECTS, means);
  }

  private drawPrecisionMeans(): void {
    const { priorMean, priorPrecision, precision } = this.hierarchy;
    for (let k = LINE_EFFECTS; k < EFFECTS.length; k++) {
      let weighted = priorPrecision[k] * priorMean[k];
      for (const { effects } of this.regions) weighted += precision[k] * effects[k];
      const total = priorPrecision[k] + this.regions.length * precision[k];
      this.means[k] = weighted / total + this.rng.normal() / Math.sqrt(total);
    }
  }
}
