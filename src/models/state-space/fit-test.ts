import { normalQuantile } from '../../stats/normal-quantile';
import { chiSquaredQuantile } from './chi-squared';
import { DrawLayout } from './draw';
import { linearPredictor, type Problem } from './problem';

const BINS = 5;
const MOST_DRAWS = 1000;
const CRITICAL = chiSquaredQuantile(0.95);

export interface FitTest {
  /** The statistic ω in each draw, sorted. Under a good fit it is χ² with 4 degrees of freedom. */
  statistics: Float64Array;
  /** The share of draws beyond the 95% point: about 0.05 under a good fit. */
  exceeding: number;
}

/** The Bayesian χ² test (Johnson 2004), on whether the linked diagnosis rates are normal as the model says. */
export function chiSquaredTest(problem: Problem, draws: Float64Array[]): FitTest {
  const { days, reports, link, diagnosis } = problem;
  const layout = new DrawLayout(problem);
  const cuts = Array.from({ length: BINS - 1 }, (_, k) => normalQuantile((k + 1) / BINS));
  const counts = new Int32Array(BINS);
  const predicted = new Float64Array(days);
  const count = Math.min(MOST_DRAWS, draws.length);
  const statistics = new Float64Array(count).map((_, k) => {
    const draw = draws[Math.floor((k * draws.length) / count)];
    const stay = 1 - 1 / draw[layout.period];
    counts.fill(0);
    linearPredictor(diagnosis, draw, layout.eta, predicted);
    for (let t = 0; t < days; t++) {
      const linked = link.apply(reports[t] / (stay * draw[layout.undocumented + t]));
      const z = (linked - predicted[t]) / draw[layout.sigmaGamma];
      let bin = 0;
      for (let c = 0; c < cuts.length; c++) bin += Number(z > cuts[c]);
      counts[bin]++;
    }
    return counts.reduce((total, seen) => total + (seen - days / BINS) ** 2 / (days / BINS), 0);
  });
  return {
    statistics: statistics.sort(),
    exceeding: statistics.filter((value) => value > CRITICAL).length / count,
  };
}
