import type { Grove } from '../../stats/forest';
import type { Posterior } from '../contract';
import { linesOf } from './lines';
import { type Problem, regionIndex } from './problem';
import type { Region } from './region';
import { Simulation } from './simulation';

/** A rarer rising line lies outside the 95% band. */
const NOTABLE_SHARE = 0.025;

export function cautions(problem: Problem, name: string, { draws, parts }: Posterior<Grove>): string[] {
  const index = regionIndex(problem, name);
  const region = problem.regions[index];
  const rising = draws.filter((draw) => linesOf(draw, index)[1] >= 0).length / draws.length;
  return [
    ...runawayNotices(region, rising),
    ...deathNotices(new Simulation(problem, parts, index, region.totals.length + 1)),
  ];
}

function runawayNotices({ population }: Region, share: number): string[] {
  if (share < NOTABLE_SHARE) return [];
  const limit = population === undefined ? 'nothing' : 'only the size of the population';
  return [
    `Growth is not slowing in ${Math.round(100 * share)}% of the simulations. In those, ${limit} limits cases, so trust the projection less the further it runs.`,
  ];
}

function deathNotices({ deathModel }: Simulation): string[] {
  const cap = deathModel?.exceededCap();
  if (cap === undefined) return [];
  return [
    `Recent deaths are above the cap of ${Number((100 * cap).toPrecision(3))}% of cases, so projected deaths may be too low. The cap is a setting.`,
  ];
}
