// REDCap spreads a record over a row for each event or repeated form, so its onset, its class and its results stand apart.
import { group, range } from 'd3-array';
import { type Cell, spaced } from '../cells/text';
import { counted, quoted } from '../decisions';
import { Grid } from '../formats/grid';
import type { Column } from './column';
import { chooseDateColumns } from './date-column';
import { deniesCase, namesResult } from './results';
import { Table } from './table';

const NAMES_FORM = /^(redcap )?(event name|repeat instrument)$/;

/** One positive test makes a case. Of anything else, the latest entry stands. */
function oneOf(column: Column, cells: Cell[]): Cell {
  const isPositive = (cell: Cell): boolean => cell === 1 || (typeof cell === 'string' && !deniesCase(cell));
  return (namesResult(column) ? cells.findLast(isPositive) : undefined) ?? cells.at(-1) ?? '';
}

/** The rows that have a date, each with the fields of its record's other forms. Rows keep their numbers. */
export function withRecordsJoined(table: Table): Table | undefined {
  const { grid, columns, rows, decisions } = table;
  const [identifier, form] = columns;
  if (!form || !NAMES_FORM.test(spaced(form.name)) || table.header.dates.size > 0) return undefined;
  const dateColumn = chooseDateColumns(table).at(-1);
  if (!dateColumn) return undefined;
  const isFilled = (row: number, { index }: Column): boolean => grid.cell(row, index) !== '';
  const dated = new Set(rows.filter((row) => isFilled(row, dateColumn)));
  const elsewhere = columns.filter((column) => !rows.some((row) => dated.has(row) && isFilled(row, column)));
  const lines = range(grid.rowCount).map((row) => grid.row(row));
  let joined = 0;
  for (const own of group(rows, (row) => identifier.factor.codes[row]).values()) {
    const [kept, others] = [true, false].map((isDated) => own.filter((row) => dated.has(row) === isDated));
    if (kept.length === 0) continue;
    for (const column of elsewhere) {
      const cells = others.flatMap((row) => (isFilled(row, column) ? grid.cell(row, column.index) : []));
      for (const row of kept) lines[row][column.index] = oneOf(column, cells);
    }
    for (const row of others) lines[row] = [];
    joined += others.length;
  }
  if (joined === 0) return undefined;
  decisions.note(
    `${counted(joined, 'row')} of other forms were joined to the dated rows with their ${quoted(identifier.name)}.`,
  );
  const whole = Object.assign(new Grid(), { from1904: grid.from1904, sheet: grid.sheet });
  for (const cells of lines) whole.addRow(cells);
  return new Table(whole, decisions);
}
