import type { Model, SamplingPlan } from '../contract';
import { cautions, details } from './details';
import type { settings } from './info';
import { type Problem, prepare } from './problem';
import { projection } from './projection';
import { sample } from './sampler';

/** A large group does not wait long for its last few regions: each is marked by its own convergence. */
function plan({ waves }: Problem): SamplingPlan {
  const regions = waves.length;
  const maxDraws = regions > 100 ? 500 : regions > 45 ? 600 : regions > 10 ? 900 : 3000;
  return { chains: 4, minDraws: regions > 100 ? maxDraws : 400, maxDraws, maxSeconds: 20 + regions };
}

export const model: Model<typeof settings, Problem> = {
  prepare,
  plan,
  sample,
  regions: ({ waves }) => waves.map(({ series }) => series.region),
  projection,
  cautions,
  details,
};
