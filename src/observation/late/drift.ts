// Reports may come sooner than they did, as with a new electronic feed, or later. Few cases take weeks to teach that.
import { range, sum } from 'd3-array';
import type { Triangle } from './triangle';

const DRIFT = {
  /** The latest days of entries are held against so many before them, of which there must be half. */
  days: 14,
  before: 42,
  /** A wave's own turn moves the delays of what is entered by up to a quarter. */
  ratio: 1.3,
  deviations: 5,
  /** With more entries in those days, the delays are learnt anew within a week. */
  mostEntries: 700,
};

/** Of the reports entered in a run of versions: how many, and the mean and variance of the log of their delays. */
function delaysEntered(
  { versions, ages }: Triangle,
  run: number[],
): Record<'count' | 'mean' | 'variance', number> {
  const byAge = range(ages).map((age) =>
    sum(run, (k) =>
      versions[k].isBacklog
        ? 0
        : Math.max(0, versions[k].values[age] - (versions[k - 1].values[age - 1] ?? 0)),
    ),
  );
  const count = sum(byAge);
  const mean = sum(byAge, (entries, age) => entries * Math.log1p(age)) / count;
  return {
    count,
    mean,
    variance: sum(byAge, (entries, age) => entries * (Math.log1p(age) - mean) ** 2) / count,
  };
}

/** How many times as long the reports have lately taken, if that has plainly changed. */
export function driftOf(triangle: Triangle): number | undefined {
  const { length } = triangle.versions;
  const split = length - DRIFT.days;
  if (triangle.lag !== 1 || split <= DRIFT.before / 2) return undefined;
  const now = delaysEntered(triangle, range(split, length));
  if (now.count > DRIFT.mostEntries) return undefined;
  const before = delaysEntered(triangle, range(Math.max(1, split - DRIFT.before), split));
  const change = now.mean - before.mean;
  const error = Math.sqrt(now.variance / now.count + before.variance / before.count);
  return Math.abs(change) > Math.max(Math.log(DRIFT.ratio), DRIFT.deviations * error)
    ? Math.exp(change)
    : undefined;
}
