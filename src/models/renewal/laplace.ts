import type { Target } from '../../inference/target';
import type { Report } from '../../observation/reports';
import { BorderedBand } from '../../stats/bordered-band';
import type { Density } from './density';
import { SEED_GROWTH } from './imports';
import {
  completenessAt,
  type Problem,
  SCALES,
  SEED_DAYS,
  sharedDoubt,
  shockSize,
  sizeOf,
  sizePerDay,
} from './problem';

/** A report's log mean as a linear function of the latent vector. */
interface LinearReport {
  indices: number[];
  slopes: number[];
  mean: number;
}

export function emptyMatrix({ interval, reports, delay, border, dimension }: Problem): BorderedBand {
  const longest =
    reports.reduce((most, { first, last }) => Math.max(most, last - first), 0) + delay.length - 1;
  return new BorderedBand(border, Math.max(interval.length + 1, longest), dimension - border);
}

function combine(factor: number, scaled: Float64Array, added: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = factor * scaled[i] + added[i];
}

/** The model made linear about one latent vector, which gives a Gauss–Newton precision for any scales. */
export class Linearisation {
  readonly point: Float64Array;
  /** Of the shocks at unit size, and of the priors that do not depend on the scales. */
  private readonly terms: [BorderedBand, BorderedBand];
  /** The gradients of the same two at the point. */
  private readonly pulls: [Float64Array, Float64Array];
  private reports: LinearReport[] = [];

  constructor(readonly density: Density) {
    this.point = new Float64Array(density.dimension);
    this.pulls = [this.point.slice(), this.point.slice()];
    this.terms = [emptyMatrix(density.problem), emptyMatrix(density.problem)];
  }

  moveTo(point: Float64Array): void {
    const { epidemic, problem } = this.density;
    const { days, drift, settings, weekdays, border } = problem;
    const [shocks, fixed] = this.terms;
    this.point.set(point);
    epidemic.set(point);
    const [shockPull, fixedPull] = this.pulls;
    for (const term of this.terms) term.clear();
    for (const pull of this.pulls) pull.fill(0);
    const row = new Float64Array(border);
    /** For a normal term whose residual has the slopes in `row`. */
    const addRow = (
      matrix: BorderedBand,
      pull: Float64Array,
      t: number,
      residual: number,
      weight: number,
    ): void => {
      const last = SEED_DAYS + t;
      const first = Math.max(0, last - matrix.bandwidth);
      for (let i = first; i <= last; i++) {
        pull[i] -= weight * residual * row[i];
        for (let j = first; j <= i; j++) matrix.add(i, j, weight * row[i] * row[j]);
      }
      row.fill(0, first, last + 1);
    };
    const { logRe, lead } = epidemic;
    const { centre, spread } = settings.initialRe;
    this.addLogReSlopes(row, -1, 1);
    addRow(fixed, fixedPull, -1, logRe[lead - 1] - Math.log(centre), spread ** -2);
    const seed = problem.imports?.seedPrior;
    if (seed) {
      row[1] = 1;
      addRow(fixed, fixedPull, -1, point[1] - Math.log(seed.centre), seed.spread ** -2);
      row.set([-1, 1]);
      addRow(fixed, fixedPull, -1, point[1] - point[0], SEED_GROWTH ** -2);
    }
    for (let t = 0; t < days; t++) {
      this.addLogReSlopes(row, t, 1);
      this.addLogReSlopes(row, t - 1, -drift.lag1);
      this.addLogReSlopes(row, Math.max(-1, t - 2), -drift.lag2);
      const shock = logRe[lead + t] - drift.lag1 * logRe[lead + t - 1] - drift.lag2 * logRe[lead + t - 2];
      addRow(shocks, shockPull, t, shock, problem.calm[t]);
    }
    for (let i = border; i < point.length; i++) {
      const precision = i < border + weekdays ? (100 / settings.weekdayEffect) ** 2 : 1;
      fixed.add(i, i, precision);
      fixedPull[i] = -precision * point[i];
    }
    this.reports = problem.reports.map((report) => this.linearReport(report));
  }

  /** Writes the precision and the gradient at the point. */
  expand(scales: Float64Array, out: BorderedBand, gradient: Float64Array): void {
    const { problem } = this.density;
    const perDay = sizePerDay(problem, scales);
    const [shocks, fixed] = this.terms;
    const precision = shockSize(problem, scales) ** -2;
    combine(precision, shocks.band, fixed.band, out.band);
    combine(precision, ...this.pulls, gradient);
    out.border.set(fixed.border);
    for (let k = 0; k < this.reports.length; k++) {
      const { indices, slopes, mean } = this.reports[k];
      const { count } = problem.reports[k];
      const size = sizeOf(problem.reports[k], perDay);
      out.addOuter(indices, slopes, ((count + size) * mean * size) / (mean + size) ** 2);
      const byLogMean = ((count - mean) * size) / (mean + size);
      for (let i = 0; i < indices.length; i++) gradient[indices[i]] += byLogMean * slopes[i];
    }
  }

