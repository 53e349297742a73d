// Daily counts laid out as on a calendar: a column for each weekday, or for each month.
import { mode } from 'd3-array';
import { type Day, formatIsoDay, onOrAfter, onOrBefore, weekday } from '../../days';
import { monthNamed, weekdayNamed } from '../cells/calendar-words';
import { type Cell, fold, isTotalLabel } from '../cells/text';
import { listed, quoted } from '../decisions';
import type { Column } from './column';
import { isAmount, measureOf } from './measures';
import { describesPersons } from './persons';
import { placeRank } from './place-rank';
import { edgeOf, rowTimeline } from './row-days';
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
  const timeline = rowTimeline(table, [dates]);
  const { items, days } = timeline;
  const [first] = weekdays.values();
  const named = mode(items, (row) => weekday(days[row]));
  if (items.filter((row) => weekday(days[row]) === named).length < 0.8 * items.length) return undefined;
  const edge = table.decisions.options['week-date'] ?? edgeOf(timeline);
  const isEve = (named + 1) % 7 === first && ![...weekdays.values()].includes(named);
  const startOf = (row: number): Day => {
    if (edge === 'end') return days[row] - 6;
    // A week of some Monday may begin with the Sunday before it.
    if (edge || isEve) return days[row] - Number(weekday(days[row] - 1) === first);
    return onOrBefore(days[row], first);
  };
  return Array.from(items).flatMap((row) =>
    [...weekdays].map(([column, day]) => ({
      row,
      column,
      date: formatIsoDay(onOrAfter(startOf(row), day)),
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
  const days = new Set(cells.map(({ column }) => column));
  const rest = columns.filter((column) => !days.has(column) && !isTotalLabel(column.name));
  // A calendar has one row for a week and place.
  const repeatsDays = new Set(cells.map(({ date }) => date)).size < cells.length;
  if (repeatsDays && describesPersons(rest.filter(({ sample }) => sample.length > table.rows.length / 2)))
    return undefined;
  const labels = rest.filter(
    (column) =>
      column.kind === 'text' || placeRank(column) >= 0 || measureOf(column.meaning) === 'population',
  );
  const unused = rest
    .filter((column) => isAmount(column) && !labels.includes(column))
    .map(({ name }) => quoted(name));
  decisions.note(
    `The columns were read as a calendar, with a count for each day${unused.length > 0 ? `, and without ${listed(unused)}` : ''}.`,
  );
  return table.rebuilt(
    ['Date', ...labels.map(({ name }) => name), 'Count'],
    cells.map(({ row, column, date }) => ({
      row,
      cells: [date, ...[...labels, column].map(({ index }) => grid.cell(row, index))],
      columns: [column, ...labels, column].map(({ index }) => index),
    })),
  );
}
