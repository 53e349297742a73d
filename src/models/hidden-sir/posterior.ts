import type { Target } from '../../inference/target';
import { clamp } from '../../stats/special';
import { PRIOR_FAMILIES } from '../priors';
import type { Problem } from './problem';
import { Sir, STATE_SIZE } from './sir';

/** Rates beyond this, per day, have no prior mass to speak of and would take many steps to integrate. */
export const FASTEST_RATE = 20;

/** Keeps a Poisson mean positive once the epidemic has decayed below rounding error. */
const SMALLEST_MEAN = 1e-6;

/** Growth rates beyond about this, per day, are compressed: few cases cannot tell a fast decline from a faster. */
const GROWTH_SCALE = 0.07;

/** The share of the window over which the removals are best known. */
const PIVOT = 0.6;

/**
 * Equation 6 (or 4, for the conventional SIR). The data fix the growth rate r = b − γ, where b = βs₀, and
 * the removals γI₀, which leaves a thin curved ridge in (β, γ, I₀). These coordinates straighten it:
 *   w = asinh(r / GROWTH_SCALE);
 *   v = log √(bγ), which with r gives b and γ, both positive;
 *   a = log(γI₀) + log((exp(rτ) − 1) / rτ), the mean removals up to the pivot day τ, unless I₀ is observed.
 * Their Jacobian is cosh(w) I₀ bγ / (b + γ), up to a constant.
 */
export class SirPosterior implements Target {
  readonly dimension: number;
  private readonly sir: Sir;
  private readonly previous = new Float64Array(STATE_SIZE);
  private readonly natural = new Float64Array(3);
  private readonly betaPrior: [shape: number, rate: number];
  private readonly gammaPrior: [shape: number, rate: number];
  private readonly startShare: number;
  private readonly pivot: number;

  constructor(private readonly problem: Problem) {
    const { population, removed0, initial, settings, cases } = problem;
    this.dimension = initial.variance > 0 ? 3 : 2;
    this.sir = new Sir(population, true);
    this.betaPrior = PRIOR_FAMILIES.gamma.toExact(settings.beta);
    this.gammaPrior = PRIOR_FAMILIES.gamma.toExact(settings.gamma);
    this.startShare = population ? 1 - removed0 / population : 1;
    this.pivot = PIVOT * cases.length;
  }

  /** The coordinates of a growth rate and a first day's removals, with I₀ at its prior mean. */
  positionFor(growth: number, removals: number): Float64Array {
    const { mean } = this.problem.initial;
    const gamma = clamp(removals / mean, 1e-3, 5);
    const rate = Math.max(growth, -0.8 * gamma);
    return Float64Array.of(
      Math.asinh(rate / GROWTH_SCALE),
      0.5 * Math.log((rate + gamma) * gamma),
      Math.log(gamma * mean * meanGrowth(rate * this.pivot)),
    ).slice(0, this.dimension);
  }

  /** β, γ and I₀, in an array that the next call overwrites. */
  toNatural(position: Float64Array): Float64Array {
    const { natural } = this;
    const rate = GROWTH_SCALE * Math.sinh(position[0]);
    const product = Math.exp(2 * position[1]);
    const larger = 0.5 * (Math.abs(rate) + Math.sqrt(rate * rate + 4 * product));
    const gamma = rate > 0 ? product / larger : larger;
    natural[0] = product / gamma / this.startShare;
    natural[1] = gamma;
    natural[2] =
      this.dimension === 3
        ? Math.exp(position[2]) / (gamma * meanGrowth(rate * this.pivot))
        : this.problem.initial.mean;
    return natural;
  }

  logDensity(position: Float64Array, gradient: Float64Array): number {
    const { sir, previous, problem, betaPrior, gammaPrior } = this;
    const { observations, increments, removed0, population, initial } = problem;
    const natural = this.toNatural(position);
    const beta = natural[0];
    const gamma = natural[1];
    const infectious = natural[2];
    if (
      !(beta < FASTEST_RATE && gamma < FASTEST_RATE) ||
      (population && infectious + removed0 >= population)
    ) {
      return Number.NEGATIVE_INFINITY;
    }

    // The priors, each times its parameter, which is that much of the Jacobian.
    let density = betaPrior[0] * Math.log(beta) - betaPrior[1] * beta;
    density += gammaPrior[0] * Math.log(gamma) - gammaPrior[1] * gamma;
    let byBeta = betaPrior[0] / beta - betaPrior[1];
    let byGamma = gammaPrior[0] / gamma - gammaPrior[1];
    let byInfectious = 0;
    if (this.dimension === 3) {
      const rate = initial.mean / initial.variance;
      density += rate * (initial.mean * Math.log(infectious / initial.mean) - (infectious - initial.mean));
      byInfectious = rate * (initial.mean / infectious - 1);
    }

    const { state } = sir;
    sir.start(beta, gamma, infectious, removed0);
    for (let day = 0; day < problem.cases.length; day++) {
      if (increments) for (let i = 0; i < STATE_SIZE; i++) previous[i] = state[i];
      sir.advanceDay();
      for (let k = 0; k < observations.length; k++) {
        const { ofInfectious, ofRemoved, counts } = observations[k];
        const count = counts[day];
        const mean =
          ofInfectious * (state[0] - previous[0]) + ofRemoved * (state[1] - previous[1]) + SMALLEST_MEAN;
        // Relative to a perfect fit, which keeps the sum small and precise for counts in the millions.
        density += count - mean + (count > 0 ? count * Math.log(mean / count) : 0);
        const pull = count / mean - 1;
        const onInfectious = pull * ofInfectious;
        const onRemoved = pull * ofRemoved;
        byBeta += onInfectious * (state[2] - previous[2]) + onRemoved * (state[3] - previous[3]);
        byGamma += onInfectious * (state[4] - previous[4]) + onRemoved * (state[5] - previous[5]);
        byInfectious += onInfectious * (state[6] - previous[6]) + onRemoved * (state[7] - previous[7]);
      }
    }

    // With I₀ following γ at fixed a; then db = (b dr + 2bγ dv) / (b + γ) and dγ = (2bγ dv − γ dr) / (b + γ).
    const b = beta * this.startShare;
    const rate = b - gamma;
    const both = b + gamma;
    const byA = this.dimension === 3 ? byInfectious * infectious : 0;
    const byB = byBeta / this.startShare - 1 / both;
    byGamma -= byA / gamma + 1 / both;
    const byRate =
      (byB * b - byGamma * gamma) / both - byA * this.pivot * logMeanGrowthSlope(rate * this.pivot);
    const stretch = Math.sqrt(GROWTH_SCALE * GROWTH_SCALE + rate * rate);
    gradient[0] = byRate * stretch + rate / stretch;
    gradient[1] = ((byB + byGamma) * 2 * b * gamma) / both;
    if (this.dimension === 3) gradient[2] = byA;
    return density + Math.log(stretch / both);
  }
}

/** The mean of eᵗ for t from 0 to x. */
function meanGrowth(x: number): number {
  return x === 0 ? 1 : Math.expm1(x) / x;
}

/** The derivative of its logarithm. */
function logMeanGrowthSlope(x: number): number {
  return Math.abs(x) < 1e-3 ? 0.5 + x / 12 : -1 / Math.expm1(-x) - 1 / x;
}
