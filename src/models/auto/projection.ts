import { dayAt, indexAt, type Series } from '../../data/series';
import { unbrokenSince } from '../../observation/gaps';
import { observe } from '../../observation/observe';
import type { FitInput, Grid, Projection, ProjectionRequest } from '../contract';
import type { Trained } from '../ensemble/train';
import { datingNotices } from '../renewal/dating';
import { explosiveConcerns } from '../renewal/explosive';
import type { Blend } from './blend';
import type { BlendPaths } from './blend-paths';
import type { AutoSettings, settings } from './info';
import { leastLagOf, Scenario } from './scenario';
import { unlessRefused } from './stand-in';
import type { Trend } from './trend';

/** At least one of `trend` and `blend` is there. */
export interface Problem {
  input: FitInput<typeof settings>;
  trend?: Trend;
  blend?: Blend;
  /** With both: the share of paths that come from the blend. */
  weight: number;
}

/** By the series' step: the past that is covered unless more is asked for. It fills the page's chart. */
const DAYS_BACK = { 1: 161, 7: 322 };

function singleValues(to: number): Record<'growth' | 'unchanged', Grid> {
  const grid = { start: to, step: 1, length: 1 };
  return { growth: grid, unchanged: grid };
}

function scenarioOf(
  { input }: Problem,
  { changes }: ProjectionRequest,
  to: number,
  grids: Record<string, Grid>,
  series: Series,
): Scenario {
  return new Scenario(
    changes,
    to,
    grids,
    series.measure.kind === 'count' ? series.population : undefined,
    leastLagOf(series.measure, input.disease),
  );
}

function ofBlend(problem: Problem, request: ProjectionRequest, parts: Trained[], series: Series): Projection {
  const { reading, from: chosenFrom } = problem.input;
  const settings = (request.settings ?? problem.input.settings) as AutoSettings;
  const blend = problem.blend as Blend;
  const forecast = blend.forecast(request, parts);
  const { from, to } = forecast;
  const until = Math.max(request.until, to);
  const observed = observe(series, reading);
  const wanted = request.from ?? chosenFrom ?? to - DAYS_BACK[series.step];
  const first = Math.max(from, Math.min(to - 13, unbrokenSince(observed.series, wanted, to)));
  const start = dayAt(series, indexAt(series, first - 1) + 1);
  const reStart = start - series.step + 1 - Math.round(settings.delayMean);
  const grids = {
    re: { start: reStart, step: 1, length: until + 1 - reStart },
    cases: { start, step: series.step, length: indexAt({ start, step: series.step }, until) + 1 },
    ...singleValues(to),
    ...(forecast.series.season && { season: forecast.series.season }),
  };
  const paths = blend.paths(series, forecast, grids, settings);
  const scenario = scenarioOf(problem, request, to, grids, series);
  return {
    ...forecast,
    notices: [
      ...forecast.notices,
      ...datingNotices(series, Math.round(settings.delayMean)),
      ...scenario.notices,
    ],
    // After such a week, a season's weekly counts have stayed in the range as often as ever.
    concerns: series.step === 1 ? explosiveConcerns(observed, to) : [],
    noticesFrom: Math.max(from, to - DAYS_BACK[series.step]),
    series: grids,
    whatIfOnLevel: () => scenario.onLevel(),
    project(ranks, rng, out) {
      paths.project(ranks, rng, out);
      scenario.apply(paths.course, out);
    },
  };
}

/** The blend's paths for a young outbreak, unless it cannot serve this region yet. */
function blendBeside(
  problem: Problem,
  request: ProjectionRequest,
  parts: Trained[],
  series: Series,
  trend: Projection,
  grids: Record<string, Grid>,
): { paths: BlendPaths; steady?: number } | undefined {
  const { blend } = problem;
  if (!blend) return undefined;
  return unlessRefused(() => {
    const forecast = blend.forecast({ ...request, season: false }, parts);
    return forecast.to === trend.to
      ? { paths: blend.paths(series, forecast, grids, problem.input.settings), steady: forecast.steady }
      : undefined;
  }, true);
}

/** Each draw gives a whole path of one model or the other, so the answer moves smoothly with the weight. */
function ofMixture(
  problem: Problem,
  request: ProjectionRequest,
  parts: Trained[],
  series: Series,
): Projection {
  const trend = (problem.trend as Trend).projection({ ...request, changes: [] });
  const grids: Record<string, Grid> = { ...trend.series, ...singleValues(trend.to) };
  const blend = blendBeside(problem, request, parts, series, trend, grids);
  const scenario = scenarioOf(problem, request, trend.to, grids, series);
  const share = Math.round(100 * problem.weight);
  const mixed = blend
    ? [`${share}% of the projected paths come from “Best forecast”, and the rest from “Recent trend”.`]
    : [];
  return {
    ...trend,
    notices: [...mixed, ...trend.notices, ...scenario.notices],
    steady: problem.weight * (blend?.steady ?? 0),
    seasonDoubt: 'This wave has too few weeks of reports to date its peak.',
    series: grids,
    whatIfOnLevel: () => scenario.onLevel(),
    project(draw, rng, out) {
      if (blend && rng.uniform() < problem.weight) {
        blend.paths.project((problem.blend as Blend).drawRanks(rng), rng, out);
        return scenario.apply(blend.paths.course, out);
      }
      trend.project(draw, rng, out);
      if (!trend.series.growth) out.growth[0] = out.re[trend.to - grids.re.start];
      scenario.apply(trend.course(), out);
    },
  };
}

export function projection(problem: Problem, request: ProjectionRequest, parts: Trained[]): Projection {
  const series = problem.input.regions.find(({ region }) => region === request.region) as Series;
  return (problem.trend ? ofMixture : ofBlend)(problem, request, parts, series);
}
