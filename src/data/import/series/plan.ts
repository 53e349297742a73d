import { InputError } from '../../input-error';
import { isNumber } from '../cells/numbers';
import { isTotalLabel } from '../cells/text';
import { listed, quoted, ReadError } from '../decisions';
import { checkLimit } from '../limits';
import { columnsOfOtherTables } from '../table/blocks';
import type { Column } from '../table/column';
import { noteCutShort } from '../table/cut-short';
import { chooseDateColumns } from '../table/date-column';
import { oneGroup, repeats } from '../table/factor';
import { isFlagColumn } from '../table/flag-columns';
import { type Layout, regionColumns, settleLayout } from '../table/layout';
import type { Meaning } from '../table/meaning';
import { isAmount } from '../table/measures';
import { listsPersons } from '../table/persons';
import { type PlacedColumn, placedColumns } from '../table/placed-columns';
import { areUsStates, type Place, placeNamed } from '../table/places';
import { headerTimeline, rowTimeline, type Timeline } from '../table/row-days';
import type { Table } from '../table/table';
import { choosePlaces, isDropped, withoutTotals } from './choose-places';
import { withoutForecasts } from './forecast-rows';
import { checkSpan, dayGroups, type Periods, settlePeriod } from './period';
import { fittedToNeighbours, fittedToReports } from './slipped-years';
import { withoutStrays } from './stray-dates';
import type { Cells } from './tally';
import { settleUndated } from './undated-rows';

/** When and where each cell of the table is. */
export interface Plan extends Omit<Cells, 'read'> {
  layout: Layout;
  dated: boolean;
  step: 1 | 7;
  places: Place[];
  /** The columns that are neither dates nor regions. */
  free: Column[];
  /** Where columns name both a measure and a place: what the modelled ones count, and those of other measures. */
  subject?: string;
  beside?: Record<string, { subject: string; columns: Cells['columns'] }>;
  /** The rows of a long table carry people's details. */
  listsPersons?: boolean;
  /** The dates are those of onset, of a specimen or the like. */
  datedByEvent?: boolean;
  /** Of the name of the dates, such as "date of death". */
  timing?: Meaning;
  partWeeks?: Periods['partWeeks'];
}

function planByDate(table: Table): Plan {
  const { grid, decisions } = table;
  const timeline = fittedToNeighbours(table, headerTimeline(table));
  const { items, dated } = timeline;
  checkSpan(timeline);
  const [again] = repeats(dayGroups(timeline), items);
  if (again !== undefined) {
    throw new ReadError(
      `${timeline.where(again)}: ${quoted(table.header.names[again])} repeats the date of an earlier column.`,
      'header-row',
    );
  }
  const { step, days } = settlePeriod(timeline, oneGroup(timeline.days.length), false, decisions);
  const hasCounts = (row: number): boolean => items.some((column) => isNumber(grid.cell(row, column)));
  // A line of totals may have its label under any heading, such as that of the codes.
  const isTotalLine = (row: number): boolean =>
    isTotalLabel(String(grid.cell(row, 0))) && table.columns[0].kind === 'number';
  table.noteLeftOut(table.rows.filter(isTotalLine), 'a total');
  const rows = table.rows.filter((row) => hasCounts(row) && !isTotalLine(row));
  if (rows.length === 0) throw new ReadError('No counts were found under the dates.', 'header-row');
  table.noteLeftOut(
    table.rows.filter((row) => !hasCounts(row)),
    'no counts',
  );
  const { byRow, list, columns } = choosePlaces(table, rows, oneGroup(grid.rowCount), [], true);
  const dropped = isDropped(table, list);
  return {
    layout: 'wide-by-date',
    dated,
    step,
    places: list,
    rows: rows.filter((row) => !dropped(byRow.codes[row])),
    rowDays: new Int32Array(grid.rowCount),
    rowRegions: byRow.codes,
    columns: Array.from(items, (index) => ({ index, day: days[index], region: 0 })),
    free: table.columns.filter((column) => !columns.includes(column)),
  };
}

