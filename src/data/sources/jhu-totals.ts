import { type Day, dayFromParts } from '../days';
import { type Download, FileFault } from './files';
import { differences, entryOf, type Grid, gridOver } from './reports';
import { eachRow, type Row } from './table';

export interface Totals {
  grid: Grid;
  byRegion: Map<string, Float64Array>;
}

/** Reads a table with a column of running totals for each day, adding each row to the regions that it names. */
export function readTotals(
  file: Download | undefined,
  required: readonly string[],
  regionsOf: (row: Row) => string[],
): Totals | undefined {
  const byRegion = new Map<string, Float64Array>();
  let dates: DateColumns | undefined;
  eachRow(file, required, (row) => {
    dates ??= dateColumns(file as Download, row.header);
    const { grid, columns } = dates;
    const totals = new Float64Array(grid.length).fill(Number.NaN);
    for (const { column, index } of columns) totals[index] = row.numberIn(row.cells[column]);
    for (const region of regionsOf(row)) {
      const sum = entryOf(byRegion, region, () => new Float64Array(grid.length));
      for (let i = 0; i < sum.length; i++) sum[i] += totals[i];
    }
  });
  return dates && { grid: dates.grid, byRegion };
}

/** A region's new counts on the grid of the cases, since the publisher's files may end on different days. */
export function newCounts(totals: Totals | undefined, region: string, grid: Grid): Float64Array | undefined {
  const values = totals?.byRegion.get(region);
  if (!totals || !values) return undefined;
  const offset = grid.start - totals.grid.start;
  const aligned = new Float64Array(grid.length);
  for (let i = 0; i < grid.length; i++) aligned[i] = values[i + offset] ?? Number.NaN;
  return differences(aligned);
}

interface DateColumns {
  grid: Grid;
  columns: { column: number; index: number }[];
}

function dateColumns(file: Download, header: string[]): DateColumns {
  const dated = header.flatMap((name, column) => {
    const day = parseHeaderDate(name);
    return day === undefined ? [] : [{ column, day }];
  });
  if (dated.length === 0) throw new FileFault(file, 'has no date columns');
  const grid = gridOver(
    dated.map(({ day }) => day),
    1,
  );
  return { grid, columns: dated.map(({ column, day }) => ({ column, index: day - grid.start })) };
}

function parseHeaderDate(text: string): Day | undefined {
  const match = /^(\d\d?)\/(\d\d?)\/(?:20)?(\d\d)$/.exec(text);
  return match ? dayFromParts(2000 + Number(match[3]), Number(match[1]), Number(match[2])) : undefined;
}
