// Rows that add up other places under names of their own, such as "Countywide", found by their numbers.
import { group, sort } from 'd3-array';
import { casesIn } from './cases-in';
import { exactSum, nearSum } from './exact-sum';
import { alignedWith } from './other-measures';
import type { Series } from './series';
import { isSmall, smallestPlaces } from './small-places';
import { entryOf } from './sources/reports';
import { totalOf } from './sum-series';

/** Beyond so many regions, only the largest under each parent is tried as a total. */
const MOST_TRIED = 80;

/** The small places, and the regions above them. */
function holdingSmall(regions: Series[], small: Set<Series>): Set<string> {
  const parents = new Map(regions.map(({ region, parent }) => [region, parent]));
  const names = new Set([...small].map(({ region }) => region));
  for (const name of names) names.add(parents.get(name) ?? name);
  return names;
}

/** Which parts a rest holds: those that fit whole, then those that fit at all. Each case counts for one part only. */
function partsIn(rest: Float64Array, parts: Float64Array[]): boolean[] {
  const left = rest.slice();
  const held = parts.map(() => false);
  for (const mustBeWhole of [true, false])
    parts.forEach((counts, k) => {
      const fits = [...counts.keys()].filter((i) => counts[i] > 0).map((i) => left[i] >= counts[i]);
      if (held[k] || !fits.includes(true) || (mustBeWhole && fits.includes(false))) return;
      held[k] = true;
      for (let i = 0; i < left.length; i++) left[i] -= counts[i];
    });
  return held;
}

/** For each small place, and each region above one, the rows beside it that hold its cases. */
export function totalsBeside(regions: Series[]): Map<string, string[]> {
  const totals = new Map<string, string[]>();
  const small = new Set(regions.filter(isSmall));
  const sought = holdingSmall(regions, small);
  const families = [...group(regions, ({ parent }) => parent).values()];
  // An update may leave such a row outside the total that its places are in.
  const smallest = smallestPlaces({ regions });
  if (families.length > 1 && smallest.some(({ parent }) => !parent)) families.push(smallest);
  for (const siblings of families) {
    if (!siblings.some(({ region }) => sought.has(region))) continue;
    const ascending = sort(siblings, (series) => totalOf(casesIn(series)));
    const largest = ascending[ascending.length - 1];
    const casesOf = (series: Series): Float64Array => {
      const cases = alignedWith(largest, { ...series, values: casesIn(series) });
      const [first, last] = [cases.findIndex(Number.isFinite), cases.findLastIndex(Number.isFinite)];
      // A small place may have rows only where it has cases, and any place only while it had that name.
      return cases.map((count, i) => (small.has(series) || i < first || i > last ? count || 0 : count));
    };
    const parts: Series[] = [];
    const weightsInNearSum = (total: Series): number[] | undefined => {
      const large = parts.filter((part) => !small.has(part));
      const near = nearSum(casesOf(total), large.map(casesOf));
      if (!near) return undefined;
      const candidates = parts.filter((part) => small.has(part)).reverse();
      const held = partsIn(near.rest, candidates.map(casesOf));
      return parts.map((part) =>
        small.has(part) ? Number(held[candidates.indexOf(part)]) : near.weights[large.indexOf(part)],
      );
    };
    for (const series of ascending) {
      const isTried =
        parts.length > 1 && !small.has(series) && (regions.length <= MOST_TRIED || series === largest);
      const weights = isTried && (exactSum(casesOf(series), parts.map(casesOf)) ?? weightsInNearSum(series));
      if (!weights) parts.push(series);
      else
        for (const { region } of parts.filter((_, k) => weights[k]))
          entryOf(totals, region, () => []).push(series.region);
    }
  }
  return totals;
}
