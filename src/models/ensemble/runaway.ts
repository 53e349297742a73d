import { weekEnding } from '../../data/days';
import { lastDay, type Series, totalBetween } from '../../data/series';
import { clamp } from '../../stats/special';

/** Growth in a week. Slower waves soon bend, as the ensemble expects. A backlog swells only one week. */
const RUNAWAY = { cases: 10, weekBefore: 2.5, from: 5, to: 8 };

/** From 0 to 1, how far the last two weeks have outrun the ensemble. Its filters take such growth for noise. */
export function runaway(series: Series): number {
  const end = lastDay(series);
  const [first, second, last] = [14, 7, 0].map((back) => totalBetween(series, ...weekEnding(end - back)));
  const isSustained =
    series.measure.kind === 'count' && first >= RUNAWAY.cases && second > RUNAWAY.weekBefore * first;
  return (isSustained && clamp((last / second - RUNAWAY.from) / (RUNAWAY.to - RUNAWAY.from), 0, 1)) || 0;
}
