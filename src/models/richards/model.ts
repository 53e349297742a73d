import type { Model, SamplingPlan } from '../contract';
import { cautions, details } from './details';
import type { settings } from './info';
import { type Problem, prepare } from './problem';
import { projection } from './projection';
import { sample } from './sampler';
import { GROUP_STAGE, hasTwoStages, REGION_CHAINS, refine } from './two-stages';

/** A large group does not wait long for its last few regions: each is marked by its own convergence. */
function plan(problem: Problem): SamplingPlan {
  if (problem.given) return { chains: REGION_CHAINS, minDraws: 400, maxDraws: 1350 };
  const regions = problem.waves.length;
  const maxSeconds = 20 + regions;
  const { chains, draws } = GROUP_STAGE;
  if (hasTwoStages(problem)) return { chains, minDraws: draws, maxDraws: draws, refines: true, maxSeconds };
  const maxDraws = regions > 100 ? 500 : regions > 45 ? 600 : regions > 10 ? 900 : 3000;
  return { chains: 4, minDraws: regions > 100 ? maxDraws : 400, maxDraws, maxSeconds };
}

export const model: Model<typeof settings, Problem> = {
  prepare,
  plan,
  sample,
  refine,
  regions: ({ waves }) => waves.map(({ series }) => series.region),
  projection,
  cautions,
  details,
};
