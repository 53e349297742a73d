// Where every high week so far was chance, a model learns that none lasts. The first outbreak would pass unseen.
import type { Day } from '../data/days';
import type { Concern } from '../observation/findings';
import type { Observed } from '../observation/observe';
import { observedWeek, reportedWeek } from '../observation/week-totals';
import { intervalOf } from '../stats/interval';
import { mean } from '../stats/summary';
import type { Paths } from './columns';

/** The last week is so many `times` the mean of the four before, and so many standard deviations of chance above each. */
const JUMP = { times: 2, deviations: 3 };

export interface Jump {
  concern: Concern;
  /** The last week over the next, where under a tenth of the paths reach it. In real data, over a quarter of jumps last. */
  unreached?: number;
}

/** A jump that the projection does not follow. `unchanged` is next week's total without any what-if. */
export function jumpIn(observed: Observed, to: Day, unchanged?: Paths): Jump | undefined {
  const { kind, name } = observed.series.measure;
  if (!unchanged || kind !== 'count') return undefined;
  const last = Math.min(observedWeek(observed, to), reportedWeek(observed, to));
  const before = [7, 14, 21, 28].map((back) => reportedWeek(observed, to - back));
  const deviations = 2 * (Math.sqrt(last) - Math.sqrt(Math.max(...before) + 0.5));
  if (!(last > JUMP.times * mean(before) && deviations > JUMP.deviations)) return undefined;
  const totals = unchanged.columns.column(0);
  const next = intervalOf(totals);
  if (next.median > last / 2 && next.q90 >= last) return undefined;
  const message = `The last week had ${Math.round(reportedWeek(observed, to))} ${name}, far more than any of the four before. One week cannot show whether that will last, and the projection mostly takes it to pass.`;
  return {
    concern: { code: 'jump', message },
    unreached: next.q90 < last ? last / Math.max(0.5, mean(totals)) : undefined,
  };
}
