import { namesPeriod } from '../cells/calendar-words';
import { isNumber } from '../cells/numbers';
import { isMissing, isTotalLabel } from '../cells/text';
import { withoutUnknownDates } from '../cells/unknown-date';
import { edgeOfWeek } from '../cells/written-date';
import { counted, quoted, ReadError } from '../decisions';
import { fixedChoices } from '../options';
import type { Column } from './column';
import { dateLabels } from './date-column';
import { readDates } from './dates';
import { filledDown, firstRows, type Rows } from './factor';
import { Meaning } from './meaning';
import { areUsStates } from './places';
import type { Table } from './table';

/** The day of each of some rows or, in a table with a column for each date, of each of those columns. */
export interface Timeline {
  items: Rows;
  /** By row or column number. */
  days: Int32Array;
  dated: boolean;
  weekly: boolean;
  meaning: Meaning;
  /** The day of its week that each date is, where the cells say. */
  edge?: 'start' | 'end';
  /** The rows whose date is missing. */
  undated?: number[];
  where(item: number): string;
}

/** The last of the `days` that these rows have. */
export function latestOf(rows: Rows, days: Int32Array): number {
  return rows.reduce((last, row) => Math.max(last, days[row]), Number.NEGATIVE_INFINITY);
}

/** The day of its week that each date is, if the cells or their name say. */
export function edgeOf({ edge, meaning }: Timeline): Timeline['edge'] {
  const startsWeek =
    meaning.has('start') || /week of|(first|premier|1 er) (day|jour)|^w ?[bc]$/.test(meaning.words.join(' '));
  return edge ?? (startsWeek ? 'start' : meaning.has('end') ? 'end' : undefined);
}

function notADate(where: string, text: string): ReadError {
  const fault = `${where}: ${quoted(text)} is not a date.`;
  if (/^\d{4}\D{1,2}5[34]$/.test(text))
    return new ReadError(
      `${fault} That year has no such week, unless weeks are cut at New Year, as by WEEKNUM.`,
      'week-system',
    );
  const cause = /^\d{4}\D{1,2}00?$/.test(text)
    ? ' Weeks that are numbered from 0 need a column of their last days.'
    : '';
  return new ReadError(fault + cause, 'date-column');
}

/** Under this many rows, a file is as soon corrected as a question answered. */
const LONG_LIST = 50;

/** A register has the odd slip or remark among its dates, which whoever exports it often cannot correct. */
function settleUnreadable({ decisions }: Table, fault: ReadError, count: number, readable: number): void {
  const mayGoOn = fault.option === 'date-column' && readable >= Math.max(LONG_LIST, 3 * count);
  if (!mayGoOn && !decisions.options['unreadable-dates']) throw fault;
  const others = count > 1 ? ` The same goes for ${counted(count - 1, 'more row')}.` : '';
  const ask = `${fault.message}${others} Correct the file, or take such dates as missing.`;
  const among = fixedChoices('unreadable-dates').slice(0, 1);
  if (decisions.settle('unreadable-dates', { ask, among }) === 'refuse') throw fault;
}

/** The table is of US states or counties, or has the columns of the CDC's FluView. */
function isAmerican({ columns }: Table): boolean {
  return columns.some(({ name, kind, sample }) => {
    const labels = kind === 'text' ? [...new Set(sample.map(String))] : [];
    const counties = labels.filter((label) => /\S (county|parish)$/i.test(label));
    return (
      /weighted.ili|ilitotal/i.test(name) || counties.length > labels.length / 2 || areUsStates(labels, false)
    );
  });
}

