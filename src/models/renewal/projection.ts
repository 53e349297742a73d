import { dayAt, indexAt } from '../../data/series';
import { drawNegativeBinomial } from '../../stats/counts';
import { type Projection, type ProjectionRequest, transmissionFactor } from '../contract';
import { Epidemic } from './epidemic';
import { infectiousness } from './generation-interval';
import { LOG_CHANGE, LOG_NOISE, type Problem, SCALES, shockSize, sizePerDay } from './problem';

/** Without a population, paths are still held to the world's, so that they stay finite. */
const EVERYONE = 1e10;

export function projection(problem: Problem, { until, changes }: ProjectionRequest): Projection {
  const { series, start, days, interval, drift, reports } = problem;
  const { step, population } = series;
  const to = start + days - 1;
  const ahead = Math.max(0, until - to);
  const epidemic = new Epidemic(problem, ahead);
  const { infections, logRe, lead } = epidemic;
  const factors = Float64Array.from({ length: ahead }, (_, k) => transmissionFactor(changes, to + 1 + k));
  const firstPeriod = indexAt(series, start + step - 1);
  const periods = indexAt(series, to + ahead) - firstPeriod + 1;
  const reported = reports.reduce((total, { count }) => total + count, 0);
  const depletes = population !== undefined && population > reported;
  const susceptible = depletes ? population - reported : Math.max(EVERYONE, 100 * reported);
  const largestShock = (problem.settings.changeAhead / 100) * drift.shockPerChange;
  const notices = [...problem.notices];
  if (!depletes) {
    const cause = population === undefined ? 'Without a population' : 'As the counts exceed the population';
    notices.push(`${cause}, the projection ignores that the outbreak runs out of people to infect.`);
  }
  const readRe = (draw: Float64Array, re: Float64Array): void => {
    epidemic.set(draw.subarray(SCALES));
    for (let t = 0; t < days; t++) re[t] = Math.exp(logRe[lead + t]);
  };

  return {
    from: dayAt(series, firstPeriod),
    to,
    notices,
    parameters: ['weeklyChange', 'reportingNoise', 'initialRe'],
    series: {
      re: { start, step: 1, length: days + ahead },
      cases: { start: dayAt(series, firstPeriod), step, length: periods },
    },
    readParameters(draw, out) {
      out[0] = Math.exp(draw[LOG_CHANGE]);
      out[1] = Math.exp(draw[LOG_NOISE]);
      epidemic.set(draw.subarray(SCALES));
      out[2] = Math.exp(logRe[lead - 1]);
    },
    readRe,
    project(draw, rng, { re, cases }) {
      readRe(draw, re);
      const shock = Math.min(shockSize(problem, draw), largestShock);
      let left = susceptible;
      for (let t = days, i = lead + days; t < days + ahead; t++, i++) {
        logRe[i] = drift.lag1 * logRe[i - 1] + drift.lag2 * logRe[i - 2] + shock * rng.normal();
        re[t] = (Math.exp(logRe[i]) * factors[t - days] * left) / susceptible;
        infections[i] = Math.min(left, re[t] * infectiousness(infections, i, interval));
        left -= infections[i];
      }
      const size = sizePerDay(problem, draw) * step;
      for (let k = 0; k < periods; k++) {
        cases[k] = drawNegativeBinomial(rng, epidemic.expectedOver(k * step, (k + 1) * step - 1), size);
      }
    },
  };
}
