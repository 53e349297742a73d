import type { Day } from '../../data/days';
import type { Measured } from '../../data/measures';
import { seriesFor, withRole } from '../../data/other-measures';
import { dayAt, indexAt, runningTotal, type Series } from '../../data/series';
import { type ExactCounts, exactCounts, hasDoubtfulTotal } from '../../observation/exact-counts';
import { observe, type Reading } from '../../observation/observe';
import { mean, sum } from '../../stats/summary';
import { type FitInput, Refusal } from '../contract';
import type { Settings } from '../settings';
import type { settings } from './info';

type Input = FitInput<typeof settings>;

const FEWEST_DAYS = 7;
const FEWEST_CASES = 3;
const MOST_LATE_DAYS = 2;

/** Counts that are Poisson around a weighted sum of I and R, or around its daily change. */
export interface Observation {
  ofInfectious: number;
  ofRemoved: number;
  /** From day 1. */
  counts: Float64Array;
}

interface Compartments {
  /** The prior of I₀, which is known if its variance is 0. */
  initial: { mean: number; variance: number };
  removed0: number;
  /** Daily, from day 1. */
  removals: Float64Array;
  observations: Observation[];
}

export interface Problem extends Compartments {
  settings: Settings<typeof settings>;
  /** Day 0, whose running total starts the curve. */
  from: Day;
  /** New reports from day 1. */
  cases: Float64Array;
  /** The running total as reported on the last fitted day. */
  total: number;
  population?: number;
  increments: boolean;
  notices: string[];
}

/**
 * A running total is right again the day after a late report. So where cleaning would move it on only a day or
 * two, the reports are fitted as published, as in the paper.
 */
function countsToFit({ regions: [series], from, asOf, reading, settings }: Input): ExactCounts {
  const observed = observe(series, reading);
  const cleaned = exactCounts(observed, true);
  const first = Math.max(0, indexAt(series, from ?? asOf - settings.trainingDays + 1));
  const [reported, repaired] = [series.values, observe(series, { ...reading, outliers: 'keep' }).counts].map(
    (counts) => runningTotal(counts).subarray(first),
  );
  const asPublished =
    settings.likelihood === 'cumulative' &&
    !hasDoubtfulTotal(observed, first) &&
    cleaned.last === series.values.length - 1 &&
    series.values.subarray(first).every((count) => count >= 0) &&
    reported.filter((total, day) => total !== repaired[day]).length <= MOST_LATE_DAYS;
  if (!asPublished) return cleaned;
  return { ...cleaned, counts: series.values };
}

export function buildProblem(input: Input): Problem {
  const { settings } = input;
  const [series] = input.regions;
  const { population } = series;
  const { counts, last } = countsToFit(input);
  const notices: string[] = [];
  const totals = runningTotal(counts);
  const firstCase = totals.findIndex((total) => total > 0);
  if (firstCase < 0) throw new Refusal('Nothing has been reported here yet.');
  const wanted = input.from === undefined ? last - settings.trainingDays + 1 : indexAt(series, input.from);
  const first = Math.max(firstCase, wanted);
  if (last - first + 1 < FEWEST_DAYS)
    throw new Refusal(`This model needs at least ${FEWEST_DAYS} days of reports.`);
  const cases = counts.slice(first + 1, last + 1);
  if (sum(cases) < FEWEST_CASES) {
    throw new Refusal(
      `Fewer than ${FEWEST_CASES} were reported in the fitted days, too few to show a trend.`,
    );
  }

  const compartments =
    settings.structure === 'hidden'
      ? hiddenCompartments(input, cases, totals[first], notices)
      : conventionalCompartments(input, cases, totals.subarray(first, last + 1), first);
  if (!population) notices.push('No population is known, so immunity from past infection is ignored.');
  else if (Math.max(totals[last], compartments.removed0 + compartments.initial.mean) >= population) {
    throw new Refusal('The counts reach the size of the population, which this model cannot describe.');
  }
  notices.push(
    'This model takes transmission as constant and reports as nearly exact, so its ranges for the trend and the number infectious are likely too narrow.',
  );
  return {
    ...compartments,
    settings,
    from: dayAt(series, first),

    cases,
    total: runningTotal(series.values)[last],
    population,
    increments: settings.likelihood === 'increments',
    notices,
  };
}

/** Equation 5: confirmed cases are the removed, and the infectious are those confirmed over the next few days. */
function hiddenCompartments(
  { settings }: Input,
  cases: Float64Array,
  removed0: number,
  notices: string[],
): Compartments {
  const { hiddenDays, initialFactor, initialSpread, likelihood } = settings;
  let soonConfirmed = mean(cases.subarray(0, hiddenDays)) * hiddenDays;
  if (soonConfirmed === 0) {
    soonConfirmed = mean(cases) * hiddenDays;
    notices.push(
      'The fitted period opens with no reports, so the number infectious then is judged from its average.',
    );
  }
  const expected = Math.max(1, initialFactor * soonConfirmed);
  const counts = likelihood === 'increments' ? cases : runningTotal(cases).map((total) => removed0 + total);
  return {
    // The Poisson prior is relaxed to a gamma with the same mean and variance.
    initial: { mean: expected, variance: expected + (initialSpread * expected) ** 2 },
    removed0,
    removals: cases,
    observations: [{ ofInfectious: 0, ofRemoved: 1, counts }],
  };
}

/** Equations 3 and 4: confirmed cases are infectious until they recover or die. `totals` start on day 0. */
function conventionalCompartments(
  input: Input,
  cases: Float64Array,
  totals: Float64Array,
  first: number,
): Compartments {
  const ended = endedCounts(input.regions[0], input.reading);
  const removed = runningTotal(ended).subarray(first, first + totals.length);
  const removals = ended.slice(first + 1, first + totals.length);
  const active = totals.map((total, day) => total - removed[day]);
  if (active.some((count) => count < 0) || active[0] < 1) {
    throw new Refusal(
      'Recoveries and deaths leave no active cases here, so the conventional SIR cannot be fitted.',
    );
  }
  if (sum(removals) < 1) throw new Refusal('No recoveries or deaths were reported in the fitted days.');
  const increments = input.settings.likelihood === 'increments';
  return {
    initial: { mean: active[0], variance: 0 },
    removed0: removed[0],
    removals,
    observations: [
      { ofInfectious: 1, ofRemoved: Number(increments), counts: increments ? cases : active.slice(1) },
      { ofInfectious: 0, ofRemoved: 1, counts: increments ? removals : removed.slice(1) },
    ],
  };
}

/** Recoveries and deaths together, by day. */
function endedCounts(series: Series, { dated }: Reading): Float64Array {
  const [recovered, deaths] = [withRole(series, 'recovered'), withRole(series, 'deaths')];
  if (!recovered?.values.some((count) => count > 0)) {
    throw new Refusal('The conventional SIR needs recoveries, and these data have none.');
  }
  // A batch of recoveries is late but real: without it, those cases would stay active for ever.
  const clean = (measured: Measured): Float64Array =>
    exactCounts(observe(seriesFor(series, measured), { dated, outliers: 'keep' }), true).counts;
  const died = deaths && clean(deaths);
  return clean(recovered).map((count, day) => (count || 0) + (died?.[day] || 0));
}
