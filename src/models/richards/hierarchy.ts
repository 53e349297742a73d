import { accepts } from '../../inference/metropolis';
import { choleskyInPlace, solveLower, solveLowerTransposed } from '../../stats/cholesky';
import type { Rng } from '../../stats/rng';
import { clamp } from '../../stats/special';
import type { Normal } from './likelihood';

export interface HierarchyModel {
  /** A row for each region: 1, then its covariates, each of which sums to zero over the regions. */
  design: readonly Float64Array[];
  /** On α. An infinite sd makes it flat. */
  intercept: Normal;
  /** The shape and scale of the inverse gamma prior on σ². Zeros give the prior 1/σ². */
  variance: readonly [number, number];
  /** The scale of the half-Cauchy prior on τ. */
  effectScale: number;
}

/**
 * One curve parameter across regions: value ~ N(α + x·β, σ²), with the horseshoe βⱼ ~ N(0, σ²τ²λⱼ²).
 *
 * Regions are updated with α and β integrated out, so they are not tied to the regression even when there
 * are more covariates than regions. With P the prior precision of (α, β) in units of σ, L Lᵀ = XᵀX + P and
 * W = L⁻¹Xᵀ, the values have precision (I − WᵀW) / σ².
 */
export class Hierarchy {
  /** α less the prior mean, then β, as last drawn. */
  readonly coefficients: Float64Array;
  /** σ */
  spread = 1;

  private readonly columns: number;
  private readonly gram: Float64Array;
  private factor: Float64Array;
  private spareFactor: Float64Array;
  /** The columns of W, and the diagonal of I − WᵀW. */
  private readonly loadings: Float64Array[];
  private readonly ownPrecision: Float64Array;
  /** The values less the prior mean, and W times those. */
  private readonly deviations: Float64Array;
  private readonly projected: Float64Array;
  private readonly scratch: Float64Array;
  private readonly localVariances: Float64Array;
  private globalScale: number;

  constructor(
    private readonly model: HierarchyModel,
    private readonly rng: Rng,
  ) {
    const { design } = model;
    const columns = design[0].length;
    this.columns = columns;
    this.gram = new Float64Array(columns * columns);
    for (const row of design)
      for (let i = 0; i < columns; i++)
        for (let j = 0; j <= i; j++) this.gram[i * columns + j] += row[i] * row[j];
    this.factor = this.gram.slice();
    this.spareFactor = this.gram.slice();
    this.loadings = design.map((row) => row.slice());
    this.ownPrecision = new Float64Array(design.length);
    this.deviations = new Float64Array(design.length);
    this.projected = new Float64Array(columns);
    this.scratch = new Float64Array(columns);
    this.coefficients = new Float64Array(columns);
    this.localVariances = new Float64Array(columns).fill(1);
    this.globalScale = 0.3 * model.effectScale;
    this.factorise(this.globalScale, this.factor);
    this.updateLoadings();
  }

  /** Writes the distribution of one region's value given all the others. */
  conditional(region: number, out: Normal): void {
    const { projected, deviations } = this;
    const loading = this.loadings[region];
    let fitted = 0;
    for (let j = 0; j < projected.length; j++) fitted += loading[j] * projected[j];
    const precision = this.ownPrecision[region];
    out.mean = this.model.intercept.mean + deviations[region] - (deviations[region] - fitted) / precision;
    out.sd = this.spread / Math.sqrt(precision);
  }

  set(region: number, value: number): void {
    const { projected, deviations } = this;
    const loading = this.loadings[region];
    const change = value - this.model.intercept.mean - deviations[region];
    deviations[region] += change;
    for (let j = 0; j < projected.length; j++) projected[j] += loading[j] * change;
  }

  /** Of the values, with α and β integrated out, up to terms in σ and the shrinkage. */
  logDensity(): number {
    let squares = 0;
    for (let i = 0; i < this.deviations.length; i++) squares += this.deviations[i] ** 2;
    for (let j = 0; j < this.columns; j++) squares -= this.projected[j] ** 2;
    return (-0.5 * squares) / this.spread ** 2;
  }

