import { type Day, dayFromParts, formatIsoDay } from '../../days';
import { fullYear, type WrittenDate } from '../cells/written-date';
import { type Doubt, quoted, ReadError } from '../decisions';
import { fixedChoices } from '../options';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** Has a 29 February, for dates that give no year. */
export const ANY_YEAR = 2000;

export function dayInOrder([a, b, c]: number[], order: DateOrder): Day | undefined {
  if (order === 'ymd') return c === undefined ? undefined : dayFromParts(fullYear(a), b, c);
  const year = c === undefined ? ANY_YEAR : fullYear(c);
  return order === 'dmy' ? dayFromParts(year, b, a) : dayFromParts(year, a, b);
}

export function spanOf(days: (Day | undefined)[]): number {
  let [first, last] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const day of days) if (day !== undefined) [first, last] = [Math.min(first, day), Math.max(last, day)];
  return last - first;
}

/** The order in which the dates exist. Where day and month both would do, only the user can say. */
export function guessOrder(
  written: (WrittenDate | undefined)[],
  source: { texts: string[]; where(index: number): string },
): DateOrder | Doubt {
  const open = written.flatMap((date, at) => (date?.form === 'unordered' ? [{ ...date, at }] : []));
  const read = (order: DateOrder) => {
    const days = open.map(({ parts }) => dayInOrder(parts, order));
    return { order, days, valid: days.filter((day) => day !== undefined).length, span: spanOf(days) };
  };
  const [dmy, mdy, ymd] = [read('dmy'), read('mdy'), read('ymd')];
  const usual = mdy.valid > dmy.valid ? mdy : dmy;
  // Read the other way, 20-03-01 to 20-03-31 would be one day in each of 31 years.
  if (
    ymd.valid > usual.valid ||
    (ymd.valid === usual.valid && ymd.span * 20 < Math.min(dmy.span, usual.span))
  )
    return 'ymd';

  const cell = (i: number): string => `${source.where(open[i].at)}: ${quoted(source.texts[open[i].at])}`;
  const [onlyDayFirst, onlyMonthFirst] = [
    [dmy, mdy],
    [mdy, dmy],
  ].map(([one, other]) => one.days.findIndex((day, i) => day !== undefined && other.days[i] === undefined));
  if (onlyDayFirst >= 0 && onlyMonthFirst >= 0) {
    throw new ReadError(
      `The dates mix two orders. ${cell(onlyDayFirst)} has the day first. ${cell(onlyMonthFirst)} has the month first.`,
      'date-order',
    );
  }
  const differs = dmy.days.findIndex((day, i) => day !== mdy.days[i]);
  if (dmy.valid !== mdy.valid || differs < 0) return usual.order;
  // Whoever writes dates with points puts the day first; R, which turns slashes into points, need not.
  if (open.every(({ dotted }) => dotted) && dmy.span < mdy.span) return 'dmy';
  const [one, other] = [dmy, mdy].map(({ days }) =>
    formatIsoDay(days[differs] as Day).slice(open[differs].parts.length > 2 ? 0 : 5),
  );
  return {
    ask: `${cell(differs)} could be ${one} or ${other}, and no date in the file settles it. Does the day or the month come first?`,
    among: fixedChoices('date-order').slice(0, 2),
  };
}