function planByRegion(table: Table, timeline: Timeline, free: Column[]): Plan {
  const { grid, decisions } = table;
  const columns = regionColumns(free);
  if (columns.length === 0) throw new ReadError('No column holds numbers.', 'layout');
  checkLimit('regions', columns.length);
  const [main, ...beside] = placedColumns(columns, false);
  const named = main ?? columns.map((column) => ({ column, place: column.name }));
  const labels = named.map(({ place }) => place);
  const level = areUsStates(labels, main !== undefined) ? 'state' : 'region';
  const places = labels.map((label) => placeNamed(label, level));
  const dropped = isDropped(table, places);
  const whole = oneGroup(grid.rowCount);
  const { step, days: rowDays } = settlePeriod(timeline, whole, false, decisions);
  decisions.noteGuess(
    'layout',
    `Each column was read as a region: ${listed(places.filter((_, i) => !dropped(i)).map(({ name }) => quoted(name)))}.`,
  );
  const cellsOf = (some: Pick<PlacedColumn, 'column' | 'place'>[]): Cells['columns'] =>
    some.flatMap(({ column: { index }, place }, i) => {
      const region = some === named ? i : labels.indexOf(place);
      return region < 0 || dropped(region) ? [] : [{ index, day: 0, region }];
    });
  return {
    layout: 'wide-by-region',
    dated: timeline.dated,
    step,
    places,
    rows: timeline.items,
    rowDays,
    rowRegions: whole.codes,
    columns: cellsOf(named),
    subject: main?.[0].subject,
    beside: Object.fromEntries(
      beside.map((own) => [own[0].measure, { subject: own[0].subject, columns: cellsOf(own) }]),
    ),
    free: free.filter((column) => !columns.includes(column)),
  };
}

/** A data frame's row labels have no name. They are not the counts where a named column could be. */
function isRowIndex({ index, isNamed, kind }: Column, { columns }: Table): boolean {
  return (
    index === 0 && !isNamed && kind === 'number' && columns.some((other) => other.isNamed && isAmount(other))
  );
}

/** In a register, the earliest of the dates of onset, of a specimen and of report. */
const namesEpisode = ({ words }: Meaning): boolean => words.includes('event') || words.includes('episode');

function planByRow(table: Table): Plan {
  const { grid, decisions } = table;
  const dateColumns = chooseDateColumns(table);
  const events = fittedToReports(table, rowTimeline(table, dateColumns), dateColumns);
  const written = settleUndated(table, events, dateColumns);
  checkSpan(written);
  const timeline = withoutStrays(table, fittedToNeighbours(table, withoutForecasts(table, written)));
  const { items: rows, dated } = timeline;
  const foreign = columnsOfOtherTables(table, dateColumns[0]);
  const free = table.columns.filter(
    (column) => !dateColumns.includes(column) && !foreign.includes(column) && !isFlagColumn(table, column),
  );
  const label = free.find(
    ({ kind, variety, sample }) => kind === 'text' && variety > 1 && sample.length > rows.length / 2,
  );
  if (dateColumns.length === 0 && label && free.length > 1 && !decisions.options['date-column']) {
    throw new ReadError(
      `No dates were found. ${table.where(rows[0], label.index)} holds ${quoted(grid.cell(rows[0], label.index))}, which is not one.`,
      'date-column',
    );
  }
  if (!dated && table.header.row === undefined && rows.length === 1)
    throw new InputError('The file has a single line, and no date: it may be column names without data.');
  const days = dayGroups(timeline);
  const layout = settleLayout(table, free, rows, days);
  if (layout === 'wide-by-region') return planByRegion(table, timeline, free);

  const taken = table.columns.filter((column) => !free.includes(column));
  const { byRow, list, columns } = choosePlaces(table, rows, days, taken, layout === 'long');
  const rest = free.filter((column) => !columns.includes(column) && !isRowIndex(column, table));
  const kept = withoutTotals(table, rows, { byRow, list }, rest);
  const { step, days: rowDays, partWeeks } = settlePeriod(timeline, byRow, layout === 'line-list', decisions);
  return {
    layout,
    dated,
    step,
    places: list,
    rows: kept,
    rowDays,
    rowRegions: byRow.codes,
    columns: [],
    partWeeks,
    datedByEvent:
      timeline.meaning.has('onset', 'deaths') || (layout === 'line-list' && namesEpisode(timeline.meaning)),
    timing: timeline.meaning,
    listsPersons: layout === 'long' && listsPersons(free, rows, days),
    free: rest,
  };
}

/** In a long table and a line list, `columns` is left for the caller to fill. */
export function planTable(table: Table): Plan {
  const { decisions } = table;
  const byDate =
    (decisions.options.layout ?? (table.header.dates.size > 0 ? 'wide-by-date' : 'long')) === 'wide-by-date';
  if (byDate || decisions.options.layout) decisions.settle('layout', 'wide-by-date');
  const plan = byDate ? planByDate(table) : planByRow(table);
  table.checkWidths(plan.rows);
  noteCutShort(table.origin?.table ?? table);
  return plan;
}
