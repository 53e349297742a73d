import type { Target } from '../../inference/target';
import { logGamma } from '../../stats/special';
import type { Prior } from '../priors';
import { Epidemic } from './epidemic';
import { SEED_GROWTH } from './imports';
import {
  completenessAt,
  LOG_CHANGE,
  LOG_NOISE,
  type Problem,
  SCALES,
  SEED_DAYS,
  sharedDoubt,
  shockSize,
  sizeOf,
  sizePerDay,
} from './problem';

function logNormalKernel(logValue: number, { centre, spread }: Prior): number {
  return -0.5 * ((logValue - Math.log(centre)) / spread) ** 2;
}

/**
 * The posterior of the latent vector given the two scales. It is written in log infections and not in
 * log Re: the map between them is triangular with a unit diagonal, and each day then touches only its
 * neighbours, where a change in Re would move every later day.
 */
export class Density implements Target {
  readonly dimension: number;
  readonly epidemic: Epidemic;
  /** Set these before asking for the density. */
  readonly scales = new Float64Array(SCALES);
  private readonly byLogRe: Float64Array;
  private readonly byInfections: Float64Array;

  constructor(readonly problem: Problem) {
    this.dimension = problem.dimension;
    this.epidemic = new Epidemic(problem);
    this.byLogRe = this.epidemic.infections.slice();
    this.byInfections = this.epidemic.infections.slice();
  }

  logDensity(latent: Float64Array, gradient: Float64Array): number {
    const { byInfections } = this;
    const { infections, lead } = this.epidemic;
    this.epidemic.set(latent);
    gradient.fill(0);
    byInfections.fill(0);
    const total =
      this.seeding(latent, gradient) + this.transmission(gradient) + this.reporting(latent, gradient);
    for (let t = 0; t < this.problem.days; t++) {
      gradient[SEED_DAYS + t] += byInfections[lead + t] * infections[lead + t];
    }
    // k days before the last seed day, log I = k latent[0] + (1 − k) latent[1].
    for (let k = 0; k < lead; k++) {
      const byLog = byInfections[lead - 1 - k] * infections[lead - 1 - k];
      gradient[0] += k * byLog;
      gradient[1] += (1 - k) * byLog;
    }
    return total;
  }

  /** The same without its gradient. */
  valueAt(latent: Float64Array): number {
    this.epidemic.set(latent);
    return this.seeding(latent) + this.transmission() + this.reporting(latent);
  }

  /** The terms of the joint density that depend on the scales alone. */
  logScaleTerms(): number {
    const { problem, scales } = this;
    const perDay = sizePerDay(problem, scales);
    let total =
      logNormalKernel(scales[LOG_CHANGE], problem.settings.weeklyChange) +
      logNormalKernel(scales[LOG_NOISE], problem.settings.reportingNoise) -
      problem.days * scales[LOG_CHANGE];
    let size = 0;
    let bySize = 0;
    for (const report of problem.reports) {
      if (size !== sizeOf(report, perDay)) {
        size = sizeOf(report, perDay);
        bySize = size * Math.log(size) - logGamma(size);
      }
      total += logGamma(report.count + size) + bySize;
    }
    return total;
  }

  private seeding(latent: Float64Array, gradient?: Float64Array): number {
    const prior = this.problem.imports?.seedPrior;
    if (!prior) return 0;
    const growth = latent[1] - latent[0];
    const pull = growth / SEED_GROWTH ** 2;
    if (gradient) {
      gradient[0] += pull;
      gradient[1] -= pull + (latent[1] - Math.log(prior.centre)) / prior.spread ** 2;
    }
    return logNormalKernel(latent[1], prior) - 0.5 * pull * growth;
  }

  private transmission(gradient?: Float64Array): number {
    const { byLogRe, byInfections, problem } = this;
    const { logRe, pressure, lead } = this.epidemic;
    const { days, interval, calm } = problem;
    const { lag1, lag2 } = problem.drift;
    const { initialRe } = problem.settings;
    const precision = shockSize(problem, this.scales) ** -2;
    let total = logNormalKernel(logRe[lead - 1], initialRe);
    if (gradient) byLogRe.fill(0);
    for (let i = lead; i < lead + days; i++) {
      const shock = logRe[i] - lag1 * logRe[i - 1] - lag2 * logRe[i - 2];
      const pull = precision * calm[i - lead] * shock;
      total -= 0.5 * pull * shock;
      if (!gradient) continue;
      byLogRe[i] -= pull;
      byLogRe[i - 1] += lag1 * pull;
      byLogRe[i - 2] += lag2 * pull;
    }
    if (!gradient) return total;
    byLogRe[lead - 1] +=
      byLogRe[lead - 2] - (logRe[lead - 1] - Math.log(initialRe.centre)) / initialRe.spread ** 2;
    for (let i = lead - 1; i < lead + days; i++) {
      gradient[SEED_DAYS + i - lead] += byLogRe[i];
      const byPressure = -byLogRe[i] / pressure[i];
      for (let s = 1; s < lead; s++) byInfections[i - s] += byPressure * interval[s];
    }
    return total;
  }

  private reporting(latent: Float64Array, gradient?: Float64Array): number {
    const { epidemic, problem, byInfections } = this;
    const { reports, weekdays, border: effects, settings, delay, late } = problem;
    const { lead, weekday, counted } = epidemic;
    const perDay = sizePerDay(problem, this.scales);
    const lateness = late ? latent[effects + weekdays] : 0;
    let total = -0.5 * lateness * lateness;
    let byLateness = -lateness;
    for (let k = 0; k < reports.length; k++) {
      const report = reports[k];
      const { first, last, count } = report;
      const size = sizeOf(report, perDay);
      const completeness = completenessAt(report, lateness);
      const mean = completeness * epidemic.expectedOver(first, last);
      total += count * Math.log(mean) - (count + size) * Math.log(mean + size);
      if (!gradient) continue;
      const byMean = count / mean - (count + size) / (mean + size);
      byLateness += byMean * mean * sharedDoubt(report);
      for (let t = first; t <= last; t++) {
        const byCounted = byMean * completeness * weekday[t % 7];
        for (let s = 0; s < delay.length; s++) byInfections[lead + t - s] += byCounted * delay[s];
        if (weekdays) gradient[effects + (t % 7)] += byCounted * counted[lead + t];
      }
    }
    if (late && gradient) gradient[effects + weekdays] = byLateness;
    for (let i = effects; i < effects + weekdays; i++) {
      const pull = latent[i] * (100 / settings.weekdayEffect) ** 2;
      total -= 0.5 * pull * latent[i];
      if (gradient) gradient[i] -= pull;
    }
    return total;
  }
}
