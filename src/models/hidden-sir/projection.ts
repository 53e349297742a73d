import { drawPoisson } from '../../stats/counts';
import type { Rng } from '../../stats/rng';
import { type Projection, type ProjectionRequest, transmissionFactor } from '../contract';
import type { Problem } from './problem';
import { Sir } from './sir';

/** A draw is β, γ and I₀. */
export function buildProjection(problem: Problem, { until, changes }: ProjectionRequest): Projection {
  const { from, cases, removed0, settings } = problem;
  const fitted = cases.length;
  const grid = { start: from, step: 1, length: Math.max(fitted, until - from) + 1 };
  const factors = Float64Array.from({ length: grid.length }, (_, day) =>
    day > fitted ? transmissionFactor(changes, from + day) : 1,
  );
  const confirmedAreInfectious = Number(settings.structure === 'conventional');
  const sir = new Sir(problem.population);
  const infectious = new Float64Array(grid.length);
  const confirmed = new Float64Array(grid.length);
  const residuals = new Float64Array(fitted);

  const solve = (draw: Float64Array, days: number, re: Float64Array): void => {
    sir.start(draw[0], draw[1], draw[2], removed0);
    for (let day = 0; day < days; day++) {
      sir.beta = draw[0] * factors[day];
      if (day > 0) sir.advanceDay();
      re[day] = (sir.beta * sir.susceptibleShare) / sir.gamma;
      infectious[day] = sir.infectious;
      confirmed[day] = sir.removed + confirmedAreInfectious * sir.infectious;
    }
  };

  /** Equation 7: the curve's daily rise, plus an error drawn from those that this draw made on the fitted days. */
  const report = (rng: Rng, reports: Float64Array): void => {
    for (let day = 0; day < fitted; day++)
      residuals[day] = cases[day] - (confirmed[day + 1] - confirmed[day]);
    const repeated = residuals[rng.integer(fitted)];
    // Reports are whole and never negative. What that adds or takes is carried on, which keeps totals unbiased.
    const offset = rng.uniform();
    let carried = 0;

    for (let day = 1; day < grid.length; day++) {
      const rise = Math.max(0, confirmed[day] - confirmed[day - 1]);
      if (settings.noise === 'poisson') {
        reports[day - 1] = drawPoisson(rng, rise);
        continue;
      }
      const error = settings.noise === 'repeated' ? repeated : residuals[rng.integer(fitted)];
      if (day <= fitted + 1) carried = offset;
      carried += rise + error;
      reports[day - 1] = Math.max(0, Math.floor(carried));
      carried -= reports[day - 1];
    }
  };

  return {
    from,
    to: from + fitted,
    notices: problem.notices,
    parameters: ['beta', 'gamma', 'r0', 'initialInfectious'],
    series: {
      re: grid,
      cases: { ...grid, start: from + 1, length: grid.length - 1 },
      cumulative: grid,
      infectious: grid,
    },
    readParameters(draw, out) {
      out[0] = draw[0];
      out[1] = draw[1];
      out[2] = draw[0] / draw[1];
      out[3] = draw[2];
    },
    readRe: (draw, out) => solve(draw, fitted + 1, out),
    project(draw, rng, out) {
      solve(draw, grid.length, out.re);
      report(rng, out.cases);
      out.infectious.set(infectious);
      const { cumulative } = out;
      cumulative.set(confirmed);
      let total = problem.total;
      for (let day = fitted + 1; day < grid.length; day++) {
        total += out.cases[day - 1];
        cumulative[day] = total;
      }
    },
  };
}
