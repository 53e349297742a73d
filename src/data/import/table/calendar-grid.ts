// Daily counts laid out as on a calendar: a column for each weekday, or for each month.
import { formatIsoDay, onOrAfter } from '../../days';
import { monthNamed, weekdayNamed } from '../cells/calendar-words';
import { type Cell, fold } from '../cells/text';
import type { Column } from './column';
import { rowTimeline } from './row-days';
import type { Table } from './table';

interface Dated {
  row: number;
  column: Column;
  date: Cell;
}

/** Those named so, if they are enough and each follows the one before in a cycle of that length. */
function inCycle(
  columns: Column[],
  numberOf: (name: string) => number | undefined,
  length: number,
  fewest: number,
): Map<Column, number> | undefined {
  const named = columns.flatMap((column): [Column, number][] => {
    const number = numberOf(fold(column.name).replace(/\.$/, ''));
    return number === undefined || column.kind === 'text' ? [] : [[column, number]];
  });
  const follow = named.every(([, number], i) => (named[0][1] + i - number) % length === 0);
  return named.length >= fewest && follow ? new Map(named) : undefined;
}

function byWeekday(table: Table): Dated[] | undefined {
  const weekdays = inCycle(table.columns, weekdayNamed, 7, 5);
  const dates = table.columns.find(({ kind }) => kind === 'date');
  if (!weekdays || !dates) return undefined;
  const { items, days, edge, meaning } = rowTimeline(table, [dates]);
  const [first] = weekdays.values();
  const startsWeek = edge
    ? edge === 'start'
    : !meaning.has('end') && (meaning.has('start') || onOrAfter(days[items[0]], first) - days[items[0]] <= 1);
  return Array.from(items).flatMap((row) =>
    [...weekdays].map(([column, day]) => ({
      row,
      column,
      date: formatIsoDay(onOrAfter(days[row] - (startsWeek ? 0 : 6), day)),
    })),
  );
}

function byMonth({ grid, columns, rows }: Table): Dated[] | undefined {
  const months = inCycle(columns, monthNamed, 12, 2);
  const [days] = columns;
  if (!months || !days.meaning.only('day', 'date', 'month') || days.numbers[27] !== 28) return undefined;
  const numbered = Array.from(rows).filter((row) => typeof grid.cell(row, 0) === 'number');
  return [...months.keys()].flatMap((column) =>
    numbered.map((row) => ({ row, column, date: `${grid.cell(row, 0)} ${column.name}` })),
  );
}

export function withDaysStacked(table: Table): Table | undefined {
  const { grid, columns, decisions } = table;
  const { layout, 'count-column': counts = '' } = decisions.options;
  if (layout || table.find(counts.split('+')[0])) return undefined;
  const cells = (byWeekday(table) ?? byMonth(table))?.filter(
    ({ row, column }) => grid.cell(row, column.index) !== '',
  );
  if (!cells?.length) return undefined;
  const labels = columns.filter(({ kind }) => kind === 'text');
  decisions.note('The columns were read as a calendar, with a count for each day.');
  return table.rebuilt(
    ['Date', ...labels.map(({ name }) => name), 'Count'],
    cells.map(({ row, column, date }) => ({
      row,
      cells: [date, ...[...labels, column].map(({ index }) => grid.cell(row, index))],
      columns: [column, ...labels, column].map(({ index }) => index),
    })),
  );
}
