// Keeps small places from what goes out, and from any total that a reader could subtract the others from.
import { group, groups, sum } from 'd3-array';
import { peopleIn, withRateUnit } from './cases-in';
import { isTotalLabel } from './import/cells/text';
import { addsUpOverPlaces, type Measured } from './measures';
import { alignedWith, otherNamed } from './other-measures';
import { type Dataset, type Series, WHOLE_AREA } from './series';
import { areFew, isPool, isSmall, POOL, smallestPlaces } from './small-places';
import { subtractSeries } from './subtract-series';
import { sumSeries, totalOf } from './sum-series';
import { totalsBeside } from './totals-beside';

const haveFew = (places: Series[]): boolean =>
  areFew(Float64Array.from(places, (place) => totalOf(peopleIn(place))));

const isPooled = (series: Series, choice: 'merge' | 'hide'): boolean =>
  isSmall(series) || (choice === 'merge' && isPool(series));

/** Small places that lie in the same totals. No adding or subtracting of those can tell them apart. */
interface Cluster {
  places: Series[];
  parent?: string;
  /** The regions that hold them by way of their parent, and any row that totals the whole table. */
  above: Set<string>;
  /** The other rows that hold them. */
  beside: string[];
}

function clustersOf(regions: Series[], kept: Map<string, Series>): Cluster[] {
  const totals = totalsBeside(regions);
  const wholes = [...kept.values()].filter(({ parent, region }) => !parent && isTotalLabel(region));
  const gone = regions.filter(({ region }) => !kept.has(region));
  const goneNames = new Set(gone.map(({ region }) => region));
  const children = group(gone, ({ parent }) => parent);
  const withAllAbove = (names: (string | undefined)[]): Set<string> => {
    const found = new Set(names);
    for (const name of found)
      for (const next of [kept.get(name ?? '')?.parent, ...(totals.get(name ?? '') ?? [])]) found.add(next);
    return new Set([...found].filter((name): name is string => kept.has(name ?? '')));
  };
  const totalsOf = ({ region }: Series): string[] => [
    ...(totals.get(region) ?? []),
    ...(children.get(region) ?? []).flatMap(totalsOf),
  ];
  const single = gone
    .filter(({ parent = '' }) => !goneNames.has(parent))
    .map((place) => {
      const above = withAllAbove([place.parent, ...wholes.map(({ region }) => region)]);
      const beside = [...withAllAbove(totalsOf(place))].filter((name) => !above.has(name)).sort();
      return { place, parent: kept.get(place.parent ?? '')?.region, above, beside };
    });
  return groups(single, ({ parent, beside }) => JSON.stringify([parent, beside])).map(([, alike]) => ({
    ...alike[0],
    places: alike.map(({ place }) => place),
  }));
}

/** Several places as one. */
function poolOf(places: Series[], parent: string | undefined, kept: Map<string, Series>): Series {
  let region =
    kept.size === 0 ? WHOLE_AREA : `${POOL}${parent && parent !== WHOLE_AREA ? `, ${parent}` : ''}`;
  while (kept.has(region)) region = `${region} (merged)`;
  return { region, level: 'region', parent, ...sumSeries(places) };
}

const keptOf = (regions: Series[], choice: 'merge' | 'hide'): Map<string, Series> =>
  new Map(regions.filter((series) => !isPooled(series, choice)).map((series) => [series.region, series]));

/** The small places whose cases would be in no total and no pool. */
export function droppedPlaces({ regions }: Dataset, choice: 'merge' | 'hide'): Series[] {
  const dropped = clustersOf(regions, keptOf(regions, choice)).flatMap(({ places }) =>
    haveFew(places) ? places : [],
  );
  const names = new Set(dropped.map(({ region }) => region));
  return smallestPlaces({ regions }).filter(
    ({ region, parent = '' }) => names.has(region) || names.has(parent),
  );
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

/** A cluster that is still small is also taken out of the totals that hold it, where subtraction would find it. */
export function withoutSmallPlaces(all: Series[], choice: 'merge' | 'hide'): Series[] {
  const regions = withRateUnit(all);
  const kept = keptOf(regions, choice);
  const takeOut = (part: Series, holder: string, keepsVersions = true): void => {
    const whole = kept.get(holder) as Series;
    kept.set(holder, subtractSeries(keepsVersions ? whole : withoutVersions(whole), part));
  };
  const children = group(kept.values(), ({ parent }) => parent);
  const canMerge = addsUpOverPlaces(regions[0].measure);
  const left = clustersOf(regions, kept).filter(({ places, parent, above, beside }) => {
    const parts = canMerge ? [poolOf(places, parent, kept)] : places;
    const held = parts.map((part) => heldBy(kept.get(parent ?? ''), children.get(parent) ?? [], part));
    if (!(canMerge ? isSmall(parts[0]) || areFew(held[0].values) : haveFew(places))) return true;
    parts.forEach((part, k) => {
      for (const holder of above) takeOut(held[k], holder, held[k] === part);
      if (haveFew(places) || isSmall(part)) for (const holder of beside) takeOut(part, holder);
    });
    return false;
  });
  const pools = choice === 'merge' && canMerge ? groups(left, ({ parent }) => parent) : [];
  return [
    ...[...kept.values()].map((series) => ({ ...series, measure: all[0].measure })),
    ...pools.map(([parent, clusters]) =>
      poolOf(
        clusters.flatMap(({ places }) => places),
        parent,
        kept,
      ),
    ),
  ];
}
