import { addsUpOverTime, isStockOrItsShare } from '../data/measures';
import { indexAt, type Series } from '../data/series';
import { type Projection, Refusal, type Work } from '../models/contract';
import { noticesOf } from '../observation/findings';
import { latestWeekOf } from '../observation/latest-week';
import { observe } from '../observation/observe';
import { ceilingOf } from '../observation/scale';
import { type Interval, intervalOf } from '../stats/interval';
import { addHolidayDip, allowForMisreading } from './as-reported';
import { assess, type Stage } from './assess';
import { type Band, bandOf, inWeeks, totalAndPeak, totalsOver } from './bands';
import { copyWeeks, projectPaths } from './columns';
import { concernsBeside } from './concerns';
import { crossingOf } from './crossing';
import { cumulativePaths } from './cumulative';
import type { Fit } from './fit';
import { growthOf } from './growth';
import { jumpIn } from './jump';
import { eventualWeek, eventualWeeks, nowcastPaths } from './nowcast';
import type { SummarySpec } from './request';
import type { FitResult } from './result';
import { daysWithoutCases, hasTooFewForRe, withAge } from './silence';

/** How many draws are projected. */
const DRAWS = { streaming: 200, joint: 1000, full: 2000 };
const SAMPLE_PATHS = 6;

export function* summarise(fit: Fit, spec: SummarySpec, stage: Stage): Work<FitResult> {
  const { region, horizon, windows = [], brief } = spec;
  const withoutPast = brief || spec.withoutPast;
  const { input, seed, model } = fit.spec;
  const { inContext, published, stock, spread, closed } = fit.steps;
  const correction = published && spec.correction;
  const { asOf } = input;
  const until = Math.max(asOf + horizon, ...windows.map(([, last]) => last));
  const firstWanted = Math.min(asOf - 13, ...windows.map(([first]) => first));
  // A correction works on whole weeks, and a stock's day lies between two of them.
  const lastWanted = Math.max(until, asOf + 7) + (stock ? 13 : correction ? 6 : 0);
  const projectionWith = (changes: SummarySpec['changes']): Projection =>
    fit.projection(region, lastWanted, {
      changes,
      from: withoutPast ? firstWanted : spec.showFrom,
      season: spec.season,
      settings: spec.settings,
    });
  const projection = projectionWith(spec.changes);
  const { from, to } = projection;
  const windowSeries = spec.windowSeries ?? 'cases';
  if (!projection.series[windowSeries])
    throw new Refusal(`This model does not project ${windowSeries} here.`);

  // A rough summary's draws are the first of a full one's, so that scenarios still pair up draw by draw.
  const draws = fit.store.thinned(drawLimit(fit, stage)).slice(0, spec.rough ? DRAWS.streaming : undefined);
  const paths = yield* projectPaths(projection, draws, {
    seed,
    region,
    names: Object.keys(projection.series),
    from: withoutPast ? Math.min(to - 13, firstWanted) : undefined,
  });
  const reported = input.regions.find((series) => series.region === region) as Series;
  const observed = observe(reported, input.reading);
  stock?.carryOnStock(paths, observed, to, seed);
  const cutOff = published?.cutOffOf(paths.cases, observed, to, asOf + horizon);
  // A corrected trend is read from the projection, so it needs the one without any what-if.
  const forecast =
    correction && spec.changes?.length
      ? yield* projectPaths(projectionWith([]), draws, { seed, region, names: ['cases'] })
      : paths;
  if (correction) {
    // The forecast goes last, as a what-if is corrected against its uncorrected draws.
    for (const { cases } of new Set([paths, forecast]))
      published?.correct(cases, forecast.cases, to, correction, observed, seed);
    delete paths.cumulative;
  }
  const lastWeek = observed.open.length > 0 ? weekOrNothing(eventualWeek(observed, to, seed)) : undefined;
  const paper = published && (correction ? 'corrected' : 'published');
  const oneSource = spread?.oneSourceIn(observed, to, input);
  const growth = growthOf(forecast, observed, projection, {
    ...input,
    paper,
    lastWeek,
    hasOneSource: Boolean(oneSource),
  });
  const doubtOfFall =
    (!correction && growth.trend.endsWith('declining') && projection.doubtOfFall) ||
    (!growth.trend.endsWith('growing') && !oneSource && spread?.lullIn(observed, to, input));
  if (doubtOfFall) growth.trend = 'unclear';
  const jump = jumpIn(observed, to, paths.unchanged);
  const jumpedTo = jump?.jumpedTo ?? oneSource?.jumpedTo;
  const latest = latestWeekOf(reported, observed, to, lastWeek, Boolean(jump?.concern ?? jumpedTo));
  if (paths.season) {
    // Weeks without a usable report are forecast, like those after them.
    copyWeeks(paths.cases, paths.season, [to + 1, asOf]);
    allowForMisreading(paths.season, observed, to, seed, jump?.unreached);
    addHolidayDip(paths.season, observed, seed, to);
  }
  const season = spec.season ? (paths.season ?? 'missing') : undefined;
  const context = inContext && (yield* inContext(observed, projection, season, latest));
  delete paths.season;
  delete paths.unchanged;
  delete paths.growth;
  if (isStockOrItsShare(reported.measure)) delete paths.re;
  if (!published) oneSource?.allowFor(paths.cases, seed);
  const reFlaw = paths.re && spec.reFlaw;
  if (!published)
    allowForMisreading(
      paths.cases,
      observed,
      to,
      seed,
      jump?.unreached,
      jump && projection.whatIfOnLevel?.(),
    );
  addHolidayDip(paths.cases, observed, seed);
  if (!published) closed?.holdToPopulation(paths.cases, observed, to);
  paths.cases.columns.divideBy(observed.scale, ceilingOf(observed));
  paths.cases.averaged = !addsUpOverTime(reported.measure);
  paths.cumulative ??= cumulativePaths(paths.cases, reported, to);
  if (observed.open.length > 0 && !brief) paths.nowcast = nowcastPaths(observed, seed);

  const series: Record<string, Band> = {};
  for (const [name, values] of Object.entries(paths))
    series[name] = yield* bandOf(values, cutOff?.day ?? until, brief ? 0 : SAMPLE_PATHS);
  const weeks: Record<string, Band> = {};
  if (!brief && reported.step === 1 && addsUpOverTime(reported.measure)) {
    weeks.cases = yield* bandOf(inWeeks(paths.cases, asOf), cutOff?.day ?? until, SAMPLE_PATHS);
    if (paths.nowcast) weeks.nowcast = yield* bandOf(eventualWeeks(observed, asOf, seed), asOf, 0);
  }

  const { reEss, notices, ...assessment } = yield* assess(
    fit,
    region,
    projection,
    { ...stage, finished: stage.finished && !spec.rough },
    brief,
  );
  if (series.re) series.re.ess = reEss(series.re);
  const lastRe = paths.re?.columns.column(indexAt(paths.re.grid, to));
  const nextWeek = totalsOver(paths.cases, [to + 1, to + 7]);
  const totalsByDraw = windows.map((window) => totalsOver(paths[windowSeries], window));
  const { posterior } = fit;
  const cautions = stage.finished ? fit.model.cautions?.(fit.problem, region, posterior) : undefined;
  const depletion = closed?.depletionIn(observed);
  return {
    ...assessment,
    region,
    model,
    progress: stage.progress,
    from,
    to,
    asOf,
    concerns: [
      ...concernsBeside(growth.trend, withAge(observed, asOf), [
        doubtOfFall,
        jump?.concern ?? oneSource?.concern,
        depletion,
      ]),
      // A model's own concern is that fast growth may not slow, and one large batch can raise it.
      ...(growth.growthProbability > 0.5 && !oneSource && !depletion ? (projection.concerns ?? []) : []),
      ...(spread?.scenarioConcerns(spec) ?? []),
    ],
    daysWithoutCases: daysWithoutCases(observed),
    notices: [
      ...(cutOff ? [cutOff.reason] : []),
      ...(correction
        ? [
            `The projected ${reported.measure.name} and the chance of growth are corrected by ${correction.count} of this model’s own recent forecasts. All else is as published.`,
          ]
        : []),
      ...(cautions ?? []),
      ...(reFlaw && spread ? [spread.NOTICES[reFlaw]] : []),
      ...noticesOf(observed, projection.noticesFrom ?? from),
      ...projection.notices,
      ...notices,
    ],
    chosen: projection.chosen ?? {},
    series,
    weeks,
    re: lastRe && intervalOf(lastRe),
    tooFewForRe: hasTooFewForRe(observed, to),
    reFlaw,
    jumpedTo,
    ...growth,
    corrected: correction !== undefined,
    cutOff,
    lastWeek,
    latest,
    nextWeek: intervalOf(nextWeek),
    ahead: cutOff ? undefined : totalAndPeak(paths.cases, [to + 1, asOf + horizon], asOf),
    totals: totalsByDraw.map((totals) => totals.toSorted()),
    totalsByDraw,
    ...context,
    crossing:
      spec.threshold === undefined
        ? undefined
        : crossingOf(paths.cases, spec.threshold, to, cutOff?.day ?? asOf + horizon, latest.fitted),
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
