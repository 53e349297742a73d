// Several values of a rate for one date and region, such as a laboratory's replicates of one sample of wastewater.
import { EVERY } from '../options';
import type { Column } from '../table/column';
import { type Factor, type Rows, repeats, splitCount } from '../table/factor';
import { givenFilters } from '../table/filters';
import type { Table } from '../table/table';
import { type Cells, type Frame, type Tally, tally, tallyVersions } from './tally';

const NAMES_REPLICATE =
  /(?<![a-z])(rep|replicate|run|well|aliquot|q[ac]|flags?|notes?|comments?|remarks?)(?![a-z])/i;

/** As the user says, or else for concentrations, unless some column may name another site or pathogen. */
export function areAveraged(
  table: Table,
  rows: Rows,
  key: Factor,
  [main]: Column[],
  free: Column[],
): boolean {
  const { decisions } = table;
  if (repeats(key, rows).length === 0) return false;
  const given = givenFilters(table);
  const divides = (column: Column): boolean =>
    !NAMES_REPLICATE.test(column.name) &&
    !given.get(column)?.includes(EVERY) &&
    column.variety <= rows.length / 4 &&
    splitCount(key, column.factor, rows) > 0;
  const { duplicates, kind } = decisions.options;
  const areSamples = main?.meaning.has('concentration') && kind !== 'count';
  if (duplicates ? duplicates !== 'mean' : !areSamples || free.some(divides)) return false;
  decisions.settle('duplicates', 'mean');
  decisions.noteGuess('duplicates', 'The concentrations of one date and place were averaged.');
  return true;
}

export function meansOf(tallies: Tally[]): Tally[] {
  return tallies.map(({ sums, parts }) => ({ parts, sums: sums.map((sum, i) => sum / parts[i]) }));
}

/** Of the latest version, if there are several. A replicate that failed does not cost the others. */
export function averaged(cells: Cells, frame: Frame, published?: Int32Array): Tally[] {
  const hasValue = (row: number): boolean =>
    cells.columns.some(({ index }) => !Number.isNaN(cells.read(row, index)));
  const valued = { ...cells, rows: cells.rows.filter(hasValue) };
  return meansOf(published ? tallyVersions(valued, frame, published).tallies : tally(valued, frame));
}
