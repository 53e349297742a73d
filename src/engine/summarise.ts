import type { Day } from '../data/days';
import { addsUpOverTime } from '../data/measures';
import { dayAt, indexAt, runningTotal, type Series } from '../data/series';
import type { Diagnostics } from '../inference/diagnostics';
import { type Projection, Refusal, type Work } from '../models/contract';
import { concernsOf, noticesOf } from '../observation/findings';
import { observe } from '../observation/observe';
import { type Interval, intervalOf } from '../stats/interval';
import { mean, quantileSorted, standardDeviation, sum } from '../stats/summary';
import { bandOf, totalAndPeak, totalsOver } from './bands';
import { Columns, type Paths, parameterColumns, projectPaths } from './columns';
import { isReliable } from './convergence';
import { correct } from './correction';
import { crossingOf } from './crossing';
import { cutOffOf } from './cut-off';
import type { Fit, RegionDiagnostics } from './fit';
import { chanceOfGrowth, daysWithoutCases, heldToProjection, observedWeek } from './growth';
import { eventualWeek, nowcastPaths } from './nowcast';
import type { SummarySpec } from './request';
import type { Band, Convergence, FitResult, ParameterSummary } from './result';
import { trendOf } from './trend';

/** How many draws are projected. */
const DRAWS = { streaming: 200, joint: 1000, full: 2000 };
const SAMPLE_PATHS = 6;
const SAMPLE_SIZE = 200;

export interface Stage {
  finished: boolean;
  progress: number;
  stoppedBy?: Convergence['stoppedBy'];
}

export function* summarise(fit: Fit, spec: SummarySpec, stage: Stage): Work<FitResult> {
  const { region, horizon, windows = [], brief, correction } = spec;
  const { input, seed, model, published } = fit.spec;
  const { asOf } = input;
  const until = Math.max(asOf + horizon, ...windows.map(([, last]) => last));
  const firstWanted = Math.min(asOf - 13, ...windows.map(([first]) => first));
  // A correction works on whole weeks.
  const lastWanted = Math.max(until, asOf + 7) + (correction ? 6 : 0);
  const projectionWith = (changes: SummarySpec['changes']): Projection =>
    fit.projection(region, lastWanted, {
      changes,
      from: brief ? firstWanted : spec.showFrom,
      season: spec.season,
    });
  const projection = projectionWith(spec.changes);
  const { from, to } = projection;
  const windowSeries = spec.windowSeries ?? 'cases';
  if (!projection.series[windowSeries])
    throw new Refusal(`This model does not project ${windowSeries} here.`);

  const draws = fit.store.thinned(drawLimit(fit, stage));
  const paths = yield* projectPaths(projection, draws, {
    seed,
    region,
    names: Object.keys(projection.series),
    from: brief ? Math.min(to - 13, firstWanted) : undefined,
  });
  const reported = input.regions.find((series) => series.region === region) as Series;
  const observed = observe(reported, input.reading);
  const cutOff = published ? cutOffOf(paths.cases, observed, to, asOf + horizon) : undefined;
  // A corrected trend is read from the projection, so it needs the one without any what-if.
  const forecast =
    correction && spec.changes?.length
      ? yield* projectPaths(projectionWith([]), draws, { seed, region, names: ['cases'] })
      : paths;
  if (correction) {
    // The forecast goes last, as a what-if is corrected against its uncorrected draws.
    for (const { cases } of new Set([paths, forecast]))
      correct(cases, forecast.cases, to, correction, observed, seed);
    delete paths.cumulative;
  }
  const chance = chanceOfGrowth(forecast, observed, to, correction !== undefined);
  const lastWeek = observed.open.length > 0 ? weekOrNothing(eventualWeek(observed, to, seed)) : undefined;
  const growthProbability =
    paths.unchanged || correction ? heldToProjection(chance, forecast, observed, to, lastWeek) : chance;
  const season = spec.season ? (paths.season ?? 'missing') : undefined;
  const context = fit.inContext && (yield* fit.inContext(input, observed, projection, season));
  delete paths.season;
  delete paths.unchanged;
  delete paths.growth;
  if (reported.measure.kind === 'stock') delete paths.re;
  paths.cases.columns.divideBy(observed.scale);
  paths.cases.averaged = !addsUpOverTime(reported.measure);
  paths.cumulative ??= cumulativePaths(paths.cases, reported, to);
  if (observed.open.length > 0 && !brief) paths.nowcast = nowcastPaths(observed, seed);

  const series: Record<string, Band> = {};
  for (const [name, values] of Object.entries(paths))
    series[name] = yield* bandOf(values, cutOff?.day ?? until, brief ? 0 : SAMPLE_PATHS);

  const diagnostics = stage.finished ? yield* diagnosticsOf(fit, region, projection) : undefined;
  if (diagnostics && series.re) series.re.ess = reEss(series.re, projection, diagnostics, draws.length);
  const convergence = convergenceOf(fit, diagnostics);
  const reliable =
    diagnostics &&
    stage.stoppedBy !== 'preview' &&
    isReliable([...diagnostics.parameters, ...diagnostics.re], convergence);
  const lastRe = paths.re?.columns.column(indexAt(paths.re.grid, to));
  const nextWeek = totalsOver(paths.cases, [to + 1, to + 7]);
  const totalsByDraw = windows.map((window) => totalsOver(paths[windowSeries], window));
  const posterior = { draws: fit.store.all(), stats: fit.store.stats, parts: fit.parts };
  const cautions = stage.finished ? fit.model.cautions?.(fit.problem, region, posterior) : undefined;
  return {
    status: reliable ? 'reliable' : stage.finished ? 'unreliable' : 'sampling',
    region,
    model,
    progress: stage.progress,
    from,
    to,
    asOf,
    concerns: concernsOf(observed),
    daysWithoutCases: daysWithoutCases(observed),
    notices: [
      ...(cutOff ? [cutOff.reason] : []),
      ...(correction
        ? [
            `The projected ${reported.measure.name} and the chance of growth are corrected by ${correction.count} of this model’s own recent forecasts. All else is as published.`,
          ]
        : []),
      ...(cautions ?? []),
      ...noticesOf(observed, projection.noticesFrom ?? from),
      ...projection.notices,
      ...divergenceNotices(convergence),
    ],
    chosen: projection.chosen ?? {},
    convergence: { ...convergence, stoppedBy: reliable ? undefined : stage.stoppedBy },
    parameters: summariseParameters(projection, posterior.draws, diagnostics, brief),
    series,
    re: lastRe && intervalOf(lastRe),
    growthProbability,
    trend: trendOf(growthProbability, !published || correction !== undefined),
    corrected: correction !== undefined,
    cutOff,
    lastWeek,
    nextWeek: intervalOf(nextWeek),
    ahead: cutOff ? undefined : totalAndPeak(paths.cases, [to + 1, asOf + horizon]),
    totals: totalsByDraw.map((totals) => totals.toSorted()),
    totalsByDraw,
    ...context,
    crossing:
      spec.threshold === undefined
        ? undefined
        : crossingOf(
            paths.cases,
            spec.threshold,
            to,
            cutOff?.day ?? asOf + horizon,
            observedWeek(observed, to) / observed.scale / (7 / reported.step),
          ),
    details: stage.finished ? fit.model.details?.(fit.problem, region, posterior) : undefined,
    lastDraw: draws[draws.length - 1].values.slice(),
  };
}

