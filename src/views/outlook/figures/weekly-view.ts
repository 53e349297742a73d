// Daily counts that are few, or come in batches, say more as weekly totals.
import { sum } from 'd3-array';
import { type Day, onOrAfter, weekday } from '../../../data/days';
import { addsUpOverTime } from '../../../data/measures';
import { type Series, totalsByWeek } from '../../../data/series';
import { weekAround } from '../../../observation/weekday-effect';
import type { Outlook } from '../use-outlook';
import { FEWEST_FOR_RHYTHM } from './weekly-rhythm';

/** A younger outbreak has too few weeks to draw. */
const DAYS = { fewest: 56, recent: 84 };

/** A day is all but empty under this share of the mean of the week around it. */
const EMPTY = 0.25;

/** Whether the recent days, since the first case, had only a few cases each, or over a third were all but empty. */
export function isPatchy({ values }: Series): boolean {
  const days = values.subarray(values.findIndex((count) => count > 0)).subarray(-DAYS.recent);
  const empty = days.filter((count, day) => !(count > EMPTY * (weekAround(days, day) || 0)));
  return (
    days.length >= DAYS.fewest &&
    (empty.length > days.length / 3 || sum(days) < FEWEST_FOR_RHYTHM * days.length)
  );
}

/** Whether daily counts are drawn by the week. */
export function showsWeeks({ view: { cumulative, params }, main }: Outlook): boolean {
  if (cumulative || main.series.step === 7 || !addsUpOverTime(main.series.measure)) return false;
  return params.weeks ? params.weeks === '1' : !params.weekdays && isPatchy(main.known);
}

/** Its whole weeks, of which one would end on the given day. */
export function byWeek(series: Series, weekEnd: Day): Series {
  const start = onOrAfter(series.start + 6 + Number(series.fromCumulative), weekday(weekEnd));
  return { ...series, start, step: 7, values: totalsByWeek(series, start) };
}
