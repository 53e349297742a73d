// A pivot table leaves a cell empty where there was no case. Read as missing, only its busy dates would be left.
import { sampleRows } from '../table/column';
import type { Table } from '../table/table';
import type { Plan } from './plan';
import { shapeOf } from './running-totals';
import { type Cells, frameOf, tally } from './tally';

const SAMPLED_CELLS = 20_000;
/** Where so many counts are 1, and one for so many empty cells, some would be 0. */
const ONES = { fewest: 3, emptyEach: 20 };

/** Undefined without an empty cell. */
function guessEmpty({ grid }: Table, { places, step }: Plan, cells: Cells): 'zero' | 'missing' | undefined {
  const { rows, columns, read } = cells;
  let [empty, ones, isZeroless] = [0, 0, true];
  for (const row of sampleRows(rows, Math.ceil(SAMPLED_CELLS / columns.length)))
    for (const { index } of columns) {
      const value = read(row, index);
      if (grid.cell(row, index) === '') empty++;
      if (value === 1) ones++;
      if (value <= 0 || value % 1 > 0) isZeroless = false;
    }
  if (empty === 0) return undefined;
  if (!isZeroless || ones < Math.max(ONES.fewest, empty / ONES.emptyEach)) return 'missing';
  // A running total is not 0 on a day without a report.
  const { verdict } = shapeOf(tally(cells, frameOf(cells, places.length, step, false)));
  return verdict === 'new' ? 'zero' : 'missing';
}

/** The cells themselves, unless their empty ones are zeros. Dates after the last count are not yet reported. */
export function withEmptyZeros(table: Table, plan: Plan, cells: Cells): Cells {
  const { grid, decisions } = table;
  const guess = guessEmpty(table, plan, cells);
  const isRuledOut =
    decisions.settled('empty-cells') === 'missing' || decisions.settled('counts') === 'cumulative';
  if (!guess || isRuledOut || decisions.settle('empty-cells', guess) === 'missing') return cells;
  decisions.noteGuess('empty-cells', 'Empty cells were taken as zero, since the table lists no zeros.');
  const { rows, rowDays, columns, read } = cells;
  const columnDays = new Map(columns.map(({ index, day }) => [index, day]));
  let last = Number.NEGATIVE_INFINITY;
  for (const row of rows)
    for (const { index, day } of columns)
      if (grid.cell(row, index) !== '') last = Math.max(last, rowDays[row] + day);
  const isZero = (row: number, column: number): boolean =>
    grid.cell(row, column) === '' && rowDays[row] + (columnDays.get(column) ?? 0) <= last;
  return { ...cells, read: (row, column) => (isZero(row, column) ? 0 : read(row, column)) };
}
