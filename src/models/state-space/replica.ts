import { accepts } from '../../inference/metropolis';
import type { Replica } from '../../inference/tempering';
import type { Rng } from '../../stats/rng';
import type { Term } from './covariates';
import type { Density } from './density';
import { drawNoise, Noise, ResidualSums } from './noise';
import { initialDocumented, linearPredictor, type Problem } from './problem';

/** The epidemic of equation 4, with each day's linked diagnosis rate. */
class Course {
  readonly hidden: Float64Array;
  readonly documented: Float64Array;
  readonly share: Float64Array;
  readonly linked: Float64Array;

  constructor(days: number) {
    this.hidden = new Float64Array(days);
    this.documented = new Float64Array(days);
    this.share = new Float64Array(days);
    this.linked = new Float64Array(days);
  }

  copyFrom(other: Course, first: number): void {
    for (let t = first; t < this.hidden.length; t++) {
      this.hidden[t] = other.hidden[t];
      this.documented[t] = other.documented[t];
      this.share[t] = other.share[t];
      this.linked[t] = other.linked[t];
    }
  }
}

/**
 * The paper's Gibbs sampler, in its own coordinates: a Metropolis step for each β[t], for 1/α and for U[0]/D[0],
 * and conjugate draws for the rest. Each β[t] moves every later day, so a sweep costs O(T²).
 */
export class GibbsReplica implements Replica {
  readonly noise = new Noise();
  private readonly problem: Problem;
  private readonly rates: Float64Array;
  /** log β[t] − xᵀμ, and yᵀη. */
  private readonly swings: Float64Array;
  private readonly meanLinked: Float64Array;
  /** U[0]/D[0], then 1/α. */
  private readonly scalars: Float64Array;
  private readonly coefficients: Float64Array;
  private readonly course: Course;
  private readonly trial: Course;
  private readonly residuals: Float64Array;
  private readonly sums = new ResidualSums();

  constructor(
    private readonly density: Density,
    position: Float64Array,
  ) {
    const { problem } = density;
    density.simulate(position);
    this.problem = problem;
    this.rates = Float64Array.from(
      { length: problem.days - 1 },
      (_, t) => Math.exp(position[t + 1]) / density.infectious[t],
    );
    this.swings = density.transmissionResidual.slice(0, problem.days - 1);
    this.scalars = Float64Array.of(Math.exp(position[0]), 1 + Math.exp(position[density.periodAt]));
    this.coefficients = position.slice(density.muAt);
    this.meanLinked = new Float64Array(problem.days);
    this.residuals = new Float64Array(problem.days);
    this.course = new Course(problem.days);
    this.trial = new Course(problem.days);
    Object.assign(this.noise, density.noise);
    linearPredictor(problem.diagnosis, this.coefficients, problem.transmission.length, this.meanLinked);
    this.tryFrom(0);
    this.course.copyFrom(this.trial, 0);
  }

  logLikelihood(): number {
    const { sigmaGamma } = this.noise;
    this.takeSums();
    return (
      -this.problem.days * Math.log(sigmaGamma) - this.sums.diagnosisSquares / (2 * sigmaGamma * sigmaGamma)
    );
  }

  /** `steps` has a proposal scale for each β[t] and the two scalars; `tuning` is how fast they adapt. */
  sweep(power: number, steps: Float64Array, tuning: number, rng: Rng): void {
    const days = this.rates.length;
    for (let k = 0; k < days + 2; k++) {
      const step = steps[k] * rng.normal();
      const moved =
        k < days ? this.moveRate(k, step, power, rng) : this.moveScalar(k - days, step, power, rng);
      steps[k] *= 1 + tuning * (Number(moved) - 0.44);
    }
    this.drawTransmissionTerms(rng);
    this.drawDiagnosisTerms(power, rng);
    this.takeSums();
    drawNoise(this.problem, this.sums, this.noise, rng, power);
  }

  /** The same state in the density's coordinates. */
  toPosition(position: Float64Array): void {
    const { course, rates, scalars, density } = this;
    position[0] = Math.log(scalars[0]);
    for (let t = 0; t < rates.length; t++)
      position[t + 1] = Math.log(rates[t] * (course.hidden[t] + course.documented[t]));
    position[density.periodAt] = Math.log(scalars[1] - 1);
    position.set(this.coefficients, density.muAt);
  }

