import type { Day } from '../../data/days';
import type { Intervention } from '../../data/series';
import { type Grove, outOfBag } from '../../stats/forest';
import { quantileSorted } from '../../stats/summary';
import type { Posterior } from '../contract';
import { type DeathTable, LAGS } from './death-table';
import { linesOf, logVelocityAt } from './lines';
import { type Problem, regionIndex } from './problem';

const LINE_DRAWS = 500;

export interface ForestDetails {
  trees: number;
  rows: number;
  /** Out of bag. Absent if deaths never vary. */
  rSquared?: number;
  /** The rise in mean squared error when a predictor is shuffled, greatest first. `lag` marks earlier cases. */
  importance: { name: string; lag?: number; value: number }[];
}

/** The arrays cover the fitted days, from `start`. Velocities are per day. */
export interface VelocityDetails {
  start: Day;
  /** The spline's. It is 0 on a day that was left out because the total did not grow. */
  velocity: Float64Array;
  line: { q025: Float64Array; median: Float64Array; q975: Float64Array };
  intervention?: Intervention;
  /** The regions that were fitted together. */
  regions: string[];
  forest?: ForestDetails;
}

export function details(problem: Problem, name: string, { draws, parts }: Posterior<Grove>): VelocityDetails {
  const index = regionIndex(problem, name);
  const region = problem.regions[index];
  const stride = Math.ceil(draws.length / LINE_DRAWS);
  const some = draws.filter((_, k) => k % stride === 0).map((draw) => linesOf(draw, index));
  const byDay = Array.from(region.totals, (_, i) =>
    new Float64Array(some.map((lines) => logVelocityAt(lines, region, i + 1))).sort(),
  );
  const at = (probability: number): Float64Array =>
    Float64Array.from(byDay, (sorted) => Math.exp(quantileSorted(sorted, probability)));
  return {
    start: region.from,
    velocity: region.logVelocity.map((value) => Math.exp(value) || 0),
    line: { q025: at(0.025), median: at(0.5), q975: at(0.975) },
    intervention: region.intervention,
    regions: problem.regions.map((member) => member.name),
    forest: region.deaths && problem.deathTable && forestDetails(problem.deathTable, parts),
  };
}

function forestDetails(table: DeathTable, groves: Grove[]): ForestDetails {
  const { rSquared, importance } = outOfBag(table, groves);
  return {
    trees: groves.reduce((count, grove) => count + grove.trees.length, 0),
    rows: table.targets.length,
    rSquared,
    importance: Array.from(importance, (value, feature) =>
      feature < LAGS
        ? { name: `lag${feature + 1}`, lag: feature + 1, value }
        : { name: table.covariates[feature - LAGS].name, value },
    ).sort((a, b) => b.value - a.value),
  };
}
