// A laboratory's feed is mended, and weeks of its cases come at once. Learnt as a delay, that would raise every nowcast for weeks.
import { max, range, sum } from 'd3-array';

/**
 * What a version adds to periods that were `age` days old in the one before is so many `times`, and `cases` more, than in any
 * of so many `days` before it. One may take `lasting` days.
 */
const BACKLOG = { age: 7, times: 3, cases: 5, days: 14, fewestVersions: 4, lasting: 4 };
/** So many are a habit, as of monthly batches. */
const HABIT = 3;

/** The indices of the versions that brought one. Their values go by age, from the period `last`. */
export function backlogsIn(
  versions: { last: number; values: Float64Array }[],
  step: number,
  lag: number,
): number[] {
  const added = versions.map((after, k) => {
    const before = versions[k - 1] ?? after;
    return sum(before.values, (count, age) =>
      age * step >= BACKLOG.age ? Math.max(0, after.values[age + after.last - before.last] - count) : 0,
    );
  });
  const compared = Math.max(BACKLOG.fewestVersions, Math.ceil(BACKLOG.days / lag));
  const found: number[] = [];
  for (let k = compared + 1; k < versions.length; k++) {
    const others = range(k - compared, k).filter(
      (j) => !found.includes(j) || (k - j) * lag >= BACKLOG.lasting,
    );
    if (added[k] > BACKLOG.times * Number(max(others, (j) => added[j])) + BACKLOG.cases) found.push(k);
  }
  const occasions = found.filter((k, i) => !((k - found[i - 1]) * lag < BACKLOG.lasting)).length;
  return occasions < HABIT ? found : [];
}
