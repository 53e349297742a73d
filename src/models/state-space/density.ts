import type { Target } from '../../inference/target';
import { expInto, LogArray } from '../../stats/fast-math';
import type { Term } from './covariates';
import { LINKS } from './links';
import { Noise, type NoiseWeights } from './noise';
import { linearPredictor, type Problem } from './problem';

/**
 * The posterior of section 4.1 given the noise parameters. In place of log β[t] its coordinates are
 * x[t] = log(β[t] I[t]), the force of infection, where I = U + D. With s = S/N and new infections A = s exp(x),
 *
 *   I[t+1] = (1 − α) I[t] + A[t]      D[t+1] = (1 − α) D[t] + B[t]      s[t+1] = s[t] − A[t]/N
 *   log β[t] = x[t] − log I[t]        γ[t] = B[t] / ((1 − α)(I[t] − D[t]))
 *
 * I[t] depends on earlier days only, so the change of variables has unit Jacobian. A change in x[t] fades
 * from later days, whereas one in β[t] compounds: that is what removes the ridge.
 *
 * Position: log(U[0]/D[0]), x[0 … T−2], log(1/α − 1), μ, η.
 */
export class Density implements Target {
  readonly dimension: number;
  readonly periodAt: number;
  readonly muAt: number;
  readonly etaAt: number;
  readonly noise = new Noise();

  // Left by the last evaluation.
  readonly infectious: Float64Array;
  readonly undocumented: Float64Array;
  readonly susceptible: Float64Array;
  readonly infections: Float64Array;
  /** ∂D[t]/∂(1 − α). */
  readonly documentedSlope: Float64Array;
  /** ∂ link(γ[t]) / ∂ log γ[t]. */
  readonly linkSlope: Float64Array;
  /** log β[t] − xᵀμ for t < T − 1, and link(γ[t]) − yᵀη. */
  readonly transmissionResidual: Float64Array;
  readonly diagnosisResidual: Float64Array;

  private readonly transmissionPull: Float64Array;
  private readonly infectiousLogs: LogArray;
  /** γ / (1 − γ). */
  private readonly odds: LogArray;
  private readonly logs: Float64Array;

  constructor(readonly problem: Problem) {
    const { days } = problem;
    this.periodAt = days;
    this.muAt = days + 1;
    this.etaAt = this.muAt + problem.transmission.length;
    this.dimension = this.etaAt + problem.diagnosis.length;
    this.infectiousLogs = new LogArray(days);
    this.odds = new LogArray(days);
    this.logs = new Float64Array(days);
    this.infectious = this.infectiousLogs.values;
    this.undocumented = new Float64Array(days);
    this.susceptible = new Float64Array(days);
    this.infections = new Float64Array(days);
    this.documentedSlope = new Float64Array(days);
    this.linkSlope = new Float64Array(days);
    this.transmissionResidual = new Float64Array(days);
    this.diagnosisResidual = new Float64Array(days);
    this.transmissionPull = new Float64Array(days);
  }

  logDensity(position: Float64Array, gradient: Float64Array): number {
    return this.simulate(position) ? this.score(position, gradient) : Number.NEGATIVE_INFINITY;
  }

  /** Runs the epidemic and fills the residuals. False if a diagnosis rate or S leaves its range. */
  simulate(position: Float64Array): boolean {
    if (!this.runEpidemic(position)) return false;
    const { problem, logs, transmissionResidual, diagnosisResidual } = this;
    const { days } = problem;
    linearPredictor(problem.transmission, position, this.muAt, transmissionResidual);
    this.infectiousLogs.logInto(logs);
    for (let t = 0; t < days - 1; t++)
      transmissionResidual[t] = position[t + 1] - logs[t] - transmissionResidual[t];

    linearPredictor(problem.diagnosis, position, this.etaAt, diagnosisResidual);
    this.linkRates(logs);
    for (let t = 0; t < days; t++) diagnosisResidual[t] = logs[t] - diagnosisResidual[t];
    return true;
  }

  private runEpidemic(position: Float64Array): boolean {
    const { problem, infectious, undocumented, susceptible, infections, documentedSlope } = this;
    const { days, reports, earlier, perPerson } = problem;
    const odds = this.odds.values;
    const stay = 1 / (1 + Math.exp(-position[this.periodAt]));
    let documented = 0;
    let slope = 0;
    for (let i = 0; i < earlier.length; i++) {
      slope = stay * slope + documented;
      documented = stay * documented + earlier[i];
    }
    let hidden = documented * Math.exp(position[0]);
    let share = 1 - (documented + hidden) * perPerson;
    // It holds the force of infection until the loop scales it by s.
    expInto(position, 1, days - 1, infections);
    for (let t = 0; t < days; t++) {
      const undiagnosed = stay * hidden - reports[t];
      if (!(undiagnosed > 0 && undiagnosed < Number.POSITIVE_INFINITY && share > 0)) return false;
      odds[t] = reports[t] / undiagnosed;
      infectious[t] = hidden + documented;
      undocumented[t] = hidden;
      susceptible[t] = share;
      documentedSlope[t] = slope;
      const infected = share * infections[t];
      infections[t] = infected;
      hidden = undiagnosed + infected;
      slope = stay * slope + documented;
      documented = stay * documented + reports[t];
      share -= infected * perPerson;
    }
    return true;
  }

