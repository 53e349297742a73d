import type { Model } from '../contract';
import type { settings } from './info';
import { type Problem, prepare } from './problem';
import { projection } from './projection';
import { sample } from './sampler';

export const model: Model<typeof settings, Problem> = {
  prepare,
  plan: () => ({ chains: 4, minDraws: 300, maxDraws: 4000 }),
  sample,
  projection,
};