/** Leaves out totals, notes below the data and rows without a date. Any other cell that is no date stops the reading. */
export function rowTimeline(table: Table, columns: Column[], expectedInEachRow = true): Timeline {
  if (columns.length === 0) return numberedRows(table);
  const { grid, decisions } = table;
  const written = dateLabels(table, columns);
  const filled = expectedInEachRow ? filledDown(written, table.rows) : undefined;
  if (filled) decisions.note('Rows without a date were given the date above them.');
  const { codes } = filled ?? written;
  const labels = withoutUnknownDates(written.labels);
  const where = (row: number): string => table.where(row, (columns.at(-1) as Column).index);
  const first = firstRows(written, table.rows);
  const { meaning } = written;
  const { days, dated, weekly } = readDates(
    {
      texts: labels,
      meaning,
      where: (i) => where(first[i]),
      from1904: grid.from1904,
      suggestsMmwr: columns.length === 2 && isAmerican(table),
    },
    decisions,
  );

  const lastDated = table.rows.findLast((row) => days[codes[row]] !== undefined);
  const [undated, notes, unreadable]: number[][] = [[], [], []];
  const dayOf = new Int32Array(grid.rowCount);
  const items = table.rows.filter((row) => {
    const day = days[codes[row]];
    dayOf[row] = day ?? 0;
    if (day !== undefined) return true;
    const text = labels[codes[row]];
    const cells = grid.row(row);
    const isBelow = lastDated !== undefined && row > lastDated;
    const isMistyped =
      /^\S*\d/.test(text) && cells.some((cell, column) => column !== columns[0].index && isNumber(cell));
    if (
      /\btotal$/i.test(text) ||
      (dated && namesPeriod(text)) ||
      (cells.some((cell) => isTotalLabel(String(cell))) && !isMistyped)
    )
      notes.push(row);
    else if (isMissing(text)) undated.push(row);
    else if (isBelow && !isMistyped) notes.push(row);
    else if (text === columns[0].name)
      throw new ReadError(
        `${where(row)}: the column names change here. Give each table a file or a sheet of its own.`,
        'header-row',
      );
    else unreadable.push(row);
    return false;
  });
  const faultIn = (row: number): ReadError => notADate(where(row), written.labels[codes[row]]);
  if (unreadable.length > 0) settleUnreadable(table, faultIn(unreadable[0]), unreadable.length, items.length);
  if (items.length === 0) throw faultIn(table.rows[0]);
  table.noteLeftOut(notes, 'a total or a note');
  const edge = edgeOfWeek(labels[codes[items[0]]]);
  return { items, days: dayOf, dated, weekly, meaning, edge, undated: [...undated, ...unreadable], where };
}

/** A bare column of counts, down to its last number. */
function numberedRows(table: Table): Timeline {
  const { grid, decisions } = table;
  const isTotal = (row: number): boolean => grid.row(row).some((cell) => isTotalLabel(String(cell)));
  const end = table.rows.findLastIndex(
    (row, i) =>
      grid.row(row).some(isNumber) &&
      !isTotal(row) &&
      !(i > 0 && grid.width(table.rows[i - 1]) === 1 && isTotal(table.rows[i - 1])),
  );
  const counts = Array.from(table.rows.subarray(0, end + 1), (row) => Number(grid.cell(row, 0)) || 0);
  const endsInSum =
    counts.filter(Boolean).length > 4 && 2 * counts[end] === counts.reduce((sum, count) => sum + count);
  const items = table.rows.subarray(0, endsInSum ? end : end + 1);
  if (items.length === 0) throw new ReadError('The file has neither dates nor counts.', 'header-row');
  table.noteLeftOut(table.rows.subarray(items.length), 'a total or a note');
  const gap = items.findIndex((row, i) => i > 0 && row > items[i - 1] + 1);
  if (gap > 0)
    decisions.note(
      `Blank rows, such as row ${items[gap - 1] + 2}, were skipped. Write NA for a day without a report.`,
    );
  const where = (row: number): string => `Row ${row + 1}`;
  if (items.length > 9999)
    throw new ReadError('The file has no dates, and too many rows to be one for each day.', 'date-column');
  const meaning = new Meaning('');
  const dates = readDates({ texts: Array.from(items, (_, i) => String(i + 1)), meaning, where }, decisions);
  const days = new Int32Array(grid.rowCount);
  items.forEach((row, i) => {
    days[row] = dates.days[i] as number;
  });
  return { ...dates, items, days, meaning, where };
}

export function headerTimeline(table: Table): Timeline {
  const { header, decisions } = table;
  const items = Int32Array.from(header.dates.keys());
  if (items.length === 0) throw new ReadError('No row of dates was found above the counts.', 'header-row');
  const where = (column: number): string => `Row ${(header.row as number) + 1}, column ${column + 1}`;
  const stray = table.columns.find(
    ({ index, name, kind }) => index > items[0] && kind === 'number' && /^\W?X?\d+\D\d/.test(name),
  );
  if (stray) throw notADate(where(stray.index), stray.name);
  // The corner cell may say what runs along the top, as in "Region / Week".
  const corner = table.columns.flatMap(({ name, meaning }) => (meaning.has('week', 'mmwr') ? [name] : []));
  // So may the cell above the dates, as in Tableau's "Week of Onset Date".
  const above = header.row ? String(table.grid.cell(header.row - 1, items[0])) : '';
  const meaning = new Meaning(
    corner.length === 0 && /^week of (?!.*(end|year))\D+$/i.test(above) ? above : corner.join(' '),
  );
  const texts = [...header.dates.values()];
  const dates = readDates(
    { texts, meaning, where: (i) => where(items[i]), from1904: table.grid.from1904 },
    decisions,
  );
  const days = new Int32Array(table.names.length);
  items.forEach((column, i) => {
    const day = dates.days[i];
    if (day === undefined) throw notADate(where(column), texts[i]);
    days[column] = day;
  });
  return { ...dates, items, days, meaning, edge: edgeOfWeek(header.names[items[0]]), where };
}
