import type { Day } from '../data/days';
import { findRegion, indexAt, type Series } from '../data/series';
import type { FitRequest } from '../engine/request';
import type { FitResult, Fitter } from '../engine/result';
import type { MaseScaling } from './mase';
import { mase } from './mase';

export const OUTCOMES = ['cases', 'deaths'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** One daily series on either side of a forecast. All hold new counts, and the last three the days ahead. */
export interface HeldOut {
  training: Float64Array;
  observed: Float64Array;
  predicted: Float64Array;
  /** Whether the 95% interval held the report. False where there is none. */
  covered: boolean[];
}

export type HeldOutRegion = { region: string } & Partial<Record<Outcome, HeldOut>>;

/** Fits each region as of `origin`, and sets its median forecast beside the later reports. Refused ones drop out. */
export async function holdOut(
  fitter: Fitter,
  request: Omit<FitRequest, 'region' | 'horizon'>,
  regions: readonly string[],
  origin: Day,
  days: number,
): Promise<HeldOutRegion[]> {
  const outcomes = await Promise.all(
    regions.map((region) => fitter({ ...request, region, asOf: origin, horizon: days, brief: true })),
  );
  return outcomes.flatMap((result) => {
    if (result.status === 'refused') return [];
    const series = findRegion(request.dataset, result.region) as Series;
    const [cases, deaths] = OUTCOMES.map((outcome) => compare(series, result, outcome, origin, days));
    return [{ region: result.region, cases, deaths }];
  });
}

function compare(
  series: Series,
  result: FitResult,
  outcome: Outcome,
  origin: Day,
  days: number,
): HeldOut | undefined {
  const counts = series[outcome];
  const band = result.series[outcome];
  if (!counts || !band) return undefined;
  const ahead = (values: Float64Array, grid: Pick<Series, 'start' | 'step'>): Float64Array =>
    new Float64Array(days).map((_, k) => values[indexAt(grid, origin + k + 1)]);
  const observed = ahead(counts, series);
  const [low, high] = [ahead(band.q025, band), ahead(band.q975, band)];
  // The first entry of a running total is not one day's count.
  const first = Math.max(Number(series.fromCumulative), indexAt(series, result.from));
  return {
    training: counts.slice(first, indexAt(series, result.to) + 1),
    observed,
    predicted: ahead(band.median, band),
    covered: Array.from(observed, (count, k) => count >= low[k] && count <= high[k]),
  };
}

/** The scaled error on each day ahead. NaN where there is no report, or nothing to scale by. */
export function maseByHorizon(
  { training, observed, predicted }: HeldOut,
  scaling: MaseScaling,
): Float64Array {
  return observed.map((count, k) => mase(training, [count], [predicted[k]], scaling));
}
