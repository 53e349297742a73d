// A file that has no counts for weekends lists them on other days. As missing, they would inflate every week.
import { weekday } from '../../days';
import type { Frame, Tally } from './tally';

/** Each weekday has come this often, and those that are open have a count this share of the time. */
const EVIDENCE = { weeks: 3, open: 0.8 };

/** The weekdays that never have a count, where the others nearly always do. */
export function closedWeekdays(tallies: Tally[], { step, starts }: Frame): number[] {
  if (step !== 1 || tallies.every(({ sums }) => sums.length < 7 * EVIDENCE.weeks)) return [];
  const [days, reported] = [new Float64Array(7), new Float64Array(7)];
  tallies.forEach(({ sums }, region) => {
    for (let i = 0, day = weekday(starts[region]); i < sums.length; i++, day = (day + 1) % 7) {
      days[day]++;
      if (!Number.isNaN(sums[i])) reported[day]++;
    }
  });
  const isRegular = reported.every((count, day) => count === 0 || count >= EVIDENCE.open * days[day]);
  return isRegular ? [...reported.keys()].filter((day) => reported[day] === 0) : [];
}

export function zeroWhenClosed(sums: Float64Array, start: number, closed: number[]): Float64Array {
  return closed.length > 0
    ? sums.map((sum, i) => (Number.isNaN(sum) && closed.includes(weekday(start + i)) ? 0 : sum))
    : sums;
}
