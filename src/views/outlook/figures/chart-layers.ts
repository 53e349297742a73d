import { type Format, formatEstimate } from '../../../charts/format';
import { formatsOf } from '../../../charts/measure-format';
import { INK, NOWCAST, OBSERVED } from '../../../charts/palette';
import {
  between,
  type FanLayer,
  joinFans,
  type Layer,
  mapValues,
  type ValueLayer,
} from '../../../charts/time/layers';
import { addsUpOverPlaces } from '../../../data/measures';
import { indexAt, runningTotal, type Series } from '../../../data/series';
import type { Band } from '../../../engine/bands';
import type { FitResult } from '../../../engine/result';
import { sameOverrides } from '../../../state/assumptions';
import { comparesRegions } from '../lines';
import type { Outlook, OutlookLine } from '../use-outlook';
import { comesInBatches, spreadBatches } from './batches';
import { evenedOut, weeklyRhythm } from './weekly-rhythm';
import { byWeek, showsWeeks } from './weekly-view';

const FOREVER = Number.POSITIVE_INFINITY;

function populationOf({ request, series }: OutlookLine): number | undefined {
  return request.population ?? series.population;
}

export function canShowRates({ lines, dataset }: Outlook): boolean {
  return addsUpOverPlaces(dataset.measure) && lines.every(populationOf);
}

export function showsRates(outlook: Outlook): boolean {
  return outlook.view.perCapita && canShowRates(outlook);
}

/** What one person counts for on the charts. */
export function unitOf(outlook: Outlook, line: OutlookLine): number {
  return showsRates(outlook) ? 1e5 / (populationOf(line) ?? Number.NaN) : 1;
}

export function inShownUnits(outlook: Outlook, line: OutlookLine, layer: Layer): Layer {
  const unit = unitOf(outlook, line);
  return unit === 1
    ? layer
    : mapValues(layer, (values) => Float64Array.from(values).map((value) => value * unit));
}

/** A scenario that differs from the main line only in the future has no past of its own to draw. */
function ownPart({ main }: Outlook, line: OutlookLine, fan: FanLayer): FanLayer {
  const { request, varies, fit } = line;
  const samePast = varies === 'assumptions' && sameOverrides(request.settings, main.request.settings);
  return samePast && fit.result ? between(fan, fit.result.to, FOREVER) : fan;
}

export function labelOf({ label, fit }: OutlookLine): string {
  return (label || 'Estimate') + (fit.status === 'unreliable' ? ' (unreliable)' : '');
}

/** Alone, a line shows all its ranges. Among others it shows one, or they would hide each other. */
function fanOf({ lines }: Outlook, line: OutlookLine, band: Band): FanLayer {
  const alone = lines.length === 1;
  const faded = line.fit.status === 'unreliable';
  return {
    kind: 'fan',
    band,
    label: labelOf(line),
    colour: line.colour,
    levels: alone ? undefined : [80],
    paths: alone,
    faded,
    dashed: faded,
  };
}

/** One fan for each line whose result has the band, with the main line on top. */
export function fansOf(
  outlook: Outlook,
  bandOf: (result: FitResult) => Band | undefined,
): [OutlookLine, FanLayer][] {
  return outlook.lines.toReversed().flatMap((line): [OutlookLine, FanLayer][] => {
    const band = line.fit.result && bandOf(line.fit.result);
    return band ? [[line, ownPart(outlook, line, fanOf(outlook, line, band))]] : [];
  });
}

function asShown(outlook: Outlook, series: Series, spread: boolean): Series {
  const days = spread ? spreadBatches(series) : series;
  return showsWeeks(outlook) ? byWeek(days, outlook.asOf) : days;
}

/** A period whose expected count is this close to its report needs no nowcast drawn. */
const NOTICEABLY_LATE = 0.03;

/** The main line's eventual counts, from where they part from the reports. */
function nowcastOf(outlook: Outlook): Layer | undefined {
  const { main, view, lines } = outlook;
  const result = main.fit.stale ? undefined : main.fit.result;
  const band = result?.[showsWeeks(outlook) ? 'weeks' : 'series'].nowcast;
  if (!band || view.cumulative || comparesRegions(lines)) return undefined;
  const known = asShown(outlook, main.known, false);
  const reported = known.values.subarray(indexAt(known, band.start));
  const first = band.median.findIndex((value, i) => Math.abs(value - reported[i]) > NOTICEABLY_LATE * value);
  if (first < 0) return undefined;
  const { start, step, median, q025, q975 } = band;
  const fan: FanLayer = {
    kind: 'fan',
    band: { start, step, median, q025, q975 },
    whiskers: true,
    label: 'Expected once complete',
    colour: lines.length > 1 ? INK : NOWCAST,
  };
  return between(fan, start + first * step, FOREVER);
}

