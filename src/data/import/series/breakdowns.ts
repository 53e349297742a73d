// The rows that were filtered out or added up, such as other diseases and single age groups, as measures of their own.
import { isInputError } from '../../input-error';
import type { Measure, Measured } from '../../measures';
import { lastDay, type Series } from '../../series';
import { entryOf } from '../../sources/reports';
import { nameKey } from '../cells/text';
import { Decisions, listed, quoted } from '../decisions';
import { diseaseCounted } from '../diseases';
import type { ImportOptions } from '../options';
import { choicesMade } from '../recipe';
import type { Column } from '../table/column';
import { givenFilters } from '../table/filters';
import { Meaning } from '../table/meaning';
import { measureOf } from '../table/measures';
import { placeRank } from '../table/place-rank';
import { isPartOfWhole, MAX_LEVELS } from '../table/strata-columns';
import type { Table } from '../table/table';
import { MOST_EXTRA_VALUES } from './extras';
import { type SeriesRead, seriesOfPlan } from './read-series';

const LEFT_TO_THE_MAIN: ImportOptions = {
  'deaths-column': 'none',
  'recovered-column': 'none',
  'imported-column': 'none',
  'population-column': 'none',
};

/** A group is counted like the whole. Another indicator may be of any kind. */
function optionsFor(table: Table, column: Column, label: string): ImportOptions {
  const { kind, counts, measure, parts, ...shape } = choicesMade(table.decisions);
  const others = [...givenFilters(table)].filter(([filtered]) => filtered !== column);
  const where = [
    ...others.flatMap(([{ name }, values]) => values.map((value) => `${name}=${value}`)),
    `${column.name}=${label}`,
  ];
  return { ...shape, ...(isPartOfWhole(column) && { kind, counts, measure }), ...LEFT_TO_THE_MAIN, where };
}

function measureFor(main: SeriesRead, own: SeriesRead, column: Column, label: string, used: string): Measure {
  const isGroup = isPartOfWhole(column);
  const namesItself = !isGroup && measureOf(new Meaning(label)) !== undefined;
  const noun = own.measure.kind === main.measure.kind ? main.measure.name : own.measure.name;
  const isOfDiseases = diseaseCounted(used) !== undefined && !isGroup;
  return {
    ...own.measure,
    name: namesItself ? label : `${noun} (${isGroup ? `${column.name}: ` : ''}${label})`,
    disease: diseaseCounted(label) ?? (isOfDiseases ? 'custom' : undefined),
    breakdown: true,
  };
}

/** Where absent rows mean zero, a rare disease's zeros go on for as long as the file does. */
function measuredIn(own: Series, main: Series, measure: Measure, isZeroFilled: boolean): Measured {
  const { start, fromCumulative, revisions, incomplete, suppressed } = own;
  const missing = isZeroFilled ? Math.max(0, (lastDay(main) - lastDay(own)) / own.step) : 0;
  const values = new Float64Array(own.values.length + missing);
  values.set(own.values);
  return { measure, start, values, fromCumulative, revisions, incomplete, suppressed };
}

function rowsByLabel({ factor }: Column, { plan }: SeriesRead): Map<string, number[]> {
  const rows = new Map<string, number[]>();
  for (const row of plan.rows) entryOf(rows, factor.labels[factor.codes[row]], () => []).push(row);
  return rows;
}

/** Adds them to the regions in place. Nothing is taken from rows that are people. */
export function addBreakdowns(table: Table, main: SeriesRead, title: string): void {
  if (main.ofCases) return;
  const { decisions } = table;
  const regions = new Map(main.regions.map((series) => [series.region, series]));
  const names = new Set([main.measure.name, ...main.regions[0].others.map(({ measure }) => measure.name)]);
  let room = MOST_EXTRA_VALUES / main.regions.reduce((sum, { values }) => sum + values.length, 1);
  for (const { option, column: name, value: used = '' } of [...decisions.made]) {
    const column = option === 'where' ? table.find(name ?? '') : undefined;
    if (!column || placeRank(column) >= 0 || column.factor.count > MAX_LEVELS) continue;
    const kept: string[] = [];
    for (const [label, rows] of rowsByLabel(column, main)) {
      if (label === '' || nameKey(label) === nameKey(used) || main.labelsUsed.includes(label) || room < 1)
        continue;
      const apart = table.readWith(new Decisions(optionsFor(table, column, label)));
      let own: SeriesRead;
      try {
        own = seriesOfPlan(apart, { ...main.plan, rows: Int32Array.from(rows) }, 'cases', title, false);
      } catch (error) {
        if (isInputError(error)) continue;
        throw error;
      }
      const measure = measureFor(main, own, column, label, used);
      if (own.ofCases || names.has(measure.name)) continue;
      const isZeroFilled = apart.decisions.settled('absent-dates') === 'zero';
      for (const series of own.regions) {
        const whole = regions.get(series.region);
        whole?.others.push(measuredIn(series, whole, measure, isZeroFilled));
      }
      names.add(measure.name);
      kept.push(quoted(label));
      room--;
    }
    if (kept.length > 0)
      decisions.note(
        `You can also switch to ${listed(kept, 'or')}, from ${quoted(column.name)}, under "Measure".`,
      );
  }
}
