// What a table's dates of report say about how its counts filled in.

import { type Day, formatDay, today } from '../../days';
import type { Revisions } from '../../measures';
import { type Revision, revisionsFromAdditions } from '../../revision-log';
import { counted, quoted } from '../decisions';
import type { Column } from '../table/column';
import { namesReport, namesUpdate } from '../table/date-column';
import { type Factor, splitCount } from '../table/factor';
import { latestOf } from '../table/row-days';
import type { Table } from '../table/table';
import type { Plan } from './plan';
import { entryColumn } from './report-column';
import { reportTimeline } from './slipped-years';
import type { Cells, Frame } from './tally';

/** A report this long after the last case is more likely a slip of the pen than the day of the export. */
const LATEST_REPORT_DAYS = 60;

/** So are up to so many `rows` that come over a week after three weeks of `busy` others, which showed no end. */
const STRAGGLERS = { rows: 3, busy: 10, fall: 0.7 };

/** Without any slips, which would end the list with a long silence. */
function lastReport(days: Int32Array): Day {
  const latestFirst = days.toSorted().reverse();
  const { rows, busy, fall } = STRAGGLERS;
  const breaksOff = (end: Day): boolean => {
    const weeks = [0, 7, 14].map(
      (back) => days.filter((day) => day <= end - back && day > end - back - 7).length,
    );
    return Math.min(...weeks) >= busy && weeks[0] >= fall * Math.max(...weeks);
  };
  const last = latestFirst
    .subarray(0, rows + 1)
    .findLast((day, k) => latestFirst[k - 1] - day > 7 && breaksOff(day));
  return last ?? latestFirst[0] ?? -Infinity;
}

function enteredOn(
  table: Table,
  { layout, rows, rowDays, step, timing }: Plan,
  dates: Column[],
): Column | undefined {
  if (layout !== 'line-list') return undefined;
  // A week of cases is dated by its end, which their reports may precede.
  return entryColumn(table, dates, {
    items: rows,
    days: rowDays.map((day) => day - step + 1),
    meaning: timing,
  });
}

/** The column that says when each row became known. In a long table, a date's rows must differ in it. */
export function versionColumn(table: Table, plan: Plan, key?: Factor): Column | undefined {
  const dates = plan.free.filter(({ kind, variety }) => kind === 'date' && variety > 1);
  if (plan.layout.startsWith('wide') || (dates.length === 0 && !table.decisions.options['version-column']))
    return undefined;
  const guess = dates.filter(
    (column) =>
      (!key || splitCount(key, column.factor, plan.rows) > 0) &&
      (column.meaning.has('version') ||
        ((namesReport(column) || (key && datesEditions(table, plan, key, column))) &&
          followsDates(table, plan, column))),
  );
  const column = guess[0] ?? enteredOn(table, plan, dates);
  return table.choose('version-column', column ? [column] : [], 'None: there is one version')[0];
}

/** Such as "date updated", where nothing else tells the rows of a date apart. */
function datesEditions(
  { decisions }: Table,
  { free, rows }: Plan,
  key: Factor,
  { meaning }: Column,
): boolean {
  return (
    namesUpdate(meaning) &&
    !decisions.options.duplicates &&
    !free.some(
      ({ kind, factor, meaning: other }) =>
        (kind === 'text' || other.has('age', 'stratum', 'code')) && splitCount(key, factor, rows) > 0,
    )
  );
}

function followsDates(table: Table, { rows, rowDays, step }: Plan, column: Column): boolean {
  const { items, days } = reportTimeline(table, column, rows, rowDays);
  const later = items.filter((row) => days[row] > rowDays[row] - step);
  return later.length >= 0.7 * rows.length;
}

/** For rows that each add cases on the day of their report: the log of each region's counts as they grew. */
export function reportLogs(
  table: Table,
  column: Column,
  cells: Cells,
  frame: Frame,
): { logs: Revisions[]; frame: Frame } {
  const { rows, rowDays, rowRegions, columns, read } = cells;
  const { items, days, dated: onCalendar } = reportTimeline(table, column, rows, rowDays);
  const dated = new Set(items);
  const lastCase = latestOf(rows, rowDays);
  const earliest = (row: number): Day => rowDays[row] - frame.step + 1;
  const latest = Math.min(lastCase + LATEST_REPORT_DAYS, Math.max(lastCase, today()));
  const reported = items.map((row) => days[row]);
  const through = Math.max(lastCase - frame.step + 1, lastReport(reported.filter((day) => day <= latest)));
  const slips = reported.filter((day) => day > through).length;
  if (slips > 0)
    table.decisions.note(
      `${counted(slips, 'date')} in ${quoted(column.name)}, long after the rest, ${slips > 1 ? 'were' : 'was'} taken as ${formatDay(through, onCalendar)}.`,
    );
  const additions = frame.lengths.map((): Revision[] => []);
  let [delay, undated] = [0, 0];
  for (const row of rows) {
    if (dated.has(row)) delay = Math.max(0, days[row] - earliest(row));
    else undated++;
    const index = (rowDays[row] - frame.starts[rowRegions[row]]) / frame.step;
    const value = columns.reduce((sum, own) => sum + (read(row, own.index) || 0), 0);
    additions[rowRegions[row]].push({ published: Math.min(through, earliest(row) + delay), index, value });
  }
  table.decisions.noteGuess(
    'version-column',
    `${quoted(column.name)} was used to learn how late cases are reported.`,
  );
  if (undated > 0)
    table.decisions.note(
      `${counted(undated, 'row')} without a date in ${quoted(column.name)} got the delay of the row above.`,
    );
  // Days on which no case is known yet are still days of the outbreak.
  const lengths = frame.lengths.map((length, region) =>
    length > 0 ? Math.max(length, Math.floor((through - frame.starts[region]) / frame.step) + 1) : 0,
  );
  return { logs: additions.map((own) => revisionsFromAdditions(own, through)), frame: { ...frame, lengths } };
}

/** Whether a date's rows each give what was added since the last, and not the count so far. */
export function listsAdditions({ rows, columns, read }: Cells, key: Factor, published: Int32Array): boolean {
  const before = new Float64Array(key.count).fill(Number.NaN);
  let [steps, falls] = [0, 0];
  for (const row of rows.toSorted((a, b) => published[a] - published[b])) {
    const [value, earlier] = [read(row, columns[0].index), before[key.codes[row]]];
    if (value !== earlier && !Number.isNaN(value + earlier)) steps++;
    if (value < 0.8 * earlier) falls++;
    before[key.codes[row]] = value;
  }
  return falls > 0.3 * steps;
}
