import { type Day, formatDay } from '../data/days';
import { findRegion, indexAt, lastDay, type Series } from '../data/series';
import type { FitRequest } from '../engine/request';
import type { Fitter } from '../engine/result';
import { Rng } from '../stats/rng';
import { quantileSorted } from '../stats/summary';
import { outcomeOf } from './outcome';
import { randomisedPit } from './pit';

/** A total over a few days evens out their reporting, and a smaller outbreak than this is mostly chance. */
export const CHECK_DEFAULTS = { testDays: 5, minimum: 50 };

/** A fit up to `asOf`, to be judged on the total of the `horizon` days after it. */
export type HoldoutRequest = FitRequest & { asOf: Day };

export interface Scored {
  status: 'scored';
  region: string;
  asOf: Day;
  observed: number;
  q025: number;
  median: number;
  q975: number;
  pit: number;
  /** Whether the sampler converged. */
  reliable: boolean;
}

export interface LeftOut {
  status: 'left out';
  region: string;
  reason: string;
}

export type Holdout = Scored | LeftOut;

export function leftOut(region: string, reason: string): LeftOut {
  return { status: 'left out', region, reason };
}

/** Why a total cannot be judged, or undefined if it can. */
function whyUntestable(series: Series, request: HoldoutRequest, observed: number): string | undefined {
  const { asOf, horizon, dataset } = request;
  if (indexAt(series, asOf + horizon) === indexAt(series, asOf))
    return 'No reporting period ends in the test days.';
  if (indexAt(series, asOf + horizon) >= series.values.length) {
    return `Reports end on ${formatDay(lastDay(series), dataset.dated)}, before the test days do.`;
  }
  if (Number.isNaN(observed)) return 'Reports are missing in the test days.';
  return observed < 0 ? 'The total was revised downward in the test days.' : undefined;
}

/** Fits without the test days and finds where their reported total fell in the forecast. */
export async function scoreHoldout(fitter: Fitter, request: HoldoutRequest): Promise<Holdout> {
  const { dataset, region, asOf, horizon, seed } = request;
  const series = findRegion(dataset, region);
  if (!series) return leftOut(region, `${dataset.title} has no such region.`);
  const {
    observed,
    bounds: [least, most],
  } = outcomeOf(series, asOf + 1, asOf + horizon);
  const obstacle = whyUntestable(series, request, observed);
  if (obstacle) return leftOut(region, obstacle);

  // A what-if change did not happen, so it has no place in a test against what did.
  const outcome = await fitter({
    ...request,
    changes: [],
    windows: [[asOf + 1, asOf + horizon]],
    brief: true,
  });
  if (outcome.status === 'refused') return leftOut(region, outcome.reason);
  const [totals] = outcome.totals;
  const [q025, median, q975] = [0.025, 0.5, 0.975].map((level) => quantileSorted(totals, level));
  const pit = randomisedPit(totals, least, new Rng(seed, 'pit', region, asOf), most);
  return {
    status: 'scored',
    region,
    asOf,
    observed,
    q025,
    median,
    q975,
    pit,
    reliable: outcome.status === 'reliable',
  };
}

/** The rule for a stable curve: more than `minimum` counted by the first training day. */
function tooFewCounted(series: Series, request: HoldoutRequest, minimum: number): LeftOut | undefined {
  if (minimum === 0) return undefined;
  const { from, asOf, dataset } = request;
  const day = from ?? asOf;
  const counted = series.values
    .subarray(0, Math.max(0, indexAt(series, day) + 1))
    .reduce((total, count) => total + (count || 0), 0);
  if (counted > minimum) return undefined;
  return leftOut(
    series.region,
    `No more than ${minimum} ${dataset.measure.name} by ${formatDay(day, dataset.dated)}.`,
  );
}

/** One region's entry in a PIT histogram. */
export async function checkRegion(
  fitter: Fitter,
  request: Omit<HoldoutRequest, 'region'>,
  series: Series,
  minimum: number,
): Promise<Holdout> {
  const one = { ...request, region: series.region };
  return tooFewCounted(series, one, minimum) ?? scoreHoldout(fitter, one);
}

export function isScored(holdout: Holdout): holdout is Scored {
  return holdout.status === 'scored';
}

/** Weekly data are tested on one whole period. */
export function defaultTestDays(regions: readonly Series[]): number {
  return regions.some(({ step }) => step === 7) ? 7 : CHECK_DEFAULTS.testDays;
}

/** The last as-of date that leaves at least half the regions settled reports for the test days. */
export function latestTestableDay(regions: readonly Series[], horizon: number, unsettledDays = 0): Day {
  const ends = Float64Array.from(regions, lastDay).sort();
  const { step } = regions[0];
  return ends[Math.floor((ends.length - 1) / 2)] - unsettledDays - step * Math.ceil(horizon / step);
}

/** One region's forecasts going back in time from `request`. No two share a test day, so they are nearly independent. */
export function earlierRequests(request: HoldoutRequest, series: Series, count: number): HoldoutRequest[] {
  const { from, asOf, horizon } = request;
  const stride = series.step * Math.ceil(horizon / series.step);
  const requests = Array.from({ length: count }, (_, i) => ({
    ...request,
    asOf: asOf - i * stride,
    from: from === undefined ? undefined : from - i * stride,
  }));
  return requests.filter((earlier) => (earlier.from ?? earlier.asOf) >= series.start).reverse();
}