  /** Adds weight · ∂ log Re[t] / ∂ latent. */
  private addLogReSlopes(row: Float64Array, t: number, weight: number): void {
    const { infections, pressure, lead } = this.density.epidemic;
    const { interval } = this.density.problem;
    row[SEED_DAYS + t] += weight;
    for (let s = 1; s < lead; s++) {
      const slope = (-weight * interval[s] * infections[lead + t - s]) / pressure[lead + t];
      const beforeSeed = s - t - 1;
      if (beforeSeed < 0) row[SEED_DAYS + t - s] += slope;
      else {
        row[0] += beforeSeed * slope;
        row[1] += (1 - beforeSeed) * slope;
      }
    }
  }

  private linearReport(report: Report): LinearReport {
    const { epidemic, problem } = this.density;
    const { delay, border, weekdays, late } = problem;
    const { first, last } = report;
    const eventual = epidemic.expectedOver(first, last);
    const earliest = first + 1 - delay.length;
    const byDay = new Float64Array(last + 1 - earliest);
    const byBorder = new Float64Array(weekdays + Number(late));
    for (let t = first; t <= last; t++) {
      for (let s = 0; s < delay.length; s++)
        byDay[t - s - earliest] +=
          (delay[s] * epidemic.infections[epidemic.lead + t - s] * epidemic.weekday[t % 7]) / eventual;
      if (weekdays) byBorder[t % 7] += epidemic.expectedOn(t) / eventual;
    }
    if (late) byBorder[weekdays] = sharedDoubt(report);
    const linear: LinearReport = {
      indices: Array.from(byDay, (_, k) => SEED_DAYS + earliest + k),
      slopes: [...byDay],
      mean: eventual * completenessAt(report, late ? this.point[border + weekdays] : 0),
    };
    byBorder.forEach((slope, k) => {
      if (slope === 0) return;
      linear.indices.push(border + k);
      linear.slopes.push(slope);
    });
    return linear;
  }
}

/**
 * The posterior at given scales in coordinates z, where latent = centre + L⁻ᵀ z, and the centre and the
 * precision L Lᵀ are a Gaussian approximation at those scales. As z is near standard normal whatever the
 * scales are, they can move freely with z held, and there is no funnel. The posterior itself is exact.
 */
export class WhitenedDensity implements Target {
  readonly dimension: number;
  readonly scales = new Float64Array(SCALES);
  readonly centre: Float64Array;
  /** Moves the centre from the mode, in units of z. */
  readonly offset: Float64Array;
  private readonly latent: Float64Array;
  private readonly precision: BorderedBand;
  private logOffset = 0;

  /** `linearAt` may give a better linearisation for other scales, but always the same one for the same. */
  constructor(
    private readonly linear: Linearisation,
    private readonly linearAt = (_: Float64Array): Linearisation => linear,
  ) {
    this.dimension = linear.point.length;
    this.centre = new Float64Array(this.dimension);
    this.offset = new Float64Array(this.dimension);
    this.latent = new Float64Array(this.dimension);
    this.precision = emptyMatrix(linear.density.problem);
  }

  /** Call it again after the linearisation has moved. */
  setScales(scales: Float64Array): void {
    const { precision, centre } = this;
    const linear = this.linearAt(scales);
    const { density, point } = linear;
    this.scales.set(scales);
    density.scales.set(scales);
    linear.expand(scales, precision, centre);
    this.logOffset = density.logScaleTerms() - precision.factor();
    precision.solveLower(centre);
    for (let i = 0; i < centre.length; i++) centre[i] += this.offset[i];
    precision.solveLowerTransposed(centre);
    for (let i = 0; i < centre.length; i++) centre[i] += point[i];
  }

  /** The result is overwritten by the next call. */
  toLatent(z: Float64Array): Float64Array {
    const { latent, centre } = this;
    latent.set(z);
    this.precision.solveLowerTransposed(latent);
    for (let i = 0; i < latent.length; i++) latent[i] += centre[i];
    return latent;
  }

  /** Overwrites the latent vector of z with that of −z. */
  mirror(latent: Float64Array): void {
    for (let i = 0; i < latent.length; i++) latent[i] = 2 * this.centre[i] - latent[i];
  }

  /** `logDensity` for the z of a latent vector, without its gradient. */
  logDensityAt(latent: Float64Array): number {
    const { density } = this.linear;
    density.scales.set(this.scales);
    return density.valueAt(latent) + this.logOffset;
  }

  /** The joint density of z and the scales. */
  logDensity(z: Float64Array, gradient: Float64Array): number {
    const { density } = this.linear;
    density.scales.set(this.scales);
    const value = density.logDensity(this.toLatent(z), gradient);
    this.precision.solveLower(gradient);
    return value + this.logOffset;
  }
}
