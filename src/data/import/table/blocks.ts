// Tables that stand side by side on one sheet, each with dates of its own.
import { listed, quoted, ReadError } from '../decisions';
import type { Column } from './column';
import { Meaning } from './meaning';
import { describesPersons } from './persons';
import type { Table } from './table';

/** Each starts with its dates, after an empty column. */
function blockStarts({ columns }: Table): Column[] {
  const isGap = (column?: Column): boolean => !column || (column.kind === 'empty' && !column.isNamed);
  const namesDates = ({ name }: Column): boolean =>
    new Meaning(name.replace(/ \(\d+\)$/, '')).only('date', 'day', 'week', 'start', 'end');
  return columns.filter((column, i) => column.kind === 'date' && namesDates(column) && isGap(columns[i - 1]));
}

/** The columns whose rows are of other dates than those in `dates`. */
export function columnsOfOtherTables(table: Table, dates?: Column): Column[] {
  const { grid, rows, columns, decisions } = table;
  const starts = blockStarts(table);
  // A list of cases may have a gap before its other dates.
  if (!dates || starts.length < 2 || !starts.includes(dates) || describesPersons(columns)) return [];
  // The same date may be written in another order.
  const dateIn = (row: number, index: number): string =>
    String(grid.cell(row, index))
      .split(/[-/.]/)
      .map((part) => Number(part) || part)
      .sort()
      .join();
  const differs = ({ index }: Column): boolean =>
    rows.some((row) => ![dateIn(row, dates.index), ''].includes(dateIn(row, index)));
  const others = starts.filter(differs);
  const startOf = (column: Column): Column => starts.findLast(({ index }) => index <= column.index) ?? dates;
  const foreign = columns.filter((column) => others.includes(startOf(column)));
  const chosen = foreign.find((column) => column === table.find(decisions.options['count-column'] ?? ''));
  if (chosen)
    throw new ReadError(
      `${quoted(chosen.name)} has its dates in ${quoted(startOf(chosen).name)}, not in ${quoted(dates.name)}.`,
      'date-column',
    );
  const named = foreign.filter(({ kind }) => kind === 'number').map(({ name }) => quoted(name));
  if (named.length === 0) return [];
  decisions.note(`Left out, as part of another table with other dates: ${listed(named)}.`, 'date-column');
  return foreign;
}
