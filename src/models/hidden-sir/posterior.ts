import type { Target } from '../../inference/target';
import { clamp, logistic } from '../../stats/special';
import { sum } from '../../stats/summary';
import { PRIOR_FAMILIES } from '../priors';
import type { Problem } from './problem';
import { Sir, STATE_SIZE } from './sir';

/** Rates beyond this, per day, have no prior mass to speak of and would take many steps to integrate. */
const FASTEST_RATE = 60;

/** Keeps a Poisson mean positive once the epidemic has decayed below rounding error. */
const SMALLEST_MEAN = 1e-6;

/**
 * Equation 6 (or 4, for the conventional SIR). The data fix the first day's removals γI₀ and the growth
 * rate βs₀ − γ, and leave a thin curved ridge in (β, γ, I₀). So the coordinates are
 *   q, with βs₀ = k softplus((γ + q) / k): the growth rate, bent to keep β positive;
 *   a = log(γI₀);
 *   u = log I₀, unless I₀ is observed.
 * Their Jacobian is γ I₀ logistic((γ + q) / k), up to a constant.
 */
export class SirPosterior implements Target {
  readonly dimension: number;
  private readonly sir: Sir;
  private readonly previous = new Float64Array(STATE_SIZE);
  private readonly natural = new Float64Array(3);
  private readonly betaPrior: [shape: number, rate: number];
  private readonly gammaPrior: [shape: number, rate: number];
  private readonly startShare: number;
  /** k, about the posterior's width in the growth rate. */
  private readonly bend: number;

  constructor(private readonly problem: Problem) {
    const { population, removed0, initial, settings, cases } = problem;
    this.dimension = initial.variance > 0 ? 3 : 2;
    this.sir = new Sir(population, true);
    this.betaPrior = PRIOR_FAMILIES.gamma.toExact(settings.beta);
    this.gammaPrior = PRIOR_FAMILIES.gamma.toExact(settings.gamma);
    this.startShare = population ? 1 - removed0 / population : 1;
    this.bend = clamp(0.5 / Math.sqrt(sum(cases)), 0.005, 0.1);
  }

  /** The coordinates of a growth rate and a daily number of removals, with I₀ at its prior mean. */
  positionFor(growth: number, removals: number): Float64Array {
    const { mean } = this.problem.initial;
    const gamma = clamp(removals / mean, 1e-3, 5);
    const position = [Math.max(growth, -0.8 * gamma), Math.log(gamma * mean), Math.log(mean)];
    return Float64Array.from(position.slice(0, this.dimension));
  }

  /** β, γ and I₀, in an array that the next call overwrites. */
  toNatural(position: Float64Array): Float64Array {
    const { natural, bend } = this;
    const infectious = this.dimension === 3 ? Math.exp(position[2]) : this.problem.initial.mean;
    const gamma = Math.exp(position[1]) / infectious;
    const x = (gamma + position[0]) / bend;
    natural[0] = (bend * (x > 30 ? x : Math.log1p(Math.exp(x)))) / this.startShare;
    natural[1] = gamma;
    natural[2] = infectious;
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

    let density = (betaPrior[0] - 1) * Math.log(beta) - betaPrior[1] * beta;
    density += gammaPrior[0] * Math.log(gamma) - gammaPrior[1] * gamma;
    let byBeta = (betaPrior[0] - 1) / beta - betaPrior[1];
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

    const unbent = logistic((gamma + position[0]) / this.bend);
    gradient[0] = (byBeta * unbent) / this.startShare + (1 - unbent) / this.bend;
    gradient[1] = (byGamma + gradient[0]) * gamma;
    if (this.dimension === 3) gradient[2] = byInfectious * infectious - gradient[1];
    return density + Math.log(unbent);
  }
}
