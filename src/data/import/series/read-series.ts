import { min, range } from 'd3-array';
import type { Day } from '../../days';
import type { Disease } from '../../diseases';
import { InputError } from '../../input-error';
import { addsUpOverTime, type Measure } from '../../measures';
import type { Series } from '../../series';
import { listed, quoted } from '../decisions';
import type { Wanted } from '../table/count-column';
import { ROWS_ARE_PEOPLE } from '../table/persons';
import type { Table } from '../table/table';
import type { Beside } from './companions';
import { readSignals } from './extras';
import { type Placed, withParents } from './hierarchy';
import { lastReport } from './last-report';
import { countLineList } from './line-list';
import { asLateAs, measureOfCounts } from './measures-read';
import { type Plan, planTable } from './plan';
import { readPopulations } from './populations';
import { readCounts } from './read-counts';
import { relabelledFrom } from './relabelled';
import type { Frame } from './tally';

export interface SeriesRead {
  regions: Series[];
  dated: boolean;
  measure: Measure;
  /** If the columns or the rows name it. */
  disease?: Disease;
  plan: Plan;
  /** The rows are cases, so nothing but counts may be taken from them. */
  ofCases: boolean;
  /** Those of an indicator column whose rows gave deaths or recoveries. */
  labelsUsed: string[];
  restartedOn?: Day;
}

export class NoCounts extends InputError {}

const isReported = (count: number): boolean => !Number.isNaN(count);

/** A new column may take over from the chosen one, as after a change of definition. */
function noteSuccessors({ decisions }: Table, signals: Beside[], { starts, step }: Frame, end: Day): void {
  const firstDayOf = (byRegion: Float64Array[]): Day | undefined =>
    min(byRegion, (values, i) =>
      values.some(isReported) ? starts[i] + step * values.findIndex(isReported) : undefined,
    );
  const names = signals.flatMap(({ measure: { name }, values }) =>
    Number(firstDayOf(values)) > end ? quoted(name) : [],
  );
  if (names.length > 0)
    decisions.note(
      `The counts end before the file does, and the later rows have only ${listed(names)}. If those carry them on, put them in one column.`,
      'count-column',
    );
}

/** The wanted measure becomes each series' own. */
export function readSeries(table: Table, wanted: Wanted, title: string): SeriesRead {
  return seriesOfPlan(table, planTable(table), wanted, title, true);
}

export function seriesOfPlan(
  table: Table,
  plan: Plan,
  wanted: Wanted,
  title: string,
  withSignals: boolean,
): SeriesRead {
  const counted = plan.layout === 'line-list' ? countLineList(table, plan) : readCounts(table, plan, wanted);
  if (counted.ofCases && wanted === 'signals') throw new InputError(ROWS_ARE_PEOPLE);
  const namesPopulation = table.decisions.options['population-column'] !== undefined;
  const populations = counted.ofCases && !namesPopulation ? [] : readPopulations(table, plan, counted);
  const signals = counted.ofCases || !withSignals ? [] : readSignals(table, plan, counted);
  const { frame, values: cases, revisions, fromCumulative } = counted;
  const { step } = frame;
  const suppressed = counted.suppressed ?? [];
  const usual = suppressed.find(Boolean);
  if (usual)
    table.decisions.noteGuess(
      'suppressed',
      `In forecasts and totals, the suppressed counts are estimated within their range, ${usual.least} to ${usual.most}.`,
    );
  // A suppressed count is a report too.
  const reports = cases.map((values, i) => {
    const own = suppressed[i] ? values.slice() : values;
    for (const day of suppressed[i]?.days ?? []) own[(day - frame.starts[i]) / step] = 1;
    return own;
  });
  const last = lastReport(reports, frame, plan.dated, table);
  const { end, isRunning } = last;
  const measure = measureOfCounts(table, plan, counted, last, title, wanted);

  const asLate = asLateAs(measure, table, plan, counted, last);
  const others = { companions: counted.companions.map(asLate), signals: signals.map(asLate) };

  noteSuccessors(table, signals, frame, end);
  const relabelled = relabelledFrom(table, plan);
  const short = [
    ...(plan.partWeeks ?? []),
    ...(isRunning ? [end] : []),
    ...(relabelled === undefined ? [] : range(relabelled, end + 1, step)),
  ];
  const empty: string[] = [];
  const placed = plan.places.flatMap((place, i): Placed[] => {
    if (!reports[i].some(isReported) || frame.starts[i] > end) {
      if (cases[i].length > 0) empty.push(quoted(place.name));
      return [];
    }
    const start = frame.starts[i];
    const length = revisions ? cases[i].length : Math.floor((end - start) / step) + 1;
    const cut = (values: Float64Array): Float64Array =>
      values.length > length ? values.slice(0, length) : values;
    const ofAll = short.map((day) => Math.floor((day - start) / step));
    const incomplete = [
      ...new Set([...counted.incomplete.flatMap((sign) => sign[i] ?? []), ...ofAll]),
    ].filter((at) => at >= 0 && at < Math.min(length, cases[i].length));
    const beside = (columns: Beside[], cumulative: boolean): Series['others'] =>
      columns
        .filter(({ values }) => values[i]?.some(isReported))
        .map(({ measure: own, values, logs, suppressed: hidden }) => ({
          ...{ measure: own, start, values: cut(values[i]), fromCumulative: cumulative },
          ...(revisions && logs && { revisions: logs[i] }),
          ...(hidden?.[i] && { suppressed: hidden[i] }),
          ...(incomplete.length > 0 && addsUpOverTime(own) && { incomplete }),
        }));
    const series: Series = {
      region: place.name,
      level: place.level,
      parent: place.parent?.name,
      code: place.code,
      start,
      step,
      measure,
      values: cut(cases[i]),
      fromCumulative,
      population: populations[i],
      others: [...beside(others.companions, fromCumulative), ...beside(others.signals, false)],
      incomplete: incomplete.length > 0 ? incomplete : undefined,
      revisions: revisions?.[i],
      ...(suppressed[i] && { suppressed: suppressed[i] }),
    };
    return [{ place, series }];
  });
  if (placed.length === 0)
    throw new NoCounts(
      reports.some((own) => own.some(isReported))
        ? 'All its dates are still to come.'
        : 'Every count in the file is missing.',
    );
  if (empty.length > 0) table.decisions.note(`Left out, since every count is missing: ${listed(empty)}.`);
  const regions = withParents(placed, table.decisions, plan.layout === 'line-list');
  return {
    regions,
    dated: plan.dated,
    measure,
    disease: counted.disease,
    plan,
    ofCases: counted.ofCases,
    labelsUsed: counted.labelsUsed,
    restartedOn: counted.restartedOn,
  };
}
