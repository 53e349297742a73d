import { type Interval, intervalOf } from '../../stats/interval';
import { coefficientsAt } from './draw';
import { LAG, RATE, SIZE } from './likelihood';
import type { Problem } from './problem';

export interface Effect extends Interval {
  covariate: string;
}

/** How far each curve parameter moves for one standard deviation of each covariate. */
export interface Effects {
  /** Whether the effects on size and rate are on their logs, and whether the size is per head. */
  logScale: boolean;
  perCapita: boolean;
  size: Effect[];
  rate: Effect[];
  lag: Effect[];
}

/** They are the same for every region of a fit, whose draws are final by the time that they are asked for. */
const known = new WeakMap<Problem, Effects>();

export function effectsOf(problem: Problem, draws: readonly Float64Array[]): Effects | undefined {
  const { design, waves, cumulative, perCapita } = problem;
  if (design.covariates.length === 0) return undefined;
  // A covariate of unit length has this standard deviation.
  const deviation = 1 / Math.sqrt(waves.length - 1);
  const on = (trait: number): Effect[] =>
    design.covariates.map((covariate, j) => {
      const at = coefficientsAt(problem, trait) + j;
      const values = new Float64Array(draws.length).map((_, k) => draws[k][at] * deviation);
      return { covariate, ...intervalOf(values) };
    });
  const effects = known.get(problem) ?? {
    logScale: !cumulative,
    perCapita,
    size: on(SIZE),
    rate: on(RATE),
    lag: on(LAG),
  };
  known.set(problem, effects);
  return effects;
}
