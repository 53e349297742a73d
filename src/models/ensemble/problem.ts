import type { Day } from '../../data/days';
import { hasSeasons } from '../../data/seasonal';
import { type Climate, dayAt, firstCaseIn, type Series } from '../../data/series';
import { poolDelays } from '../../observation/late/learn';
import { observe, type Reading } from '../../observation/observe';
import { type FitInput, Refusal, type Work } from '../contract';
import { chooseIndicator } from './choose-indicator';
import { indicatorSeries } from './indicator';
import type { settings } from './info';
import type { Prior } from './prior/load';
import { type Weeks, weeksOf } from './weeks';

/** History is cut to ten years, and sooner where there are very many regions. */
const WEEKS = { most: 522, fewest: 26, timesRegions: 100_000 };

export interface Problem {
  /** Only those with a case so far: that others will report later is not known yet. */
  regions: Series[];
  reading: Reading;
  from?: Day;
  /** The last day that any region has a usable report for. All weeks are counted back from it. */
  end: Day;
  weeks: number;
  useSeasons: boolean;
  /** Whether it may keep a steady level. A disease with a typical season never does for long. */
  endemic: boolean;
  prior?: Prior;
  climate?: Climate;
  /** The name of the measure that informs the forecast. */
  indicator?: string;
}

export function lastReport(series: Series, reading: Reading): Day {
  return dayAt(
    series,
    observe(series, reading).counts.findLastIndex((count) => !Number.isNaN(count)),
  );
}

export function prepare(input: FitInput<typeof settings>, prior?: Prior): Problem {
  const { regions: peers, reading, from, disease, settings } = input;
  const regions = peers.filter((series) => firstCaseIn(series) >= 0);
  if (regions.length === 0)
    throw new Refusal('Nothing has been reported yet, so there is nothing to forecast from.');
  const end = regions.reduce(
    (last, series) => Math.max(last, lastReport(series, reading)),
    Number.NEGATIVE_INFINITY,
  );
  return {
    regions,
    reading,
    from,
    end,
    weeks: weeksCovering(regions, from, end),
    useSeasons: settings.seasons === 'use',
    endemic: !hasSeasons(disease, input.dated, end),
    prior,
    climate: settings.climate === 'auto' ? input.climate : settings.climate,
    indicator: chooseIndicator(regions, disease, settings.indicator),
  };
}

function weeksCovering(regions: readonly Series[], from: Day | undefined, end: Day): number {
  const start = regions.reduce((first, series) => Math.min(first, series.start), end);
  const longest = Math.min(
    WEEKS.most,
    Math.max(WEEKS.fewest, Math.floor(WEEKS.timesRegions / regions.length)),
  );
  return Math.min(longest, Math.max(1, Math.floor((end - Math.max(start, from ?? start)) / 7) + 1));
}

/** The same problem for the regions' indicators, over at least as many weeks. Undefined if they have none. */
export function indicatorProblem(problem: Problem): Problem | undefined {
  const { indicator } = problem;
  if (indicator === undefined) return undefined;
  const regions = problem.regions.map((series) =>
    indicatorSeries(observe(series, problem.reading).series, indicator),
  );
  if (regions.every(({ values: cases }) => cases.length === 0)) return undefined;
  // It is read as a count from here on, and would be taken to dip over holidays as counts do.
  const isShare = problem.regions.some(({ others }) =>
    others.some(({ measure }) => measure.name === indicator && measure.kind === 'share'),
  );
  const { dated, holidays } = problem.reading;
  return {
    ...problem,
    regions,
    reading: { dated, holidays: isShare ? 'none' : holidays, pool: poolDelays(regions) },
    weeks: Math.max(problem.weeks, weeksCovering(regions, problem.from, problem.end)),
  };
}

export function* readWeeks({ regions, reading, from, end, weeks: length }: Problem): Work<Weeks[]> {
  const weeks: Weeks[] = [];
  for (const series of regions) {
    weeks.push(weeksOf(observe(series, reading), from, end, length));
    yield;
  }
  return weeks;
}
