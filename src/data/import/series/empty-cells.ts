// A pivot table leaves a cell empty where there was no case. Read as missing, only its busy dates would be left.
import { mean } from 'd3-array';
import { sampleRows } from '../table/column';
import type { Table } from '../table/table';
import type { Plan } from './plan';
import { shapeOf } from './running-totals';
import { type Cells, type Frame, frameOf, tally } from './tally';

const SAMPLED_CELLS = 20_000;
/** Where so many counts are 1, and one for so many empty cells, some would be 0. */
const ONES = { fewest: 3, emptyEach: 20 };
/** Beside counts that are all larger than this, an empty cell is a report that did not come. */
const NEAR_ZERO = 5;
/** A table without a larger count has dates without any case too, and lists no row for them. */
const SPARSE = 20;

/** A place with several cases in each of so many periods, no fall, and then none at all, has stopped reporting. */
const REGULAR = 6;

function sampleOf({ rows, columns }: Cells): [row: number, column: number][] {
  const some = sampleRows(rows, Math.ceil(SAMPLED_CELLS / columns.length));
  return Array.from(some).flatMap((row) => columns.map(({ index }): [number, number] => [row, index]));
}

export function areSparse(cells: Cells): boolean {
  return !sampleOf(cells).some((at) => cells.read(...at) > SPARSE);
}

/** Undefined without an empty cell. */
function guessEmpty({ grid }: Table, cells: Cells, frame: () => Frame): 'zero' | 'missing' | undefined {
  const sample = sampleOf(cells);
  const empty = sample.filter((at) => grid.cell(...at) === '').length;
  if (empty === 0) return undefined;
  const values = sample.map((at) => cells.read(...at));
  const ones = values.filter((value) => value === 1).length;
  if (
    values.some((value) => value <= 0 || value % 1 > 0) ||
    ones < Math.max(ONES.fewest, empty / ONES.emptyEach)
  )
    return 'missing';
  // A running total is not 0 on a day without a report.
  return shapeOf(tally(cells, frame())).verdict === 'new' ? 'zero' : 'missing';
}

/** For each period, whether the nearest count before it or after it is small. */
function besideSmall(counts: Float64Array): Uint8Array {
  const marks = new Uint8Array(counts.length);
  for (const order of [[...counts.keys()], [...counts.keys()].reverse()]) {
    let nearest = Number.NaN;
    for (const i of order) {
      if (nearest <= NEAR_ZERO) marks[i] = 1;
      if (!Number.isNaN(counts[i])) nearest = counts[i];
    }
  }
  const end = counts.findLastIndex(Number.isFinite) + 1;
  const lately = counts.subarray(Math.max(0, end - REGULAR), end);
  const hasStopped =
    end >= REGULAR &&
    lately.every((count) => count > 1) &&
    counts[end - 1] >= Math.max(3, 0.75 * Number(mean(lately)));
  return hasStopped && counts.length - end > 1 ? marks.fill(0, end) : marks;
}

/** The cells themselves, unless their empty ones are zeros. Dates after the last count are not yet reported. */
export function withEmptyZeros(table: Table, plan: Plan, cells: Cells, isStock = false): Cells {
  const { grid, decisions } = table;
  const framed = (): Frame => frameOf(cells, plan.places.length, plan.step, false);
  const guess = guessEmpty(table, cells, framed);
  const isRuledOut =
    decisions.settled('empty-cells') === 'missing' || decisions.settled('counts') === 'cumulative';
  if (!guess || isRuledOut || decisions.settle('empty-cells', isStock ? 'missing' : guess) === 'missing')
    return cells;
  decisions.noteGuess(
    'empty-cells',
    'Empty cells beside small counts were taken as zero, since the table lists no zeros.',
  );
  const { rows, rowDays, rowRegions, columns, read } = cells;
  let last = Number.NEGATIVE_INFINITY;
  for (const row of rows)
    for (const { index, day } of columns)
      if (grid.cell(row, index) !== '') last = Math.max(last, rowDays[row] + day);
  const frame = framed();
  // Columns that are added up are a series each.
  const series = plan.layout === 'long' ? columns.map((column) => [column]) : [columns];
  const byColumn = new Map(
    series.flatMap((own) => {
      const small = tally({ ...cells, columns: own }, frame).map(({ sums }) => besideSmall(sums));
      return own.map((column) => [column.index, { ...column, small }] as const);
    }),
  );
  const isZero = (row: number, index: number): boolean => {
    const column = byColumn.get(index);
    if (!column || grid.cell(row, index) !== '') return false;
    const [day, region] = [rowDays[row] + column.day, rowRegions[row] + column.region];
    const isLikely = column.small[region][(day - frame.starts[region]) / frame.step] === 1;
    return day <= last && (isLikely || decisions.options['empty-cells'] === 'zero');
  };
  return { ...cells, read: (row, column) => (isZero(row, column) ? 0 : read(row, column)) };
}
