import type { Model, SamplingPlan } from '../contract';
import { cautions, details } from './details';
import type { settings } from './info';
import { type Problem, prepare } from './problem';
import { projection } from './projection';
import { sample } from './sampler';

/** A large group does not wait long for its last few regions: each is marked by its own convergence. */
function plan({ waves }: Problem): SamplingPlan {
  const maxDraws = waves.length > 100 ? 600 : waves.length > 10 ? 900 : 3000;
  return {
    chains: 4,
    minDraws: waves.length > 100 ? maxDraws : 400,
    maxDraws,
    maxSeconds: 20 + waves.length,
  };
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
