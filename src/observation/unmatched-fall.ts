// When hospitals stop reporting, the counts step down and a share of visits does not.
import { alignedWith, withRole } from '../data/other-measures';
import type { Series } from '../data/series';
import type { Finding } from './findings';

const STEP = {
  /** It is looked for in so many of the last weeks, each against the two before. */
  weeks: 4,
  /** Its week holds under this share of the one before. */
  fall: 0.7,
  /** From it on, every week holds under this share of what the indicator suggests, which at first is this many cases. */
  share: 0.45,
  cases: 30,
};

export function unmatchedFall(series: Series): Finding[] {
  const indicator = withRole(series, 'indicator');
  if (!indicator || series.step !== 7 || series.measure.kind !== 'count') return [];
  const [counts, shown] = [series.values, alignedWith(series, indicator)].map((each) =>
    each.slice(-STEP.weeks - 2),
  );
  const perUnit = counts.map((count, i) => count / shown[i]);
  const first = counts.findIndex((count, i) => {
    const usual = Math.min(perUnit[i - 2], perUnit[i - 1]);
    return (
      count < STEP.fall * counts[i - 1] &&
      Number.isFinite(usual) &&
      usual * shown[i] >= STEP.cases &&
      perUnit.subarray(i).every((each) => each < STEP.share * usual)
    );
  });
  return first < 0
    ? []
    : [{ code: 'unmatched-fall', index: series.values.length - 1, amount: counts.length - first }];
}