  /** Fills `linked` with link(γ[t]), and sets the link's slopes. */
  private linkRates(linked: Float64Array): void {
    const { linkSlope, problem } = this;
    const { link, days } = problem;
    const odds = this.odds.values;
    if (link === LINKS.logit) {
      this.odds.logInto(linked);
      for (let t = 0; t < days; t++) linkSlope[t] = 1 + odds[t];
      return;
    }
    for (let t = 0; t < days; t++) {
      const rate = odds[t] / (1 + odds[t]);
      linked[t] = link.apply(rate);
      linkSlope[t] = link.slope(rate, linked[t]);
    }
  }

  /** The log density and gradient at the position last simulated, by one backward pass. */
  score(position: Float64Array, gradient: Float64Array, noise: NoiseWeights = this.noise): number {
    const { problem, infectious, undocumented, susceptible, infections, documentedSlope, linkSlope } = this;
    const { transmissionResidual: e, diagnosisResidual, transmissionPull: pull } = this;
    const { days, perPerson, priors } = problem;
    const { rho, diagnosisPrecision, innovationPrecision } = noise;
    const period = 1 + Math.exp(position[this.periodAt]);
    const stay = 1 - 1 / period;
    const last = days - 2;

    // `pull` is minus the derivative by log β[t]: the AR(1)'s tridiagonal precision times e.
    const inner = innovationPrecision * (1 + rho * rho);
    const neighbour = innovationPrecision * rho;
    pull[0] = innovationPrecision * e[0] - neighbour * e[1];
    for (let t = 1; t < last; t++) pull[t] = inner * e[t] - neighbour * (e[t - 1] + e[t + 1]);
    pull[last] = innovationPrecision * e[last] - neighbour * e[last - 1];

    // Derivatives of the log density by the next day's I and s, and by 1 − α.
    let byInfectious = 0;
    let byShare = 0;
    let byStay = 0;
    let byLogStay = 0;
    let squares = 0;
    for (let t = days - 1; t >= 0; t--) {
      if (t <= last) {
        const byLogInfections = infections[t] * (byInfectious - byShare * perPerson);
        gradient[t + 1] = byLogInfections - pull[t];
        byStay += byInfectious * infectious[t];
        byInfectious = stay * byInfectious + pull[t] / infectious[t];
        byShare += byLogInfections / susceptible[t];
        squares += pull[t] * e[t];
      }
      const diagnosisPull = diagnosisPrecision * diagnosisResidual[t];
      const byLogHidden = diagnosisPull * linkSlope[t];
      const byHidden = byLogHidden / undocumented[t];
      byInfectious += byHidden;
      byStay -= byHidden * documentedSlope[t];
      byLogStay += byLogHidden;
      squares += diagnosisPull * diagnosisResidual[t];
    }

    // I[0] = D[0] (1 + ratio), and s[0] = 1 − I[0]/N.
    const ratio = Math.exp(position[0]);
    const byStart = byInfectious - byShare * perPerson;
    byStay += byStart * (1 + ratio) * documentedSlope[0] + byLogStay / stay;
    gradient[0] = byStart * undocumented[0] + priors.ratio[0] - priors.ratio[1] * ratio;
    gradient[this.periodAt] =
      (byStay * stay) / period + (priors.period[0] - 1) * stay - priors.period[1] * (period - 1) + 1;

    return (
      -0.5 * squares +
      priors.ratio[0] * position[0] -
      priors.ratio[1] * ratio +
      (priors.period[0] - 1) * Math.log(period) -
      priors.period[1] * period +
      position[this.periodAt] +
      scoreCoefficients(problem.transmission, this.muAt, position, pull, 1, gradient) +
      scoreCoefficients(
        problem.diagnosis,
        this.etaAt,
        position,
        diagnosisResidual,
        diagnosisPrecision,
        gradient,
      )
    );
  }
}

/** Fills the coefficients' gradient, given the pull on each day's predictor, and returns their log prior. */
function scoreCoefficients(
  terms: Term[],
  offset: number,
  position: Float64Array,
  pull: Float64Array,
  scale: number,
  gradient: Float64Array,
): number {
  let logPrior = 0;
  for (let k = 0; k < terms.length; k++) {
    const { values, prior } = terms[k];
    let total = 0;
    for (let t = 0; t < values.length; t++) total += values[t] * pull[t];
    const standardised = (position[offset + k] - prior.centre) / prior.spread;
    gradient[offset + k] = scale * total - standardised / prior.spread;
    logPrior -= 0.5 * standardised * standardised;
  }
  return logPrior;
}
