import { listed, quoted } from '../decisions';
import { nameOtherDiseases } from '../diseases';
import { EVERY } from '../options';
import type { Column } from './column';
import { fitting, type Wanted } from './count-column';
import { type Factor, type Rows, splitCount } from './factor';
import { givenFilters, labelsIn, recordFilter } from './filters';
import { Meaning } from './meaning';
import { headline, measureOf } from './measures';
import { isIndicator } from './strata-columns';
import type { Table } from './table';

/** A column such as "metric", and which of its labels mark the rows of each series. */
export interface Indicator {
  column: Column;
  counts: string[];
  deaths?: string;
  recovered?: string;
}

export function findIndicator(
  table: Table,
  rows: Rows,
  key: Factor,
  free: Column[],
  wanted: Wanted,
): Indicator | undefined {
  const candidates = free.filter((column) => isIndicator(column, rows));
  const given = givenFilters(table);
  const splitting = candidates.filter(({ factor }) => splitCount(key, factor, rows) >= rows.length / 20);
  const namesMeasures = (column: Column): boolean =>
    labelsIn(column, rows).some((label) => measureOf(new Meaning(label)));
  const column =
    splitting.find(namesMeasures) ??
    splitting[0] ??
    candidates.find((other) => other.variety === 1 && namesMeasures(other)) ??
    free.find((other) => given.has(other) && isIndicator(other, table.rows));
  if (!column) return undefined;

  const items = labelsIn(column, rows).map((label) => ({ label, meaning: new Meaning(label) }));
  const likely = items.every(({ meaning }) => measureOf(meaning)) ? headline(fitting(items, wanted)) : items;
  const ask = `${quoted(column.name)} holds ${listed(items.map(({ label }) => quoted(label)))}. Which rows should be modelled?`;
  const guess = items.length === 1 ? items[0].label : likely.length === 1 ? likely[0].label : { ask };
  const counts = given.get(column) ?? [];
  const first = recordFilter(table, column, rows, counts[0] ?? guess);
  if (counts.length === 0 && items.length > 1) {
    table.decisions.note(`The counts are the rows with ${quoted(first)} in ${quoted(column.name)}.`, 'where');
  }
  const beside = (measure: 'deaths' | 'recovered'): string | undefined => {
    const found = headline(items.filter(({ meaning }) => measureOf(meaning) === measure));
    return found.length === 1 &&
      wanted === 'cases' &&
      first !== EVERY &&
      found[0].label !== first &&
      !nameOtherDiseases(found[0].label, first)
      ? found[0].label
      : undefined;
  };
  return {
    column,
    counts: counts.length > 0 ? counts : [first],
    deaths: beside('deaths'),
    recovered: beside('recovered'),
  };
}
