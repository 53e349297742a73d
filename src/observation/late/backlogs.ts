// A laboratory's feed is mended, and weeks of its cases come at once. Learnt as a delay, that would raise every nowcast for weeks.
import { max, range, sum } from 'd3-array';
import { median } from '../../stats/summary';

/** Their values go by age, from the period `last`. */
type Versions = { last: number; values: Float64Array }[];

/** What stands out is so many times the usual, and so many cases more. */
const FAR_MORE = { times: 3, cases: 5 };
const isFarMore = (added: number, usual: number): boolean => added > FAR_MORE.times * usual + FAR_MORE.cases;

/** What each version adds to the periods that were at least so old in the one before. */
function addedTo(versions: Versions, youngest: number): number[] {
  return versions.map((after, k) => {
    const before = versions[k - 1] ?? after;
    let added = 0;
    for (let age = Math.ceil(youngest); age < before.values.length; age++)
      added += Math.max(0, after.values[age + after.last - before.last] - before.values[age]) || 0;
    return added;
  });
}

/** It adds to dates of this `age`, is held against the most of so many `days` before it, and may take `lasting` days. */
const BACKLOG = { age: 7, days: 14, fewestVersions: 4, lasting: 4 };
/** So many are a habit, as of monthly batches. */
const HABIT = 3;

/** The indices of the versions that brought one. */
export function backlogsIn(versions: Versions, step: number, lag: number): number[] {
  const added = addedTo(versions, BACKLOG.age / step);
  const compared = Math.max(BACKLOG.fewestVersions, Math.ceil(BACKLOG.days / lag));
  const found: number[] = [];
  for (let k = compared + 1; k < versions.length; k++) {
    const others = range(k - compared, k).filter(
      (j) => !found.includes(j) || (k - j) * lag >= BACKLOG.lasting,
    );
    if (isFarMore(added[k], Number(max(others, (j) => added[j])))) found.push(k);
  }
  const occasions = found.filter((k, i) => !((k - found[i - 1]) * lag < BACKLOG.lasting)).length;
  return occasions < HABIT ? found : [];
}

/** An office that falls behind takes long to reach dates of this `age`. A lump matters for so many `weeks`. */
const LUMP = { age: 18, weeks: 8 };

/** Whether, apart from those, one of the last weeks of daily versions added far more to old dates than most do. */
export function comeInLumps(versions: Versions, backlogs: number[]): boolean {
  const added = addedTo(versions, LUMP.age).map((count, k) => (backlogs.includes(k) ? 0 : count));
  const weeks = range(added.length, 7, -7).map((end) => sum(added.slice(end - 7, end)));
  return (
    weeks.length >= 4 &&
    isFarMore(Math.max(...weeks.slice(0, LUMP.weeks)), median(weeks.slice(0, LUMP.weeks)))
  );
}
