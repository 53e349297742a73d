import { dayAt, indexAt } from '../../data/series';
import { drawNegativeBinomial, drawPoisson } from '../../stats/counts';
import { expInto } from '../../stats/fast-math';
import { Rng } from '../../stats/rng';
import { sum } from '../../stats/summary';
import { type Projection, type ProjectionRequest, transmissionFactor } from '../contract';
import { Luck, luckOf, luckVariance } from './chance';
import { datingNotices } from './dating';
import { type Course, Epidemic } from './epidemic';
import { infectiousness, infectiousnessInto, plausibleIntervals } from './generation-interval';
import { drawImportRates } from './imports';
import { LOG_CHANGE, LOG_NOISE, type Problem, SCALES, shockSize, sizePerDay } from './problem';
import { ReAhead } from './re-ahead';

/** Without a population, paths are still held to the world's, so that they stay finite. */
const EVERYONE = 1e10;

/** One draw's infections, local and imported, under that draw's generation interval. */
class Path {
  readonly epidemic: Epidemic;
  readonly all: Float64Array;
  /** From the day before the window. */
  readonly re: Float64Array;
  private readonly rng = new Rng(0);
  interval: Float64Array;
  private readonly intervals: Float64Array[];
  private readonly luck?: Luck;

  constructor(
    private readonly problem: Problem,
    ahead: number,
  ) {
    const { generationMean, generationSd, generationDoubt } = problem.settings;
    this.intervals = plausibleIntervals(generationMean, generationSd, generationDoubt / 100);
    this.interval = problem.interval;
    if (luckOf(problem) > 0) this.luck = new Luck(problem, luckOf(problem));
    this.epidemic = new Epidemic(
      problem,
      ahead,
      Math.max(problem.interval.length, ...this.intervals.map(({ length }) => length)),
    );
    this.all = this.epidemic.infections.slice();
    this.re = this.all.slice();
  }

  /** The reports show how fast infections grow, and not the interval. So another interval changes only Re. */
  set(draw: Float64Array): void {
    const { problem, epidemic, all, re, intervals } = this;
    const { lead, infections } = epidemic;
    const end = lead + problem.days;
    epidemic.setInfections(draw.subarray(SCALES));
    const rng = this.rng.reseed(Math.floor(2 ** 30 * draw[draw.length - 1]));
    this.interval = intervals[rng.integer(intervals.length)];
    all.set(infections);
    for (let t = -lead; problem.imports && t < problem.days; t++)
      all[lead + t] += t < 0 ? problem.imports.before : problem.importedInfections[t];
    infectiousnessInto(all, lead - 1, end, this.interval, re);
    for (let i = lead - 1; i < end; i++) re[i] = infections[i] / re[i];
    const errors = this.luck?.draw(infections.subarray(lead), shockSize(problem, draw), rng);
    if (!errors) return;
    expInto(errors, 0, errors.length, errors);
    for (let t = 0; t < problem.days; t++) re[lead + t] *= errors[t];
  }
}

/** Growth before the window is exponential, so Re there is 1 / Σ w[s] e^(−rs). */
function initialRe({ interval }: Problem, draw: Float64Array): number {
  const shrink = Math.exp(draw[SCALES] - draw[SCALES + 1]);
  return 1 / interval.reduceRight((total, share) => total * shrink + share, 0);
}