  /** Draws α and β, then the shrinkage, then σ, all given the values. */
  update(): void {
    const { coefficients, projected, rng } = this;
    for (let j = 0; j < this.columns; j++) coefficients[j] = projected[j] + this.spread * rng.normal();
    solveLowerTransposed(this.factor, this.columns, coefficients);
    if (this.columns > 1) {
      this.drawLocalVariances();
      this.drawGlobalScale();
    }
    this.spread = Math.sqrt(this.varianceScale(this.factor) / rng.gamma(this.varianceShape()));
    this.updateLoadings();
  }

  private varianceShape(): number {
    return this.model.variance[0] + 0.5 * this.deviations.length;
  }

  /** Of σ²'s inverse gamma given α, with β integrated out. Its floor keeps σ above zero when regions are identical. */
  private varianceScale(factor: Float64Array): number {
    const { columns, scratch, deviations } = this;
    const { design, variance } = this.model;
    let squares = 0;
    scratch.fill(0);
    for (let i = 0; i < design.length; i++) {
      squares += (deviations[i] - this.coefficients[0]) ** 2;
      for (let j = 1; j < columns; j++) scratch[j] += design[i][j] * deviations[i];
    }
    solveLower(factor, columns, scratch);
    const floor = 1e-10 * squares + 1e-12;
    for (let j = 1; j < columns; j++) squares -= scratch[j] ** 2;
    return variance[1] + 0.5 * Math.max(floor, squares);
  }

  /** Each half-Cauchy is a mixture of inverse gammas (Makalic and Schmidt 2016). */
  private drawLocalVariances(): void {
    const { localVariances, rng } = this;
    for (let j = 1; j < this.columns; j++) {
      const signal = 0.5 * (this.coefficients[j] / (this.spread * this.globalScale)) ** 2;
      const mixing = -Math.log(rng.uniform()) / (1 + 1 / localVariances[j]);
      localVariances[j] = (mixing + signal) / -Math.log(rng.uniform());
    }
  }

  /** A Metropolis step on log τ with β and σ integrated out, which avoids the funnel between τ and β. */
  private drawGlobalScale(): void {
    const proposed = this.globalScale * Math.exp(this.rng.normal());
    const before = this.globalLogDensity(this.globalScale, this.factor);
    if (accepts(this.globalLogDensity(proposed, this.spareFactor) - before, this.rng)) {
      this.globalScale = proposed;
      [this.factor, this.spareFactor] = [this.spareFactor, this.factor];
    }
  }

  private globalLogDensity(scale: number, factor: Float64Array): number {
    const logDeterminant = this.factorise(scale, factor);
    const logPrior = Math.log(scale) - Math.log1p((scale / this.model.effectScale) ** 2);
    return logPrior - logDeterminant - this.varianceShape() * Math.log(this.varianceScale(factor));
  }

  /** Writes L, and returns half the log determinant of the values' covariance, up to a constant. */
  private factorise(scale: number, factor: Float64Array): number {
    const { columns } = this;
    factor.set(this.gram);
    let logDeterminant = 0;
    for (let j = 1; j < columns; j++) {
      // The bounds keep the matrix positive definite in floating point.
      const variance = clamp(scale * scale * this.localVariances[j], 1e-14, 1e7);
      factor[j * columns + j] += 1 / variance;
      logDeterminant += 0.5 * Math.log(variance);
    }
    choleskyInPlace(factor, columns);
    for (let j = 1; j < columns; j++) logDeterminant += Math.log(factor[j * columns + j]);
    return logDeterminant;
  }

  private updateLoadings(): void {
    const { columns, projected } = this;
    // Covariates are centred, so α has this entry of L to itself, and a new σ needs no new factorisation.
    this.factor[0] = Math.sqrt(this.gram[0] + (this.spread / this.model.intercept.sd) ** 2);
    projected.fill(0);
    for (let i = 0; i < this.loadings.length; i++) {
      const loading = this.loadings[i];
      loading.set(this.model.design[i]);
      solveLower(this.factor, columns, loading);
      let precision = 1;
      for (let j = 0; j < columns; j++) {
        precision -= loading[j] * loading[j];
        projected[j] += loading[j] * this.deviations[i];
      }
      this.ownPrecision[i] = Math.max(1e-12, precision);
    }
  }
}
