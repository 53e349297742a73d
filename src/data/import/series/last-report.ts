import { type Day, formatDay, today } from '../../days';
import type { Decisions } from '../decisions';
import type { Frame } from './tally';

function lastWhere(values: Float64Array[], { starts, step }: Frame, test: (value: number) => boolean): Day {
  return values.reduce((last, own, i) => {
    const at = own.findLastIndex(test);
    return at < 0 ? last : Math.max(last, starts[i] + at * step);
  }, Number.NEGATIVE_INFINITY);
}

/**
 * The last period with a report, and whether it is still running. A template may have rows for dates that are
 * still to come, empty or with zeros.
 */
export function lastReport(
  values: Float64Array[],
  frame: Frame,
  dated: boolean,
  decisions: Decisions,
): { end: Day; isRunning: boolean } {
  const [now, { step }] = [today(), frame];
  const last = lastWhere(values, frame, (value) => !Number.isNaN(value));
  // Cases in the future are no reports, and may be a simulation.
  const lastCase = lastWhere(values, frame, (value) => value > 0);
  if (!dated || last < now || !Number.isFinite(lastCase) || lastCase - step >= now)
    return { end: last, isRunning: false };
  const end = last - step * Math.floor((last - now) / step);
  if (end < last)
    decisions.note(`The rows after ${formatDay(end, true)} are still to come, and were left out.`);
  const period = step === 1 ? formatDay(end, true) : `The week to ${formatDay(end, true)}`;
  if (end >= now) decisions.note(`${period} is not over, and is marked as incomplete.`);
  return { end, isRunning: end >= now };
}
