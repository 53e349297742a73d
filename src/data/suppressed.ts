// Counts that a publisher gives only as "<5". They are stored as missing, but unlike a missing count they say much.
import { mean } from '../stats/summary';
import type { Measure } from './measures';
import type { Series } from './series';

/** Where in its range a suppressed count lies, if those beside it are all zero, all suppressed or all larger. */
const AMONG = { zeros: 0, suppressed: 0.4, larger: 0.9 };
/** A place's own counts are consulted so far back. */
const DAYS_BACK = { 1: 7, 7: 28 };
/** After a count of so many times the top of the range, a missing one is a missing report. */
const FAR_ABOVE = 10;

type Range = NonNullable<Measure['suppressed']>;

/** Its likely value. `beside` are counts of its kind, itself among them. */
export function likelyCount(beside: Float64Array, [least, most]: Range): number {
  const places = beside.map((count) => AMONG[count > most ? 'larger' : count === 0 ? 'zeros' : 'suppressed']);
  return least + (most - least) * mean(places);
}

/** Whether each period's count is suppressed. It looks only back, and so holds at any as-of date. */
export function areSuppressed({ values, measure: { suppressed } }: Series): boolean[] {
  let before = 0;
  return Array.from(values, (count) => {
    if (count >= 0) before = count;
    return Number.isNaN(count) && before < FAR_ABOVE * (suppressed?.[1] ?? 0);
  });
}

/** As the models see it. */
export function withLikelyCounts(series: Series): Series {
  const { values, step, measure } = series;
  const { suppressed } = measure;
  if (!suppressed) return series;
  const isSuppressed = areSuppressed(series);
  const likely = (i: number): number =>
    Math.round(likelyCount(values.subarray(Math.max(0, i - DAYS_BACK[step] / step), i + 1), suppressed));
  return { ...series, values: values.map((count, i) => (isSuppressed[i] ? likely(i) : count)) };
}
