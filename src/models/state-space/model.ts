import type { Model } from '../contract';
import type { settings } from './info';
import { type Problem, prepareProblem } from './problem';
import { projectionOf } from './projection';
import { sampleWithNuts } from './sampler';

export const model: Model<typeof settings, Problem> = {
  prepare: prepareProblem,
  plan: () => ({ chains: 4, minDraws: 500, maxDraws: 6000 }),
  sample: sampleWithNuts,
  projection: projectionOf,
};
