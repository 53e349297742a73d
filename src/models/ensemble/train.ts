import { clamp } from '../../stats/special';
import { mean } from '../../stats/summary';
import type { Work } from '../contract';
import { DRAWS } from './draws';
import { ErrorShape } from './error-shape';
import { Forecaster } from './forecaster';
import type { Outlook } from './horizon';
import { MEMBERS } from './members';
import { goingOwnWay } from './own-way';
import type { Seasonality } from './prior/correct';
import { indicatorProblem, type Problem, readWeeks } from './problem';
import { upside } from './spread';

export interface Trained {
  /** Each region's level in the last week; NaN if it has too few reports. */
  start: Float64Array;
  /** For each region, the first and last of its weeks that were followed. */
  firstWeek: number[];
  lastWeek: number[];
  /** Its level in that last week. */
  lastLevel: number[];
  /** Its lowest level of the last weeks. */
  lowest: number[];
  outlooks: Outlook[];
  /** For each region, the steady level's share of the forecast. */
  steady: number[];
  /** The regions that were forecast without their peers. */
  alone: number[];
  /** Where a typical year was used. */
  seasonality?: (Seasonality | undefined)[];
  /** Of the members, over the first four weeks ahead. */
  weights: number[];
}

/** Quantiles are read off draws by interpolating between ranks 0 and n − 1, so the ranks stand at those levels. */
const RANK_LEVELS = Float64Array.from({ length: DRAWS }, (_, rank) =>
  clamp(rank / (DRAWS - 1), 0.5 / DRAWS, 1 - 0.5 / DRAWS),
);

const RECENT_WEEKS = 8;

/** Goes through the weeks in order. After each it yields how many are left, with the forecasters as they then stand. */
export function* walk(
  problem: Problem,
): Generator<{ left: number; own: Forecaster; leader?: Forecaster } | undefined> {
  // The prior's factors on the two spreads were learnt for errors of the plain shape.
  const own = new Forecaster(yield* readWeeks(problem), problem.useSeasons, {
    learnsShape: !problem.prior,
    endemic: problem.endemic,
  });
  const indicators = indicatorProblem(problem);
  const leader = indicators && new Forecaster(yield* readWeeks(indicators), problem.useSeasons);
  for (let left = (indicators ?? problem).weeks - 1; left >= 0; left--) {
    leader?.advance();
    if (left < problem.weeks) own.advance(leader);
    yield left < problem.weeks ? { left, own, leader } : undefined;
  }
}

function trainedFrom(problem: Problem, own: Forecaster, leader?: Forecaster): Trained {
  const { horizons, group } = own;
  const levels = group.regions.map(({ weeks }) => weeks.levels);
  const plainErrors = new ErrorShape().quantiles(RANK_LEVELS);
  const outlooks = horizons.map(({ weeksAhead, latest: { median, spread }, shape }) => ({
    weeksAhead,
    median: median.slice(),
    below: spread.slice(),
    above: spread.map((each, i) =>
      problem.endemic ? each * upside(group.regions[i].height, median[i], weeksAhead) : each,
    ),
    errors: shape?.quantiles(RANK_LEVELS) ?? plainErrors,
  }));
  const lastWeek = levels.map((each) => each.findLastIndex(Number.isFinite));
  const firstFour = horizons.slice(0, 4).map(({ latest }) => latest);
  return {
    start: horizons[0].latest.start,
    firstWeek: levels.map((each) => each.findIndex(Number.isFinite)),
    lastWeek,
    lastLevel: group.regions.map(({ history }, i) => history[lastWeek[i]]),
    lowest: levels.map((each) => Math.min(...each.filter(Number.isFinite).slice(-RECENT_WEEKS))),
    outlooks,
    alone: [],
    seasonality: problem.prior?.method.correctOutlooks(outlooks, problem.prior, problem, own, leader),
    weights: MEMBERS.map((_, m) => mean(firstFour.map(({ weights }) => weights[m]))),
    steady: levels.map((_, i) => mean(firstFour.map(({ steady }) => steady[i]))),
  };
}

/** Gives one region the forecast that it has by itself. */
function takeOver(trained: Trained, region: number, alone: Trained): void {
  trained.alone.push(region);
  for (const field of ['start', 'lastLevel', 'steady'] as const) trained[field][region] = alone[field][0];
  trained.outlooks.forEach((outlook, k) => {
    for (const field of ['median', 'below', 'above'] as const)
      outlook[field][region] = alone.outlooks[k][field][0];
  });
}

export function* train(problem: Problem): Work<Trained> {
  for (const week of walk(problem)) {
    if (week?.left === 0) {
      const trained = trainedFrom(problem, week.own, week.leader);
      for (const region of goingOwnWay(week.own.group))
        takeOver(trained, region, yield* train({ ...problem, regions: [problem.regions[region]] }));
      return trained;
    }
    yield;
  }
  throw new RangeError('A problem has at least one week.');
}
