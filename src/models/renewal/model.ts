import type { Model } from '../contract';
import type { settings } from './info';
import { type Problem, prepare } from './problem';
import { projection } from './projection';
import { sample } from './sampler';
import { drawDirectly } from './weighted';

export const model: Model<typeof settings, Problem> = {
  prepare,
  plan: () => ({ chains: 4, minDraws: 300, maxDraws: 4000, triesDirect: true }),
  drawDirectly,
  sample,
  projection,
};
