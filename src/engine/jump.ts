// Where every high week so far was chance, a model learns that none lasts. The first outbreak would pass unseen.
import type { Day } from '../data/days';
import { lastDay } from '../data/series';
import type { Concern } from '../observation/findings';
import type { Observed } from '../observation/observe';
import { observedWeek, reportedWeek } from '../observation/week-totals';
import { intervalOf } from '../stats/interval';
import { mean } from '../stats/summary';
import type { Paths } from './columns';
import type { FitResult } from './result';

/** The last week is so many `times` the mean of the four before, and so many standard deviations of chance above each. */
const JUMP = { times: 2, deviations: 3 };
/** Cases a week. */
const NEXT_TO_NONE = 5;
/** So many times that is news, even if it was left out. */
const STRIKING = 4;

export interface Jump {
  concern?: Concern;
  jumpedTo?: FitResult['jumpedTo'];
  /** By how many cases a day the last week exceeds the next, where too few paths reach it. */
  unreached?: number;
}

/** A jump that the projection does not follow. `unchanged` is next week's total without any what-if. */
export function jumpIn(observed: Observed, to: Day, unchanged?: Paths): Jump | undefined {
  const { series, setAside } = observed;
  const { kind, name } = series.measure;
  if (!unchanged || kind !== 'count') return undefined;
  const next = intervalOf(unchanged.columns.column(0));
  if (setAside && setAside.ratio > 1) {
    // The allowance for it multiplies the paths, which does nothing for those of next to no cases.
    if (next.median >= NEXT_TO_NONE) return undefined;
    const [day, week] = [lastDay(series), reportedWeek(observed, lastDay(series))];
    const excess = week - setAside.ratio * next.median;
    const unreached = excess > 0 ? excess / 7 : undefined;
    if (!(day > to && week > STRIKING * NEXT_TO_NONE)) return { unreached };
    const count = Math.round(week);
    const message = `The last week had ${count} ${name}, after next to none. That may be a new outbreak or a backlog of reports, and the projection mostly takes it to pass.`;
    return { concern: { code: 'backlog', message }, jumpedTo: { count, day }, unreached };
  }
  if (to - 28 < series.start) return undefined;
  const last = Math.min(observedWeek(observed, to), reportedWeek(observed, to));
  const before = [7, 14, 21, 28].map((back) => reportedWeek(observed, to - back));
  const deviations = 2 * (Math.sqrt(last) - Math.sqrt(Math.max(...before) + 0.5));
  if (!(last > JUMP.times * mean(before) && deviations > JUMP.deviations)) return undefined;
  if (next.median > last / 2 && next.q90 >= last) return undefined;
  const message = `The ${to + 7 <= lastDay(series) ? 'last week that could be used' : 'last week'} had ${Math.round(reportedWeek(observed, to))} ${name}, far more than any of the four before. One week cannot show whether that will last, and the projection mostly takes it to pass.`;
  // In real data, over a quarter of such jumps last.
  return {
    concern: { code: 'jump', message },
    unreached: next.q90 < last ? (last - next.median) / 7 : undefined,
  };
}