  private moveRate(t: number, step: number, power: number, rng: Rng): boolean {
    const { rates, swings } = this;
    const { rho, innovationPrecision } = this.noise;
    const inner = t > 0 && t < rates.length - 1;
    const own = inner ? 1 + rho * rho : 1;
    const neighbours = (t > 0 ? swings[t - 1] : 0) + (t < rates.length - 1 ? swings[t + 1] : 0);
    const priorGain = -innovationPrecision * step * (own * (swings[t] + step / 2) - rho * neighbours);
    const before = rates[t];
    rates[t] *= Math.exp(step);
    const moved = this.decide(t + 1, priorGain, power, rng);
    if (moved) swings[t] += step;
    else rates[t] = before;
    return moved;
  }

  private moveScalar(which: number, logStep: number, power: number, rng: Rng): boolean {
    const { scalars } = this;
    const [shape, rate] = which === 0 ? this.problem.priors.ratio : this.problem.priors.period;
    const before = scalars[which];
    scalars[which] *= Math.exp(logStep);
    const moved = this.decide(0, shape * logStep - rate * (scalars[which] - before), power, rng);
    if (!moved) scalars[which] = before;
    return moved;
  }

  private decide(first: number, priorGain: number, power: number, rng: Rng): boolean {
    const gain = (power * this.tryFrom(first)) / (2 * this.noise.sigmaGamma ** 2);
    const accepted = accepts(priorGain + gain, rng);
    if (accepted) this.course.copyFrom(this.trial, first);
    return accepted;
  }

  /** Reruns the epidemic from a day into `trial`. Returns the fall in squared residuals, or NaN if out of bounds. */
  private tryFrom(first: number): number {
    const { problem, rates, meanLinked, course, trial, scalars } = this;
    const { reports, perPerson, link } = problem;
    const stay = 1 - 1 / scalars[1];
    let documented = first > 0 ? course.documented[first - 1] : initialDocumented(problem, stay);
    let hidden = first > 0 ? course.hidden[first - 1] : scalars[0] * documented;
    let share = first > 0 ? course.share[first - 1] : 1 - (hidden + documented) * perPerson;
    let fall = 0;
    for (let t = first; t < problem.days; t++) {
      if (t > 0) {
        const infected = rates[t - 1] * share * (hidden + documented);
        hidden = stay * hidden + infected - reports[t - 1];
        documented = stay * documented + reports[t - 1];
        share -= infected * perPerson;
      }
      const rate = reports[t] / (stay * hidden);
      if (!(stay > 0 && rate > 0 && rate < 1 && share > 0)) return Number.NaN;
      const linked = link.apply(rate);
      fall += (course.linked[t] - linked) * (course.linked[t] + linked - 2 * meanLinked[t]);
      trial.hidden[t] = hidden;
      trial.documented[t] = documented;
      trial.share[t] = share;
      trial.linked[t] = linked;
    }
    return fall;
  }

  private drawTransmissionTerms(rng: Rng): void {
    const { rho, innovationPrecision } = this.noise;
    this.problem.transmission.forEach((term, k) => {
      this.drawCoefficient(k, term, this.swings, rho, innovationPrecision, rng);
    });
  }

  private drawDiagnosisTerms(power: number, rng: Rng): void {
    const { transmission, diagnosis } = this.problem;
    this.takeSums();
    diagnosis.forEach((term, k) => {
      this.drawCoefficient(
        transmission.length + k,
        term,
        this.residuals,
        0,
        power / this.noise.sigmaGamma ** 2,
        rng,
      );
    });
    linearPredictor(diagnosis, this.coefficients, transmission.length, this.meanLinked);
  }

  /** The normal conditional of one coefficient in a regression with AR(1) errors. It keeps the residuals up to date. */
  private drawCoefficient(
    index: number,
    { values, prior }: Term,
    residuals: Float64Array,
    rho: number,
    precision: number,
    rng: Rng,
  ): void {
    let curvature = (1 - rho * rho) * values[0] * values[0];
    let slope = (1 - rho * rho) * values[0] * residuals[0];
    for (let t = 1; t < residuals.length; t++) {
      const covariate = values[t] - rho * values[t - 1];
      curvature += covariate * covariate;
      slope += covariate * (residuals[t] - rho * residuals[t - 1]);
    }
    const total = precision * curvature + prior.spread ** -2;
    const pull = precision * slope - (this.coefficients[index] - prior.centre) * prior.spread ** -2;
    const step = pull / total + rng.normal() / Math.sqrt(total);
    this.coefficients[index] += step;
    for (let t = 0; t < residuals.length; t++) residuals[t] -= step * values[t];
  }

  private takeSums(): void {
    const { residuals, course, meanLinked, swings } = this;
    for (let t = 0; t < residuals.length; t++) residuals[t] = course.linked[t] - meanLinked[t];
    this.sums.take(swings, swings.length, residuals);
  }
}
