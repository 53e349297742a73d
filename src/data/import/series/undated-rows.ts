// The latest cases often lack a date of onset, as nobody has spoken to them yet. Leaving them out would feign a fall.
import { counted, quoted } from '../decisions';
import type { Column } from '../table/column';
import type { Rows } from '../table/factor';
import { latestOf, rowTimeline, type Timeline } from '../table/row-days';
import type { Table } from '../table/table';
import { reportColumn } from './report-column';

/** The latest days of reports lack the date more often than the rest by this share, and by so many standard errors. */
const LATELY = { days: 14, excess: 0.1, errors: 2 };
/** A delay is borrowed from among this many of the cases reported last before. */
const LENDERS = 20;

function lacksMoreLately(reports: Timeline, isDated: Set<number>): boolean {
  const { items, days } = reports;
  const since = latestOf(items, days) - LATELY.days;
  const [early, late] = [false, true].map((isLate) => items.filter((row) => days[row] > since === isLate));
  const lacking = (rows: Rows): number => rows.filter((row) => !isDated.has(row)).length / rows.length;
  const overall = lacking(items);
  const error = Math.sqrt(overall * (1 - overall) * (1 / early.length + 1 / late.length));
  return lacking(late) - lacking(early) > Math.max(LATELY.excess, LATELY.errors * error);
}

/** Each undated row gets its date of report, less the delay of a case that was reported at about the same time. */
function withBorrowedDelays(events: Timeline, reports: Timeline, isDated: Set<number>): Timeline {
  const inOrder = reports.items.toSorted((a, b) => reports.days[a] - reports.days[b] || a - b);
  const delays = Array.from(
    inOrder.filter((row) => isDated.has(row)),
    (row) => Math.max(0, reports.days[row] - events.days[row]),
  );
  const days = events.days.slice();
  let [seen, turn] = [0, 0];
  for (const row of inOrder) {
    if (isDated.has(row)) seen++;
    else {
      const end = Math.min(delays.length, Math.max(seen, LENDERS));
      days[row] = reports.days[row] - delays[end - 1 - (turn++ % Math.min(end, LENDERS))];
    }
  }
  return { ...events, days, items: Int32Array.from(new Set([...events.items, ...inOrder])).sort() };
}

/** Leaves out the rows without a date, or estimates it from their date of report. */
export function settleUndated(table: Table, events: Timeline, dateColumns: Column[]): Timeline {
  const { decisions } = table;
  const { undated = [] } = events;
  const column =
    undated.length > 0 && events.meaning.has('onset') && reportColumn(table, dateColumns, events);
  const leaveOut = (rows: number[]): void =>
    table.noteLeftOut(rows, `no date in ${quoted(dateColumns[0]?.name)}`);
  if (column) {
    const all = rowTimeline(table, [column], false);
    const [isDated, isUndated] = [new Set(events.items), new Set(undated)];
    const reports = { ...all, items: all.items.filter((row) => isDated.has(row) || isUndated.has(row)) };
    const lent = reports.items.filter((row) => isUndated.has(row));
    const guess = lacksMoreLately(reports, isDated) ? 'estimate' : 'drop';
    const mayEstimate = lent.length > 0 && lent.length < reports.items.length;
    if (mayEstimate && decisions.settle('undated-rows', guess) === 'estimate') {
      for (const row of lent) isUndated.delete(row);
      leaveOut([...isUndated]);
      decisions.noteGuess(
        'undated-rows',
        `${quoted(dateColumns[0].name)} is missing in ${counted(lent.length, 'row')}, most often in the latest. It was estimated from ${quoted(column.name)}, as leaving them out would look like a fall.`,
      );
      return withBorrowedDelays(events, reports, isDated);
    }
  }
  leaveOut(undated);
  return events;
}
