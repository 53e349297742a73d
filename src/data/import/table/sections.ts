// Tables one below the other, each under a title, and a pivot table's "Row Labels". The titles become a column.
import { group, range } from 'd3-array';
import { namesPeriod } from '../cells/calendar-words';
import { isNumber } from '../cells/numbers';
import { type Cell, isMissing, isTotalLabel } from '../cells/text';
import { looksLikeDate } from '../cells/written-date';
import { listed, quoted } from '../decisions';
import { describesPersons } from './persons';
import type { Table } from './table';

/** Nobody lays out a longer table for reading. */
const MOST_ROWS = 100_000;
const FEWEST_DATES = 3;

/** A row of counts, with the date and the title that it stands under. */
interface Entry {
  row: number;
  date: Cell;
  title: Cell;
}

const REMARK = /^(data|figures|source|notes?)\b|\b(provisional|preliminary|updated|as of)\b/i;

const isTitle = (cell: Cell): boolean =>
  /\p{L}/u.test(String(cell)) &&
  !isMissing(cell) &&
  !REMARK.test(String(cell)) &&
  !isTotalLabel(String(cell));

/** Every title has its dates once, and they are mostly those of the others. */
function areSections(entries: Entry[]): boolean {
  const sections = [...group(entries, ({ title }) => title).values()];
  const dates = (some: Entry[]): number => new Set(some.map(({ date }) => date)).size;
  return (
    entries.every(({ date, title }) => date !== '' && title !== '') &&
    sections.every((own) => dates(own) === own.length) &&
    entries.length >= FEWEST_DATES * sections.length &&
    entries.length >= 1.5 * dates(entries)
  );
}

/** Dates under titles, or titles under dates. The line above each run of them is at most their sum. */
function entriesOf({ grid, header }: Table, dateColumn: number): Entry[][] {
  const [underTitles, underDates]: Entry[][] = [[], []];
  const firsts = range(grid.rowCount).map((row) => String(grid.cell(row, 0)));
  // County Mayo is no month: it is the only title like one, and comes up again and again.
  const periods = firsts.filter(namesPeriod);
  const hasPeriods = new Set(periods).size > 1 || periods.length < FEWEST_DATES;
  const isOwnTitle = (cell: Cell): boolean => isTitle(cell) && !(hasPeriods && namesPeriod(String(cell)));
  const above = range(header.row ?? 0).findLast((row) => isOwnTitle(grid.cell(row, 0)));
  let [title, date]: Cell[] = [above === undefined ? '' : grid.cell(above, 0), ''];
  for (const row of range((header.row ?? -1) + 1, grid.rowCount)) {
    const [first, own] = [grid.cell(row, 0), grid.cell(row, dateColumn)];
    if (own === header.names[dateColumn]) {
      if (grid.row(row).join() !== grid.row(header.row as number).join()) return [];
    } else if (looksLikeDate(own)) {
      date = own;
      underTitles.push({ row, date, title });
    } else if (
      isOwnTitle(first) &&
      grid
        .row(row)
        .slice(1)
        .every((cell) => cell === '' || (dateColumn === 0 && isNumber(cell)))
    ) {
      title = first;
      if (grid.row(row).some(isNumber)) underDates.push({ row, date, title });
    }
  }
  return [underTitles, underDates].sort((a, b) => b.length - a.length);
}

export function withSectionsAsColumn(table: Table): Table | undefined {
  const { grid, header, columns, names, decisions } = table;
  const { duplicates, layout = 'long' } = decisions.options;
  if (
    duplicates ||
    layout !== 'long' ||
    header.row === undefined ||
    header.dates.size > 0 ||
    grid.rowCount > MOST_ROWS
  )
    return undefined;
  const dateColumn = columns.find(({ kind }) => kind === 'date')?.index ?? 0;
  const [entries = []] = entriesOf(table, dateColumn);
  if (entries.length === 0 || !areSections(entries) || describesPersons(columns.slice(1))) return undefined;
  const used = new Set(entries.map(({ row }) => row));
  table.noteLeftOut(
    table.rows.filter((row) => !used.has(row) && grid.row(row).some(isNumber)),
    'a total or a note',
  );
  const titles = [...new Set(entries.map(({ title }) => quoted(title)))];
  decisions.note(`The rows were told apart by their titles: ${listed(titles)}.`);
  return table.rebuilt(
    [...names, 'Section'],
    entries.map(({ row, date, title }) => ({
      row,
      cells: [...names.map((_, column) => (column === dateColumn ? date : grid.cell(row, column))), title],
      columns: [...names.keys(), 0],
    })),
  );
}
