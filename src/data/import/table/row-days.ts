import { isNumber } from '../cells/numbers';
import { isMissing, isTotalLabel } from '../cells/text';
import { quoted, ReadError } from '../decisions';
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
  /** The rows whose date is missing. */
  undated?: number[];
  where(item: number): string;
}

/** The last of the `days` that these rows have. */
export function latestOf(rows: Rows, days: Int32Array): number {
  return rows.reduce((last, row) => Math.max(last, days[row]), Number.NEGATIVE_INFINITY);
}

function notADate(where: string, text: string): ReadError {
  const cause = /^\d{4}\D{1,2}(5[34]|00?)$/.test(text)
    ? ' Neither ISO nor MMWR weeks have that one. Weeks that are split at New Year, as by WEEKNUM, need a column of their last days.'
    : '';
  return new ReadError(`${where}: ${quoted(text)} is not a date.${cause}`, 'date-column');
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

/** Leaves out totals, notes below the data and rows without a date. Any other cell that is no date is an error. */
export function rowTimeline(table: Table, columns: Column[], expectedInEachRow = true): Timeline {
  if (columns.length === 0) return numberedRows(table);
  const { grid, decisions } = table;
  const written = dateLabels(table, columns);
  const filled = expectedInEachRow ? filledDown(written, table.rows) : undefined;
  if (filled) decisions.note('Rows without a date were given the date above them.');
  const { codes, labels } = filled ?? written;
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
  const [undated, notes]: number[][] = [[], []];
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
    if (/\btotal$/i.test(text) || (cells.some((cell) => isTotalLabel(String(cell))) && !isMistyped))
      notes.push(row);
    else if (isMissing(text)) undated.push(row);
    else if (isBelow && !isMistyped) notes.push(row);
    else throw notADate(where(row), text);
    return false;
  });
  if (items.length === 0) throw notADate(where(table.rows[0]), labels[codes[table.rows[0]]]);
  table.noteLeftOut(notes, 'a total or a note');
  return { items, days: dayOf, dated, weekly, meaning, undated, where };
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
  const prefix = /^(w\/[bc]|week (of|start|begin|commenc)\w*)\b/i.exec(header.names[items[0]]);
  const meaning = new Meaning(prefix ? 'week start' : corner.join(' '));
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
  return { ...dates, items, days, meaning, where };
}
