import { spreadCatchUps, spreadOverGaps } from '../../data/repairs';
import type { Series } from '../../data/series';

const RECENT_DAYS = 84;

/** Each report spread evenly over the silent days before it. */
export function spreadBatches(series: Series): Series {
  const cases = series.cases.slice();
  if (series.fromCumulative) spreadOverGaps(cases);
  spreadCatchUps(cases);
  return { ...series, cases };
}

/** Whether a daily series has lately come in batches, whose spikes would flatten all else on a chart. */
export function comesInBatches(series: Series): boolean {
  if (series.step !== 1) return false;
  const recent = series.cases.slice(-RECENT_DAYS);
  const { cases } = spreadBatches({ ...series, cases: recent });
  return cases.filter((count, day) => count > 0 && !(recent[day] > 0)).length > recent.length / 3;
}
