// Deaths, recoveries and imported cases, where a table has them beside its counts.
import { DEATHS, type Measure, RECOVERIES, type Revisions } from '../../measures';
import { nameOtherDiseases } from '../diseases';
import { extraReader } from '../table/amounts';
import type { Column } from '../table/column';
import { guessOptionalColumn } from '../table/count-column';
import type { Rows } from '../table/factor';
import { Meaning } from '../table/meaning';
import type { Table } from '../table/table';
import { importedColumn, importedMeasure } from './imported';
import type { Plan } from './plan';
import { type Counting, countingNamed, type Shape, shapeOf } from './running-totals';
import type { SelectedRows } from './select-rows';
import type { Suppressed } from './suppressed';
import { type Cells, inRow, type Tally } from './tally';

/** How the modelled numbers were found and read, which their companions follow. */
export interface Modelled {
  plan: Plan;
  selected: SelectedRows;
  cells: Cells;
  /** The columns of numbers that are not the counts. */
  spare: Column[];
  meaning: Meaning;
  ofCases: boolean;
  isLevel: boolean;
  counting: Counting;
  shape: Shape;
  countAt(row: number): number;
  /** Other cells, on the same grid. */
  tallied(
    rows: Rows,
    columns: Cells['columns'],
  ): { tallies: Tally[]; logs?: Revisions[]; suppressed?: Suppressed };
  perPeriod(tallies: Tally[], counting: string): Float64Array[];
}

/** Another measure, for each of the plan's places. */
export interface Beside {
  measure: Measure;
  values: Float64Array[];
  /** In a table of versions, it fills in as the counts do. */
  logs?: Revisions[];
  suppressed?: Suppressed;
  /** The values are the rises of a running total. */
  isOfTotals?: boolean;
  /** Of its column's name. */
  meaning?: Meaning;
}

interface Companion extends Beside {
  columns: Column[];
}

function companionOf(
  measure: Measure,
  columns: Column[],
  { tallies, logs, suppressed }: ReturnType<Modelled['tallied']>,
  counting: string,
  { perPeriod }: Modelled,
): Companion {
  return {
    measure,
    columns,
    meaning: columns[0]?.meaning,
    values: perPeriod(tallies, counting),
    ...(counting === 'new' ? { logs, suppressed } : { isOfTotals: true }),
  };
}

function isPartOfCounts(
  table: Table,
  { cells, countAt, ofCases }: Modelled,
  column: Column,
  slack = 0,
): boolean {
  const read = extraReader(table, column.sample);
  const over = cells.rows.filter(
    (row) => Math.abs(read(row, column.index)) > Math.max(1, Math.abs(countAt(row))),
  );
  return over.length <= (ofCases ? 0 : slack) * cells.rows.length;
}

/** They are counted like the cases, unless their name or their numbers say otherwise. */
function guessOwnCounting(
  tallies: Tally[],
  meaning: Meaning,
  { shape, isLevel, counting }: Modelled,
): Counting {
  const { verdict, neverFalls } = shapeOf(tallies);
  const isFlat = verdict === 'new' && !tallies.some(({ sums }) => sums.some((sum, i) => sum < sums[i - 1]));
  const differs = verdict !== undefined && verdict !== shape.verdict && !isFlat;
  return (
    countingNamed(meaning) ??
    (differs ? verdict : neverFalls && (isLevel || meaning.has('total')) ? 'cumulative' : counting)
  );
}

/** From columns under a heading, from rows with a label, or from a column of their own. */
function readOutcome(
  table: Table,
  modelled: Modelled,
  role: 'deaths' | 'recovered',
  free: Column[],
): Companion[] {
  const { plan, selected, cells, meaning, ofCases, tallied } = modelled;
  const placed = plan.beside?.[role];
  const label = placed?.subject ?? selected.indicator?.[role];
  const candidates = free.filter(
    (column) =>
      !(meaning.has(role) && column.meaning.has(role)) &&
      (!ofCases || isPartOfCounts(table, modelled, column)),
  );
  const isOwn = ({ name }: Column): boolean => !nameOtherDiseases(name, meaning.words.join(' '));
  const columns =
    plan.layout === 'long' && !label
      ? table.choose(`${role}-column`, guessOptionalColumn(table, candidates, role).filter(isOwn), 'None')
      : [];
  if (!label && columns.length === 0) return [];
  const read =
    label && !placed
      ? tallied(selected.labelled([label]), cells.columns)
      : tallied(cells.rows, placed?.columns ?? inRow(columns));
  const guess = guessOwnCounting(read.tallies, new Meaning(label ?? columns[0].name), modelled);
  const counting = table.decisions.settle(`${role}-counts`, guess);
  return [companionOf(role === 'deaths' ? DEATHS : RECOVERIES, columns, read, counting, modelled)];
}

function readImported(table: Table, modelled: Modelled, free: Column[]): Companion[] {
  const { plan, cells, meaning, isLevel, counting, tallied } = modelled;
  const isPart = (column: Column): boolean =>
    !meaning.words.includes('local') && isPartOfCounts(table, modelled, column, 0.02);
  const column = plan.layout === 'long' && !isLevel && importedColumn(table, free, isPart);
  if (!column) return [];
  const [read, own] = [tallied(cells.rows, inRow([column])), countingNamed(column.meaning) ?? counting];
  return [companionOf(importedMeasure(column), [column], read, own, modelled)];
}

export function readCompanions(table: Table, modelled: Modelled): Companion[] {
  const found: Companion[] = [];
  const free = (): Column[] =>
    modelled.spare.filter((column) => !found.some(({ columns }) => columns.includes(column)));
  found.push(...readOutcome(table, modelled, 'deaths', free()));
  found.push(...readOutcome(table, modelled, 'recovered', free()));
  return [...found, ...readImported(table, modelled, free())];
}
