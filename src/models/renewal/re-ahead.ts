import type { Rng } from '../../stats/rng';
import type { Problem } from './problem';

/** In standard deviations of the prior on Re, and how many reported cases earn each further 1. */
const CEILING = { deviations: 2.5, casesPerRe: 20 };

/**
 * Explosive growth does not last: a cluster runs out, tests catch up, or people react. Each unit of weekly log growth
 * beyond `from` adds `strength` times the usual pull towards an Re of 1, on average over the paths. That builds up over
 * `days`, as next week's cases are mostly infected already. A daily pull beyond `most` would make Re swing.
 */
const BRAKE = { from: 0.5, strength: 8, days: 10, most: 0.25 };

/** One path's Re after the last fitted day, before any scenario. */
export class ReAhead {
  private readonly mostRe: number;
  private logRe = 0;
  private logReBefore = 0;
  private shock = 0;
  private settling = 0;
  private brake = 0;
  private days = 0;

  constructor(
    private readonly problem: Problem,
    reported: number,
  ) {
    // A few cases found together can imply any Re. Only many can support one that is far beyond the prior.
    const { centre, spread } = problem.settings.initialRe;
    this.mostRe = centre * Math.exp(CEILING.deviations * spread) + reported / CEILING.casesPerRe;
  }

  begin(reBefore: number, re: number, fittedShock: number, rng: Rng): void {
    const { drift, settings } = this.problem;
    const pull = 1 - drift.lag1 - drift.lag2;
    const change = settings.changeAhead / 100;
    this.days = 0;
    this.logReBefore = Math.log(reBefore);
    this.logRe = Math.log(re);
    this.shock = Math.min(fittedShock, change * drift.shockPerChange);
    // Transmission settles near an Re of 1, and not exactly there.
    this.settling = pull * change * rng.normal();
    // Exponential, so that in some paths hardly anything checks the growth.
    this.brake = -pull * BRAKE.strength * Math.log(rng.uniform());
  }

  next(rng: Rng): number {
    const { drift, settings } = this.problem;
    const { logRe, logReBefore } = this;
    const excess = Math.max(0, (7 * logRe) / settings.generationMean - BRAKE.from);
    const kept =
      drift.lag1 - Math.min(BRAKE.most, this.brake * excess * Math.min(1, ++this.days / BRAKE.days));
    this.logReBefore = logRe;
    this.logRe = kept * logRe + drift.lag2 * logReBefore + this.settling + this.shock * rng.normal();
    return Math.min(this.mostRe, Math.exp(this.logRe));
  }
}
