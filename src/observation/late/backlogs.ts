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
const BACKLOG = { age: 7, days: 14, fewestVersions: 4, lasting: 7 };

function backlogsIn(versions: Versions, step: number, lag: number): number[] {
  const added = addedTo(versions, BACKLOG.age / step);
  const compared = Math.max(BACKLOG.fewestVersions, Math.ceil(BACKLOG.days / lag));
  const found: number[] = [];
  for (let k = compared + 1; k < versions.length; k++) {
    const others = range(k - compared, k).filter(
      (j) => !found.includes(j) || (k - j) * lag >= BACKLOG.lasting,
    );
    if (isFarMore(added[k], Number(max(others, (j) => added[j])))) found.push(k);
  }
  return found;
}

/**
 * One that takes days to enter makes a week in which dates of this `age` get a `share` of the entries, and those are so many
 * `times` those of the weeks before. An office that falls behind enters no more than before.
 */
const LUMP = { age: 18, share: 0.15, times: 1.4, fewestWeeks: 3 };

/** The daily versions in such weeks, apart from the `backlogs`, going by what each added to such dates and to all. */
function lumpsIn(toOld: number[], toAll: number[], backlogs: number[]): number[] {
  const [old, all] = [toOld, toAll].map((added) => {
    const rest = added.map((count, k) => (backlogs.includes(k) ? 0 : count));
    return range(1, rest.length - 6).map((first) => sum(rest.slice(first, first + 7)));
  });
  if (old.length < 7 * LUMP.fewestWeeks) return [];
  const usualOld = median(old);
  const before = (i: number): number => median(all.slice(Math.max(0, i - 28), Math.max(1, i - 6)));
  return range(old.length)
    .filter(
      (i) => isFarMore(old[i], usualOld) && old[i] > LUMP.share * all[i] && all[i] > LUMP.times * before(i),
    )
    .flatMap((i) => range(i + 1, i + 8));
}

/** Bulk entries are one occasion if they are under so many days apart, and matter for so many. Beyond this share of all entries, they are the rule. */
const BULK = { apart: 10, days: 56, share: 0.8 };

/**
 * The versions to learn nothing from, if cases came in bulk just once. If they do so again and again, as from a laboratory
 * that reports monthly, the last few versions say little of the next.
 */
export function bulkEntries(
  versions: Versions,
  step: number,
  lag: number,
  wasLoaded: boolean,
): { once: number[]; isLumpy: boolean } {
  const backlogs = backlogsIn(versions, step, lag);
  const added = addedTo(versions, 0);
  const lumps = lag === 1 ? lumpsIn(addedTo(versions, LUMP.age), added, backlogs) : [];
  const found = range(versions.length).filter((k) => backlogs.includes(k) || lumps.includes(k));
  const occasions =
    found.filter((k, i) => !((k - found[i - 1]) * lag < BULK.apart)).length + Number(wasLoaded);
  if (occasions === 1 && sum(found, (k) => added[k]) < BULK.share * sum(added))
    return { once: found, isLumpy: false };
  return { once: [], isLumpy: lag === 1 && versions.length - Number(found.at(-1)) <= BULK.days };
}
