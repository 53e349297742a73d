// Keeps small places from what goes out, and from any total that a reader could subtract the others from.
import { group, sort, sum } from 'd3-array';
import { casesIn } from './cases-in';
import { exactSum, restOfNearSum } from './exact-sum';
import { isTotalLabel } from './import/cells/text';
import { addsUpOverPlaces, type Measured } from './measures';
import { alignedWith, otherNamed } from './other-measures';
import { type Dataset, type Series, WHOLE_AREA } from './series';
import { areFew, isPool, isSmall, POOL, smallestPlaces } from './small-places';
import { entryOf } from './sources/reports';
import { subtractSeries } from './subtract-series';
import { sumSeries, totalOf } from './sum-series';

const haveFew = (places: Series[]): boolean =>
  areFew(Float64Array.from(places, (place) => totalOf(casesIn(place))));

const isPooled = (series: Series, choice: 'merge' | 'hide'): boolean =>
  isSmall(series) || (choice === 'merge' && isPool(series));

/** The small places of each larger region that stays, as one place. */
function poolsOf(small: Series[], kept: Map<string, Series>): Series[] {
  const gone = new Set(small.map(({ region }) => region));
  const byParent = new Map<string | undefined, Series[]>();
  for (const series of small) {
    const { parent = '' } = series;
    if (!gone.has(parent)) entryOf(byParent, kept.has(parent) ? parent : undefined, () => []).push(series);
  }
  return [...byParent].flatMap(([parent, parts]) => {
    // Rates cannot be merged. Where they are of few cases together, each stands for a pool that is still small.
    if (!addsUpOverPlaces(parts[0].measure))
      return haveFew(parts) ? parts.map((part) => ({ ...part, parent })) : [];
    let region =
      kept.size === 0 ? WHOLE_AREA : `${POOL}${parent && parent !== WHOLE_AREA ? `, ${parent}` : ''}`;
    while (kept.has(region)) region = `${region} (merged)`;
    return { region, level: 'region', parent, ...sumSeries(parts) };
  });
}

/** The regions whose totals hold a place: those above it, and any row that totals the whole table. */
function holdersOf({ parent }: Series, kept: Map<string, Series>): Set<string> {
  const holders = new Set<string>();
  for (
    let above = kept.get(parent ?? '');
    above && !holders.has(above.region);
    above = kept.get(above.parent ?? '')
  )
    holders.add(above.region);
  for (const series of kept.values())
    if (!series.parent && isTotalLabel(series.region)) holders.add(series.region);
  return holders;
}

/** Beyond so many regions, only the largest under each parent is tried as a total. */
const MOST_TRIED = 80;

/** By place, the rows beside it that add it up with others under names of their own, such as "Countywide". */
function totalsBeside(regions: Series[]): Map<string, string[]> {
  const totals = new Map<string, string[]>();
  const families = [...group(regions, ({ parent }) => parent).values()];
  // An update may leave such a row outside the total that its places are in.
  const smallest = smallestPlaces({ regions });
  if (families.length > 1 && smallest.some(({ parent }) => !parent)) families.push(smallest);
  for (const siblings of families) {
    if (!siblings.some(isSmall)) continue;
    const ascending = sort(siblings, (series) => totalOf(casesIn(series)));
    const largest = ascending[ascending.length - 1];
    const casesOf = (series: Series): Float64Array => {
      const cases = alignedWith(largest, { ...series, values: casesIn(series) });
      const [first, last] = [cases.findIndex(Number.isFinite), cases.findLastIndex(Number.isFinite)];
      // A small place may have rows only where it has cases, and any place only while it had that name.
      return cases.map((count, i) => (isSmall(series) || i < first || i > last ? count || 0 : count));
    };
    const parts: Series[] = [];
    const isInNearSum = (total: Series): boolean[] | undefined => {
      const rest = restOfNearSum(casesOf(total), parts.filter((part) => !isSmall(part)).map(casesOf));
      return (
        rest &&
        parts.map((part) => isSmall(part) && casesOf(part).some((count, i) => count > 0 && rest[i] >= count))
      );
    };
    for (const series of ascending) {
      const isTried =
        parts.length > 1 && !isSmall(series) && (regions.length <= MOST_TRIED || series === largest);
      const weights = isTried && (exactSum(casesOf(series), parts.map(casesOf)) ?? isInNearSum(series));
      if (!weights) parts.push(series);
      else
        for (const { region } of parts.filter((_, k) => weights[k]))
          entryOf(totals, region, () => []).push(series.region);
    }
  }
  return totals;
}

/** The small places whose cases would be in no total and no pool. */
export function droppedPlaces(dataset: Dataset, choice: 'merge' | 'hide'): Series[] {
  const pooled = smallestPlaces(dataset).filter((series) => isPooled(series, choice));
  return [...group(pooled, ({ parent }) => parent).values()].filter(haveFew).flat();
}

/** What a total has of a pool beyond its other places. One that was renamed, or merged into another, is there twice. */
function heldBy(total: Series | undefined, others: Series[], pool: Series): Series {
  if (!total || !addsUpOverPlaces(pool.measure)) return pool;
  const capped = (own: Measured): Measured => {
    const grid = { ...pool, ...own };
    const [whole, ...parts] = [total, ...others].map((series) => {
      const measured = own === pool ? series : otherNamed(series, own.measure.name);
      return measured ? alignedWith(grid, measured) : [];
    });
    const room = (i: number): number =>
      Number.isFinite(whole[i]) ? Math.max(0, whole[i] - sum(parts, (part) => part[i])) : Infinity;
    return { ...own, values: own.values.map((count, i) => Math.min(count, room(i))) };
  };
  const own = capped(pool);
  return totalOf(own.values) === totalOf(pool.values)
    ? pool
    : { ...pool, ...own, others: pool.others.map(capped) };
}

const withoutVersions = (series: Series): Series => ({
  ...series,
  revisions: undefined,
  others: series.others.map((other) => ({ ...other, revisions: undefined })),
});

/** A pool that is still small is also taken out of the totals that hold it, where subtraction would find it. */
export function withoutSmallPlaces(regions: Series[], choice: 'merge' | 'hide'): Series[] {
  const kept = new Map(
    regions.filter((series) => !isPooled(series, choice)).map((series) => [series.region, series]),
  );
  const pooled = regions.filter((series) => isPooled(series, choice));
  const takeOut = (part: Series, holder: string, keepsVersions = true): void => {
    const whole = kept.get(holder);
    if (whole) kept.set(holder, subtractSeries(keepsVersions ? whole : withoutVersions(whole), part));
  };
  const children = group(kept.values(), ({ parent }) => parent);
  const pools = poolsOf(pooled, kept).flatMap((pool) => {
    const held = heldBy(kept.get(pool.parent ?? ''), children.get(pool.parent) ?? [], pool);
    if (!isSmall(pool) && !areFew(held.values)) return [pool];
    for (const holder of holdersOf(pool, kept)) takeOut(held, holder, held === pool);
    return [];
  });
  const totals = totalsBeside(regions);
  for (const series of kept.values()) {
    const held = pooled.filter(
      (place) =>
        totals.get(place.region)?.includes(series.region) && !holdersOf(place, kept).has(series.region),
    );
    if (haveFew(held)) for (const place of held) takeOut(place, series.region);
  }
  return [...kept.values(), ...(choice === 'merge' ? pools : [])];
}
