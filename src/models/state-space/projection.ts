import type { Rng } from '../../stats/rng';
import { type Projection, type ProjectionRequest, transmissionFactor } from '../contract';
import { DrawLayout, newInfections, predictorAt } from './draw';
import { initialDocumented, type Problem } from './problem';

/** Model day t is dated day 0 + t, and its diagnoses are the report of the day after. */
export function projectionOf(problem: Problem, { until, changes }: ProjectionRequest): Projection {
  const { dayZero, days, reports, perPerson, link, transmission, diagnosis } = problem;
  const layout = new DrawLayout(problem);
  const length = Math.max(days, until - dayZero) + 1;
  const grid = { start: dayZero, step: 1, length };
  const factors = Float64Array.from({ length }, (_, t) => transmissionFactor(changes, dayZero + t));
  const coefficients = [...transmission, ...diagnosis].map(({ name }) => name);

  function readRe(draw: Float64Array, out: Float64Array): void {
    for (let t = 0; t <= days; t++) out[t] = draw[layout.re + t];
  }

  /** Equation 4, with the reports as seen up to day T and as drawn after it. */
  function project(draw: Float64Array, rng: Rng, out: Record<string, Float64Array>): void {
    const { re, cases, undocumented, documented } = out;
    const period = draw[layout.period];
    const stay = 1 - 1 / period;
    const rho = draw[layout.rho];
    const innovation = draw[layout.sigmaBeta] * Math.sqrt(1 - rho * rho);
    let swing = draw[layout.swing];
    let share = draw[layout.susceptible];
    readRe(draw, re);
    for (let t = 0; t <= days; t++) undocumented[t] = draw[layout.undocumented + t];
    documented[0] = initialDocumented(problem, stay);

    for (let t = 0; t < length - 1; t++) {
      const linked = predictorAt(diagnosis, t, draw, layout.eta) + draw[layout.sigmaGamma] * rng.normal();
      cases[t] = link.invert(linked) * stay * undocumented[t];
      documented[t + 1] = stay * documented[t] + (t < days ? reports[t] : cases[t]);
      if (t < days) continue;

      const infected = newInfections(re[t] / period, share, undocumented[t] + documented[t], perPerson);
      undocumented[t + 1] = stay * undocumented[t] + infected - cases[t];
      share = Math.max(0, share - infected * perPerson);
      swing = rho * swing + innovation * rng.normal();
      re[t + 1] =
        period * share * Math.exp(predictorAt(transmission, t + 1, draw, layout.mu) + swing) * factors[t + 1];
    }
  }

  return {
    from: dayZero,
    to: dayZero + days,
    notices: problem.notices,
    chosen: problem.chosen,
    parameters: [
      'infectiousPeriod',
      'undocumentedRatio0',
      'sigmaBeta',
      'rho',
      'sigmaGamma',
      'startingRe',
      ...coefficients,
    ],
    series: {
      re: grid,
      cases: { ...grid, start: dayZero + 1, length: length - 1 },
      undocumented: grid,
      documented: grid,
    },
    readParameters(draw, out) {
      for (let k = 0; k <= layout.sigmaGamma; k++) out[k] = draw[k];
      out[5] = problem.typicalPeriod * Math.exp(draw[layout.mu]);
      for (let k = 0; k < coefficients.length; k++) out[6 + k] = draw[layout.mu + k];
    },
    readRe,
    project,
  };
}
