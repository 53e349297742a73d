import { groups } from 'd3-array';
import type { Domain } from '../../../charts/axes/frame';
import type { TimeChartProps } from '../../../charts/time/TimeChart';
import type { Day } from '../../../data/days';
import { dayAt, lastDay, runningTotal, type Series } from '../../../data/series';
import { comparesRegions } from '../lines';
import { firstProjected, type Outlook } from '../use-outlook';
import { labelOf } from './chart-layers';
import { showsWeeks } from './weekly-view';

/** By the series' step. Future changes in transmission get more of the chart. */
const RECENT_DAYS = { 1: 126, 7: 252 };
const DAYS_BEFORE_CHANGES = { 1: 56, 7: 112 };

/** A week before the outbreak shows on a chart: the months of single cases before it would only take up room. */
function outbreakStart({ values: cases, ...grid }: Series): Day {
  const totals = runningTotal(cases);
  const threshold = Math.max(1, Math.min(100, (totals.at(-1) ?? 0) / 500));
  return Math.max(
    grid.start,
    dayAt(
      grid,
      totals.findIndex((total) => total >= threshold),
    ) - 7,
  );
}

/** Both depend on the data alone, so that the axis does not move when a result arrives. */
export function firstDays({ lines, main, asOf, view }: Outlook): { recent: Day; all: Day } {
  const all = Math.min(asOf - 7, view.from ?? asOf, ...lines.map(({ known }) => outbreakStart(known)));
  const changing = lines.some(({ request }) => request.changes);
  const span = (changing ? DAYS_BEFORE_CHANGES : RECENT_DAYS)[main.series.step];
  const start = view.from ?? all;
  const recent = asOf - start > 1.25 * span && (changing || view.from === undefined) ? asOf - span : start;
  return { recent: Math.min(recent, asOf - 7), all };
}

function markersOf(outlook: Outlook): { day: Day; label: string }[] {
  const { lines, main } = outlook;
  const { series, request } = main;
  const policies = comparesRegions(lines) ? [] : (series.interventions ?? []);
  const changes = (request.changes ?? []).map(({ day, factor }) => ({
    day: Math.max(day, firstProjected(outlook)),
    label: formatFactor(factor),
  }));
  return groups([...policies, ...changes], ({ day }) => day).map(([day, same]) => ({
    day,
    label: same.map(({ label }) => label).join(', '),
  }));
}

/** A factor on transmission as a signed percentage. */
export function formatFactor(factor: number): string {
  const percent = Math.round(100 * (factor - 1));
  return `${percent < 0 ? '−' : percent > 0 ? '+' : '±'}${Math.abs(percent)}%`;
}

/** What the Outlook's charts have in common, so that they line up. */
export function sharedAxis(
  outlook: Outlook,
): Pick<
  TimeChartProps,
  | 'dated'
  | 'xDomain'
  | 'markers'
  | 'projection'
  | 'endLabels'
  | 'roomFor'
  | 'period'
  | 'busy'
  | 'level'
  | 'scaleKey'
> {
  const { dataset, view, lines, main, asOf, busy } = outlook;
  const { recent, all } = firstDays(outlook);
  const xDomain: Domain = [view.params.span === 'all' ? all : recent, asOf + view.horizon];
  return {
    dated: dataset.dated,
    xDomain,
    markers: markersOf(outlook),
    projection: main.fit.message
      ? undefined
      : { day: lastDay(main.known), label: main.scenario ? 'Scenarios' : 'Projection' },
    endLabels: lines.length > 1,
    roomFor: ['True value', ...lines.map((line) => labelOf(line))],
    period: showsWeeks(outlook) ? 7 : main.series.step,
    busy,
    level: 2,
    scaleKey: JSON.stringify([
      dataset.id,
      view.regions,
      view.models,
      main.request.model,
      view.cumulative,
      view.perCapita,
      view.params.span,
      view.params.weekdays,
      showsWeeks(outlook),
    ]),
  };
}