/** Reports after the last that was fitted are incomplete or odd. Drawn like the rest, they would pass for a turn. */
export function withSetAside(reported: ValueLayer, lastFitted = FOREVER): ValueLayer[] {
  const aside = between(reported, lastFitted + 1, FOREVER);
  const look = reported.kind === 'bars' ? { dashed: true } : { colour: OBSERVED };
  return Array.from(aside.values).some((value) => value > 0)
    ? [between(reported, -FOREVER, lastFitted), { ...aside, ...look, remark: 'Incomplete or in doubt' }]
    : [reported];
}

function reports(outlook: Outlook, line: OutlookLine): { known: Layer[]; later: Layer } {
  const { view, lines } = outlook;
  const { colour } = line;
  const spread = !view.cumulative && !showsRhythm(outlook) && comesInBatches(line.known);
  const [known, series] = [line.known, line.series].map((each) => asShown(outlook, each, spread));
  const { start, step } = series;
  const counts = ({ values: cases, fromCumulative }: Series): Float64Array =>
    view.cumulative
      ? runningTotal(cases).map((total, i) => (Number.isNaN(cases[i]) ? Number.NaN : total))
      : // A running total opens with all that came before it.
        cases.map((count, i) =>
          fromCumulative && i === 0 && start === line.series.start ? Number.NaN : count,
        );
  const later: Layer = { kind: 'dots', start, step, values: counts(series), label: 'Reported later' };
  const after = between(later, start + known.values.length * step, FOREVER);
  const values = counts(known);
  if (!comparesRegions(lines)) {
    // A log scale has no zero for bars to stand on.
    const mark = view.log
      ? ({ kind: 'dots', colour: INK, faded: true } as const)
      : ({ kind: 'bars' } as const);
    const label = spread ? 'Reported, spread out' : nowcastOf(outlook) ? 'Reported so far' : 'Reported';
    const lastFitted = line.fit.stale ? undefined : line.fit.result?.to;
    return { known: withSetAside({ ...mark, start, step, values, label }, lastFitted), later: after };
  }
  const style = { colour, faded: true, label: `${series.region}, reported`, unlisted: true };
  return {
    known: [{ kind: 'dots', start, step, values, ...style }],
    later: { ...after, ...style, faded: false },
  };
}

/** Whether reports or estimates rise and fall with the days of the week, so that there is something to even out. */
export function hasRhythm(outlook: Outlook): boolean {
  const { view, lines } = outlook;
  const results = lines.map(({ fit }) => fit.result);
  if (view.cumulative || showsWeeks(outlook)) return false;
  return (
    comesInBatches(lines[0].known) || results.some((result) => result && weeklyRhythm(result.series.cases))
  );
}

export function showsRhythm(outlook: Outlook): boolean {
  return outlook.view.params.weekdays === '1' && !showsWeeks(outlook);
}

/** The estimate as the chart's options ask for it. */
export function shownBand(
  outlook: Outlook,
  { series, weeks, corrected, to }: FitResult,
  withRhythm = showsRhythm(outlook),
): Band {
  if (outlook.view.cumulative) return series.cumulative;
  if (weeks.cases && showsWeeks(outlook)) return weeks.cases;
  return withRhythm
    ? series.cases
    : evenedOut(series.cases, corrected ? Math.max(0, to + 1 - series.cases.start) : 0);
}

function withoutRanges({ band: { start, step, median }, ...fan }: FanLayer): FanLayer {
  return { ...fan, band: { start, step, median } };
}

/** The line's past and its projection, which alone shows single draws. */
function estimates(outlook: Outlook, line: OutlookLine): Layer[] {
  const { result } = line.fit;
  if (!result) return [];
  const fan = fanOf(outlook, line, shownBand(outlook, result));
  const past = between(fan, -FOREVER, result.to);
  // Among other places or models, the ranges of the past would only muddy the reports.
  const crowded = outlook.lines.some(({ varies }) => varies === 'region' || varies === 'model');
  const whole = joinFans(crowded ? withoutRanges(past) : past, between(fan, result.to + 1, FOREVER));
  return [ownPart(outlook, line, whole)];
}

export function caseLayers(outlook: Outlook): Layer[] {
  const { lines, asOf } = outlook;
  const places = lines.filter(({ varies }) => varies === 'nothing' || varies === 'region');
  const scaled = (line: OutlookLine) => (layer: Layer) => inShownUnits(outlook, line, layer);
  const observed = places.map((line) => ({ line, ...reports(outlook, line) }));
  return [
    ...observed.flatMap(({ line, known }) => known.map(scaled(line))),
    ...lines.toReversed().flatMap((line) => estimates(outlook, line).map(scaled(line))),
    ...[nowcastOf(outlook) ?? []].flat().map(scaled(outlook.main)),
    ...observed
      .filter(({ line }) => indexAt(line.series, asOf) + 1 < line.series.values.length)
      .map(({ line, later }) => scaled(line)(later)),
  ];
}

export function countFormat(outlook: Outlook): Format {
  return showsRates(outlook) ? formatEstimate : formatsOf(outlook.dataset.measure).estimate;
}
