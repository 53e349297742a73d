// A file that has no counts for weekends lists them on other days. As missing, they would inflate every week.
import { type Day, weekday } from '../../days';
import type { Column } from '../table/column';
import { rowTimeline } from '../table/row-days';
import type { Table } from '../table/table';
import type { Plan } from './plan';
import type { Frame, Tally } from './tally';

/** A weekday is closed after so many days without a count, if the open ones then have one this share of the time. */
const EVIDENCE = { days: 21, open: 0.8 };

/** By weekday, for those on which reports have ceased or never came: the last day that had one. */
export type Closed = Map<number, Day>;

/** A day with no report within a week of it, as in a school's summer, says nothing of weekdays. */
function isInBreak(sums: Float64Array, index: number): boolean {
  return Number.isNaN(sums[index]) && sums.subarray(Math.max(0, index - 6), index + 7).every(Number.isNaN);
}

export function closedWeekdays(tallies: Tally[], { step, starts }: Frame): Closed {
  if (step !== 1) return new Map();
  const eachDay = (visit: (day: Day, sums: Float64Array, index: number) => void): void =>
    tallies.forEach(({ sums }, region) => {
      for (let i = 0; i < sums.length; i++) visit(starts[region] + i, sums, i);
    });
  const lastOn = new Array<Day>(7).fill(starts.reduce((first, day) => Math.min(first, day)) - 1);
  eachDay((day, sums, i) => {
    if (!Number.isNaN(sums[i]) && day > lastOn[weekday(day)]) lastOn[weekday(day)] = day;
  });
  const end = Math.max(...lastOn);
  const closed: Closed = new Map([...lastOn.entries()].filter(([, last]) => end - last >= EVIDENCE.days));
  if (closed.size === 0) return closed;
  const since = Math.max(...closed.values());
  let [open, reported] = [0, 0];
  eachDay((day, sums, i) => {
    if (day <= since || day > end || closed.has(weekday(day)) || isInBreak(sums, i)) return;
    open++;
    if (!Number.isNaN(sums[i])) reported++;
  });
  return reported >= EVIDENCE.open * open ? closed : new Map();
}

/** Up to the last count, since the closed days after it are still to be reported. */
export function zeroWhenClosed(sums: Float64Array, start: Day, closed: Closed): Float64Array {
  if (closed.size === 0) return sums;
  const last = sums.findLastIndex((sum) => !Number.isNaN(sum));
  const isClosed = (i: number): boolean =>
    i < last && start + i > (closed.get(weekday(start + i)) ?? Infinity);
  const counts = sums.map((sum, i) => (isClosed(i) && !isInBreak(sums, i) ? 0 : sum));
  if (closed.size >= SELDOM_OPEN) settleSkipped(counts, isClosed);
  return counts;
}

/** With so many closed weekdays, each report holds much of a week. */
const SELDOM_OPEN = 4;

/**
 * A report that was skipped is in the next, if that is nearer to last week's two than to its own one. Otherwise the
 * closed days that it would have covered are missing with it.
 */
function settleSkipped(counts: Float64Array, isClosed: (index: number) => boolean): void {
  for (let i = 7; i < counts.length; i++) {
    if (!Number.isNaN(counts[i])) continue;
    let next = i + 1;
    while (isClosed(next)) next++;
    const [skipped, own] = [counts[i - 7], counts[next - 7]];
    if (counts[next] >= (skipped === 0 ? 0 : Math.sqrt(own * (own + skipped)))) counts[i] = 0;
    else for (let day = i - 1; isClosed(day); day--) counts[day] = Number.NaN;
  }
}

/** As in situation reports: the count is named "since the last", or each row's period starts where the one before ended. */
export function coversDaysBefore(table: Table, { free, rowDays, step }: Plan, counts: Column[]): boolean {
  if (step !== 1) return false;
  if (
    counts.some(({ meaning }) =>
      /\bsince (the )?(last|previous)( (report|update|sitrep|bulletin)\b|$)/.test(meaning.words.join(' ')),
    )
  )
    return true;
  const starts = free.find(
    ({ kind, meaning }) => kind === 'date' && meaning.only('start', 'date') && meaning.has('start'),
  );
  if (!starts) return false;
  const { items, days } = rowTimeline(table, [starts], false);
  const ends = new Set(Array.from(items, (row) => rowDays[row]));
  const following = items.filter((row) => days[row] <= rowDays[row] && ends.has(days[row] - 1));
  return following.length >= 0.8 * items.length && following.some((row) => days[row] < rowDays[row]);
}
