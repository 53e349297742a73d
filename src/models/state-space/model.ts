import type { Model } from '../contract';
import { chiSquaredTest, type FitTest } from './fit-test';
import type { settings } from './info';
import { type Problem, prepareProblem } from './problem';
import { projectionOf } from './projection';
import { sampleWithNuts } from './sampler';
import { type SwapRate, sampleWithTempering, swapRates } from './tempered';

export interface StateSpaceDetails {
  fitTest: FitTest;
  /** With the tempered sampler only. */
  swaps?: SwapRate[];
}

export const model: Model<typeof settings, Problem> = {
  prepare: prepareProblem,
  plan: ({ tempered }) =>
    tempered
      ? { chains: 2, minDraws: 1000, maxDraws: 12_000, maxSeconds: 400 }
      : { chains: 4, minDraws: 550, maxDraws: 6000 },
  sample: (problem, chain) => (problem.tempered ? sampleWithTempering : sampleWithNuts)(problem, chain),
  projection: projectionOf,
  details: (problem, _, { draws, stats }): StateSpaceDetails => ({
    fitTest: chiSquaredTest(problem, draws),
    swaps: problem.tempered ? swapRates(stats) : undefined,
  }),
};
