import { nameKey } from '../cells/text';
import { type Doubt, listed, quoted, ReadError } from '../decisions';
import { type Choice, EVERY } from '../options';
import type { Column } from './column';
import { levels, type Rows } from './factor';
import { MAX_LEVELS } from './strata-columns';
import type { Table } from './table';

/** The values that the user wants of each column that they have named. */
export function givenFilters(table: Table): Map<Column, string[]> {
  const filters = new Map<Column, string[]>();
  for (const filter of table.decisions.options.where ?? []) {
    // Either side may itself hold an equals sign.
    const cuts = [...filter.matchAll(/=/g)].map(({ index }) => index);
    if (cuts.length === 0)
      throw new ReadError(`A filter is written COLUMN=VALUE, not ${quoted(filter)}.`, 'where');
    const cut = cuts.find((at) => table.find(filter.slice(0, at))) ?? cuts[0];
    const column = table.require(filter.slice(0, cut), 'where');
    filters.set(column, [...(filters.get(column) ?? []), filter.slice(cut + 1).trim()]);
  }
  return filters;
}

export function labelsIn({ factor }: Column, rows: Rows): string[] {
  return levels(factor, rows).map((code) => factor.labels[code]);
}

export function rowsWith(column: Column, rows: Rows, values: string[]): Rows {
  if (values.includes(EVERY)) return rows;
  const { codes, labels } = column.factor;
  const keys = values.map(nameKey);
  const wanted = labels.map((label) => keys.includes(nameKey(label)));
  const kept = rows.filter((row) => wanted[codes[row]]);
  if (kept.length > 0) return kept;
  const found = listed(labelsIn(column, rows).map(quoted));
  throw new ReadError(
    `No row has ${quoted(values[0])} in ${quoted(column.name)}. It holds ${found}.`,
    'where',
  );
}

/** Shows the filter on this column among the decisions, or asks for it. */
export function recordFilter(table: Table, column: Column, rows: Rows, outcome: string | Doubt): string {
  const values = labelsIn(column, rows).slice(0, MAX_LEVELS);
  const choices: Choice[] = [
    ...values.map((value) => ({ value, label: value || '(blank)' })),
    { value: EVERY, label: 'All of them, added up' },
  ];
  const spelled =
    typeof outcome === 'string' ? values.find((value) => nameKey(value) === nameKey(outcome)) : undefined;
  return table.decisions.record({ option: 'where', column: column.name, choices }, spelled ?? outcome);
}

/** Applies the user's filters, apart from the one on `except`. */
export function filtered(table: Table, rows: Rows, except?: Column): Rows {
  let kept = rows;
  for (const [column, values] of givenFilters(table)) {
    if (column === except) continue;
    recordFilter(table, column, rows, values[0]);
    kept = rowsWith(column, kept, values);
  }
  return kept;
}
