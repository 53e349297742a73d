// In a small outbreak, infections stray from Re Λ by luck. The fit follows what happened, so Re is less sure than it.
import { isSevereOutcome } from '../../data/measures';
import { BorderedBand } from '../../stats/bordered-band';
import type { Rng } from '../../stats/rng';
import type { Problem } from './problem';

/** The rest of the luck is in the fit already, as noise in the reports. Set so that simulated ranges cover. */
const UNSEEN_SHARE = 0.5;

/** The variance of a day's infections per infection expected, or 0 where luck can be ignored. */
export function luckOf({ series: { measure }, settings }: Problem): number {
  // Infections outnumber severe outcomes so far that luck in them is slight, however few are reported.
  return measure.kind === 'count' && !isSevereOutcome(measure)
    ? UNSEEN_SHARE * (1 + 1 / settings.dispersion)
    : 0;
}

/** The variance of a day's log infections about their mean. The cushion keeps it finite as an outbreak dies out. */
export function luckVariance(luck: number, infections: number): number {
  return Math.log1p(luck / (infections + 1));
}

/**
 * Each day's log(I / Λ) is log Re plus independent luck with variance V. Under the drift's precision Q, that leaves
 * log Re with the precision Q + V⁻¹, which is banded.
 */
export class Luck {
  private readonly precision: BorderedBand;
  private readonly error: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly luck: number,
  ) {
    this.precision = new BorderedBand(problem.days, 3);
    this.error = new Float64Array(problem.days);
  }

  /** One draw of what log Re differs by from the fitted ratio, by day. The next call overwrites it. */
  draw(infections: Float64Array, shock: number, rng: Rng): Float64Array {
    const { precision, error, luck } = this;
    const { days, drift, calm, settings } = this.problem;
    const slopes = [-drift.lag2, -drift.lag1, 1];
    precision.clear();
    precision.add(0, 0, settings.initialRe.spread ** -2);
    precision.addOuter([0, 1], [-1, 1], calm[1] / shock ** 2);
    for (let t = 0; t < days; t++) {
      precision.add(t, t, 1 / luckVariance(luck, infections[t]));
      for (let i = 0; t >= 2 && i < 3; i++)
        for (let j = 0; j <= i; j++)
          precision.add(t - 2 + i, t - 2 + j, (calm[t] / shock ** 2) * slopes[i] * slopes[j]);
      error[t] = rng.normal();
    }
    precision.factor();
    precision.solveLowerTransposed(error);
    return error;
  }
}
