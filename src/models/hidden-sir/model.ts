import { sampleNuts } from '../../inference/adaptive-nuts';
import { mean, sum } from '../../stats/summary';
import { type Model, Refusal } from '../contract';
import type { settings } from './info';
import { findMode, type Laplace, WhitenedAtMode } from './laplace';
import { FASTEST_RATE, SirPosterior } from './posterior';
import { buildProblem, type Problem } from './problem';
import { buildProjection } from './projection';

/** With this many cases expected on day 0 the whitened posterior is all but normal, and only a step size is tuned. */
const NORMAL_FROM = 30;
const NEAR_NORMAL = { warmup: 40, metric: 'none', maxDepth: 7 } as const;
const SKEWED = { warmup: 150, metric: 'dense', targetAcceptance: 0.9, maxDepth: 7 } as const;

interface Prepared extends Problem {
  laplace: Laplace;
}

/** From the exponential curve through the means of the window's halves, or failing that from a level one. */
function locate(problem: Problem): Laplace {
  const { cases, removals } = problem;
  const posterior = new SirPosterior(problem);
  const half = Math.floor(cases.length / 2);
  const slope = Math.log((mean(cases.subarray(half)) + 0.1) / (mean(cases.subarray(0, half)) + 0.1)) / half;
  for (const growth of [slope, 0]) {
    const firstDay = sum(removals) / sum(removals.map((_, day) => Math.exp(growth * (day + 0.5))));
    const laplace = findMode(posterior, posterior.positionFor(growth, firstDay));
    // A long window that holds a peak can push the rates to their limit, to make the peak out of immunity.
    if (laplace && Math.max(...posterior.toNatural(laplace.mode).subarray(0, 2)) < 0.8 * FASTEST_RATE)
      return laplace;
  }
  throw new Refusal('No epidemic curve with constant rates comes near these counts. Try fitting fewer days.');
}

export const model: Model<typeof settings, Prepared> = {
  prepare(input) {
    const problem = buildProblem(input);
    return { ...problem, laplace: locate(problem) };
  },

  plan: () => ({ chains: 4, minDraws: 350, maxDraws: 4000, maxSeconds: 5 }),

  *sample(problem, { rng, stats }) {
    const posterior = new SirPosterior(problem);
    const target = new WhitenedAtMode(posterior, problem.laplace);
    // Chains start wider than the posterior, so that R-hat can tell if they stay apart.
    const start = new Float64Array(target.dimension).map(() => 2 * rng.normal());
    const gradient = new Float64Array(target.dimension);
    while (!(target.logDensity(start, gradient) > problem.laplace.logDensity - 30)) {
      for (let i = 0; i < start.length; i++) start[i] /= 2;
    }
    const chain = sampleNuts(
      target,
      start,
      rng,
      problem.initial.mean < NORMAL_FROM ? SKEWED : NEAR_NORMAL,
      stats,
    );
    for (;;) {
      const z = chain.next().value;
      yield z && posterior.toNatural(target.toPosition(z));
    }
  },

  projection: buildProjection,
};
