// A file that has no counts for weekends lists them on other days. As missing, they would inflate every week.
import { type Day, weekday } from '../../days';
import type { Frame, Tally } from './tally';

/** A weekday is closed after so many days without a count, if the open ones then have one this share of the time. */
const EVIDENCE = { days: 21, open: 0.8 };

/** By weekday, for those on which reports have ceased or never came: the last day that had one. */
export type Closed = Map<number, Day>;

export function closedWeekdays(tallies: Tally[], { step, starts }: Frame): Closed {
  if (step !== 1) return new Map();
  const eachDay = (visit: (day: Day, isReported: boolean) => void): void =>
    tallies.forEach(({ sums }, region) => {
      for (let i = 0; i < sums.length; i++) visit(starts[region] + i, !Number.isNaN(sums[i]));
    });
  const lastOn = new Array<Day>(7).fill(starts.reduce((first, day) => Math.min(first, day)) - 1);
  eachDay((day, isReported) => {
    if (isReported && day > lastOn[weekday(day)]) lastOn[weekday(day)] = day;
  });
  const end = Math.max(...lastOn);
  const closed: Closed = new Map([...lastOn.entries()].filter(([, last]) => end - last >= EVIDENCE.days));
  if (closed.size === 0) return closed;
  const since = Math.max(...closed.values());
  let [open, reported] = [0, 0];
  eachDay((day, isReported) => {
    if (day <= since || day > end || closed.has(weekday(day))) return;
    open++;
    if (isReported) reported++;
  });
  return reported >= EVIDENCE.open * open ? closed : new Map();
}

/** Up to the last count, since the closed days after it are still to be reported. */
export function zeroWhenClosed(sums: Float64Array, start: Day, closed: Closed): Float64Array {
  if (closed.size === 0) return sums;
  const last = sums.findLastIndex((sum) => !Number.isNaN(sum));
  return sums.map((sum, i) =>
    i < last && start + i > (closed.get(weekday(start + i)) ?? Infinity) ? 0 : sum,
  );
}