function weekOrNothing(totals: Float64Array): Interval | undefined {
  return Number.isFinite(totals[0]) ? intervalOf(totals) : undefined;
}

function drawLimit(fit: Fit, { finished, stoppedBy }: Stage): number {
  if (!finished || stoppedBy === 'preview') return DRAWS.streaming;
  if (fit.plan.independent) return Number.POSITIVE_INFINITY;
  return fit.spec.input.regions.length > 1 ? DRAWS.joint : DRAWS.full;
}

/** The reported running total up to `to`, and each draw's projection added on after it. */
function cumulativePaths({ grid, columns }: Paths, observed: Series, to: Day): Paths {
  const reported = runningTotal(observed.values);
  const totals = new Columns(grid.length, columns.draws);
  const running = new Float64Array(columns.draws).fill(reported[indexAt(observed, to)] ?? 0);
  for (let i = 0; i < grid.length; i++) {
    const day = dayAt(grid, i);
    if (day <= to) {
      totals.column(i).fill(reported[indexAt(observed, day)] ?? 0);
      continue;
    }
    const counts = columns.column(i);
    for (let k = 0; k < running.length; k++) running[k] += counts[k];
    totals.column(i).set(running);
  }
  return { grid, columns: totals };
}

function* diagnosticsOf(fit: Fit, region: string, projection: Projection): Work<RegionDiagnostics> {
  if (!fit.plan.independent) return yield* fit.diagnostics(region);
  // There are no chains to compare. These are the values that such draws have by construction.
  const exact = { rhat: 1, ess: fit.store.count, tailEss: fit.store.count };
  return { parameters: projection.parameters.map(() => exact), re: [] };
}

/** Projected days have fresh noise on top of the last fitted day, so they are given its ESS. */
function reEss(band: Band, projection: Projection, { re }: RegionDiagnostics, draws: number): Float64Array {
  const skipped = indexAt(projection.series.re, band.start);
  return new Float64Array(band.length).map((_, i) => re[Math.min(i + skipped, re.length - 1)]?.ess ?? draws);
}

function convergenceOf({ store, plan }: Fit, diagnostics: RegionDiagnostics | undefined): Convergence {
  const all = diagnostics && [...diagnostics.parameters, ...diagnostics.re];
  const sizes = all?.map(({ ess, tailEss }) => Math.min(ess, tailEss));
  return {
    chains: plan.chains,
    independent: plan.independent ?? false,
    draws: store.count,
    divergences: sum(store.stats.map((stats) => stats.divergences)),
    gradients: sum(store.stats.map((stats) => stats.gradients)),
    worstRhat: all ? Math.max(1, ...all.map(({ rhat }) => rhat)) : Number.NaN,
    lowestEss: sizes ? Math.min(...(sizes.length > 0 ? sizes : [store.count])) : Number.NaN,
  };
}

function divergenceNotices({ divergences, draws, worstRhat }: Convergence): string[] {
  if (Number.isNaN(worstRhat) || divergences <= 0.01 * draws) return [];
  const percent = Math.round((100 * divergences) / draws);
  return [
    `The calculation ran into numerical trouble on ${percent}% of its steps, so the ranges may be too narrow.`,
  ];
}

const UNDIAGNOSED: Diagnostics = { rhat: Number.NaN, ess: Number.NaN, tailEss: Number.NaN };

function summariseParameters(
  projection: Projection,
  draws: Float64Array[],
  diagnostics: RegionDiagnostics | undefined,
  brief = false,
): Record<string, ParameterSummary> {
  const columns = parameterColumns(projection, draws);
  return Object.fromEntries(
    projection.parameters.map((name, i) => {
      const values = columns.column(i).sort();
      const sample = new Float64Array(brief ? 0 : SAMPLE_SIZE).map((_, k) =>
        quantileSorted(values, (k + 0.5) / SAMPLE_SIZE),
      );
      const moments = { mean: mean(values), sd: standardDeviation(values) };
      return [
        name,
        { ...moments, ...intervalOf(values), ...(diagnostics?.parameters[i] ?? UNDIAGNOSED), sample },
      ];
    }),
  );
}
