import type { Grove } from '../../stats/forest';
import type { Grid, Projection, ProjectionRequest } from '../contract';
import { linesOf } from './lines';
import { type Problem, regionIndex } from './problem';
import { Simulation } from './simulation';
import { GROVES } from './train';

const TOO_SURE =
  'The ranges assume that growth keeps to its present trend. On past data they have been too narrow.';

export function projection(problem: Problem, request: ProjectionRequest, groves: Grove[]): Projection {
  const index = regionIndex(problem, request.region);
  const region = problem.regions[index];
  const { from, to } = region;
  const grid: Grid = { start: from, step: 1, length: Math.max(to + 1, request.until) - from + 1 };
  // Until the forest has grown, a preview has no deaths.
  const grown = groves.filter(Boolean).length === GROVES ? groves : undefined;
  // Convergence checks ask for every region's projection, but only to read its parameters.
  let simulation: Simulation | undefined;
  return {
    from,
    to,
    notices: [...region.notices, ...problem.notices, TOO_SURE],
    parameters: ['intercept', 'slope'],
    series: {
      cases: grid,
      active: grid,
      ...(region.deaths && (grown || !problem.deathTable) && { deaths: grid }),
    },
    readParameters: (draw, out) => out.set(linesOf(draw, index).subarray(0, 2)),
    project(draw, rng, out) {
      simulation ??= new Simulation(problem, grown, index, grid.length);
      simulation.run(draw, rng, out);
    },
  };
}
