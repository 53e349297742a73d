import type { Day } from '../data/days';
import { withRole } from '../data/other-measures';
import { findRegion, indexAt, type Series } from '../data/series';
import type { FitRequest } from '../engine/request';
import type { FitResult, Fitter } from '../engine/result';
import { mean, median, quantile } from '../stats/summary';
import { type MaseScaling, mase } from './mase';

export const OUTCOMES = ['cases', 'deaths'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** One daily series on either side of a forecast. The arrays hold new counts. */
export interface HeldOut {
  training: Float64Array;
  observed: Float64Array;
  predicted: Float64Array;
  /** For each day with a report, whether the 95% interval held it. */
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
  const counts = (outcome === 'cases' ? series : withRole(series, outcome))?.values;
  const band = result.series[outcome];
  if (!counts || !band) return undefined;
  const ahead = (values: Float64Array, start: Day): Float64Array =>
    new Float64Array(days).map((_, k) => values[origin + k + 1 - start]);
  const observed = ahead(counts, series.start);
  const [low, high] = [ahead(band.q025, band.start), ahead(band.q975, band.start)];
  // The first entry of a running total is not one day's count.
  const first = Math.max(Number(series.fromCumulative), indexAt(series, result.from));
  return {
    training: counts.slice(first, indexAt(series, result.to) + 1),
    observed,
    predicted: ahead(band.median, band.start),
    covered: Array.from(observed, (count, k) => count >= low[k] && count <= high[k]).filter(
      (_, k) => !Number.isNaN(observed[k]),
    ),
  };
}

export interface MaseSummary {
  /** How many regions could be scored. */
  regions: number;
  /** The median over regions of the MASE over all days ahead. */
  overall: number;
  /** Over regions, for each day ahead. NaN where none has a report. */
  q25: Float64Array;
  median: Float64Array;
  q75: Float64Array;
  /** The share of later reports that their 95% interval held. */
  coverage: number;
}

/** Undefined if no region has both later reports and earlier changes to scale by. */
export function summariseMase(
  regions: readonly HeldOutRegion[],
  outcome: Outcome,
  scaling: MaseScaling,
): MaseSummary | undefined {
  const overall = ({ training, observed, predicted }: HeldOut): number =>
    mase(training, observed, predicted, scaling);
  const scored = regions
    .flatMap((region) => region[outcome] ?? [])
    .filter((held) => Number.isFinite(overall(held)));
  if (scored.length === 0) return undefined;
  const byDay = Array.from(scored[0].observed, (_, k) =>
    scored
      .map(({ training, observed, predicted }) => mase(training, [observed[k]], [predicted[k]], scaling))
      .filter(Number.isFinite),
  );
  const at = (probability: number): Float64Array =>
    Float64Array.from(byDay, (errors) => quantile(errors, probability));
  return {
    regions: scored.length,
    overall: median(scored.map(overall)),
    q25: at(0.25),
    median: at(0.5),
    q75: at(0.75),
    coverage: mean(scored.flatMap(({ covered }) => covered.map(Number))),
  };
}
