// In a large group that is held in place, the means and spreads are known far better than any one region's curve.
// So short chains settle them, and then each region is sampled alone, under each of their draws in turn.
import type { Posterior } from '../contract';
import { designOf } from './design';
import { readGroup } from './draw';
import { isAnchored, type Problem, waveIndex } from './problem';

const FEWEST_REGIONS = 60;

/** In sweeps. It ends just before the 200th, whose adaptation no draw would use. */
export const GROUP_STAGE = { chains: 2, warmUp: 158, draws: 40 };
export const REGION_CHAINS = 4;

/** Covariates' effects can each rest on a few regions, and the paper's likelihood has an error that all share. */
export function hasTwoStages(problem: Problem): boolean {
  const { waves, variant, cumulative } = problem;
  return waves.length >= FEWEST_REGIONS && variant === 'pooled' && !cumulative && isAnchored(problem);
}

/** Each chain gets a stretch of its own of the group's draws, so a group that has not settled shows in R-hat. */
export function refine(problem: Problem, region: string, { draws }: Posterior): Problem {
  const index = waveIndex(problem, region);
  const wave = problem.waves[index];
  const stretch = draws.length / REGION_CHAINS;
  return {
    ...problem,
    waves: [wave],
    exposures: [problem.exposures[index]],
    design: designOf([wave.series], false),
    given: Array.from({ length: REGION_CHAINS }, (_, chain) =>
      draws.slice(chain * stretch, (chain + 1) * stretch).map((draw) => readGroup(problem, draw)),
    ),
  };
}