export function projection(
  problem: Problem,
  { until, changes }: ProjectionRequest,
): Projection & { course(): Course } {
  const { series, start, days, reports, imports, delayDays, settings } = problem;
  const { step, population, measure } = series;
  const to = start + days - 1;
  const ahead = Math.max(0, until - to);
  const path = new Path(problem, ahead);
  const { epidemic, all } = path;
  const noise = new Rng(0);
  const { infections, lead } = epidemic;
  const factors = Float64Array.from({ length: ahead }, (_, k) => transmissionFactor(changes, to + 1 + k));
  const firstCounted = reports[0].first;
  const firstRe = Math.max(0, firstCounted - delayDays);
  const firstPeriod = indexAt(series, start + firstCounted + step - 1);
  const periods = indexAt(series, to + ahead) - firstPeriod + 1;
  const reported = sum(reports.map(({ count }) => count));
  const depletes = measure.kind === 'count' && population !== undefined && population > reported;
  const susceptible = depletes ? population - reported : Math.max(EVERYONE, 100 * reported);
  const reAhead = new ReAhead(problem, reported);
  const luck = luckOf(problem);
  const notices = [...problem.notices, ...datingNotices(series, delayDays)];
  if (!depletes && measure.kind === 'count') {
    const cause = population === undefined ? 'Without a population' : 'As the counts exceed the population';
    notices.push(`${cause}, the projection ignores that the outbreak runs out of people to infect.`);
  }
  /** Entry k is for the reports of k days after the last fitted one. */
  const importRates = new Float64Array(ahead + delayDays + 1);
  const importedOver = (first: number, rng: Rng): number => {
    let [known, due] = [0, 0];
    for (let t = first; imports && t < first + step; t++) {
      if (t < days) known += imports.daily[t];
      else due += importRates[t + 1 - days];
    }
    return known + (due > 0 ? drawPoisson(rng, due) : 0);
  };
  const readRe = (draw: Float64Array, re: Float64Array): void => {
    path.set(draw);
    for (let t = firstRe; t < days; t++) re[t - firstRe] = path.re[lead + t];
  };

  return {
    from: dayAt(series, firstPeriod),
    to,
    notices,
    concerns: problem.concerns,
    chosen: delayDays > 0 ? { delaySd: problem.delaySd } : undefined,
    parameters: ['weeklyChange', 'reportingNoise', 'initialRe'],
    series: {
      re: { start: start + firstRe, step: 1, length: days + ahead - firstRe },
      cases: { start: dayAt(series, firstPeriod), step, length: periods },
      ...(imports && { growth: { start: to, step: 1, length: 1 } }),
    },
    readParameters(draw, out) {
      out[0] = Math.exp(draw[LOG_CHANGE]);
      out[1] = Math.exp(draw[LOG_NOISE]);
      out[2] = initialRe(problem, draw);
    },
    readRe,
    // Of the draw that was last projected.
    course: () => ({ start: start - lead, lag: delayDays, local: infections, all, interval: path.interval }),
    project(draw, rng, { re, cases, growth }) {
      readRe(draw, re);
      const { interval } = path;
      // A stream of its own, so that no week's noise depends on the horizon.
      noise.reseed(rng.integer(2 ** 30));
      const today = lead + days - 1;
      if (imports) {
        drawImportRates(imports, settings.persistence, rng, importRates);
        growth[0] = path.re[today] + importRates[delayDays] / infectiousness(all, today, interval);
      }
      reAhead.begin(path.re[today - 1], path.re[today], shockSize(problem, draw), rng);
      let left = susceptible;
      for (let t = days, i = lead + days; t < days + ahead; t++, i++) {
        re[t - firstRe] = (reAhead.next(rng) * factors[t - days] * left) / susceptible;
        const expected = re[t - firstRe] * infectiousness(all, i, interval);
        const variance = luckVariance(luck, expected);
        infections[i] = Math.min(
          left,
          expected * Math.exp(Math.sqrt(variance) * rng.normal() - variance / 2),
        );
        all[i] = infections[i] + importRates[t + 1 - days + delayDays];
        left -= infections[i];
      }
      epidemic.count(days, days + ahead);
      const size = sizePerDay(problem, draw) * step;
      for (let k = 0, first = firstCounted; k < periods; k++, first += step) {
        cases[k] =
          drawNegativeBinomial(noise, epidemic.expectedOver(first, first + step - 1), size) +
          importedOver(first, noise);
      }
    },
  };
}
