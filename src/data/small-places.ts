// Places with so few cases that they may point to a person, and how they are kept from what goes out.
import { isTotalLabel } from './import/cells/text';
import { addsUpOverPlaces, type Measured } from './measures';
import { type Dataset, type Series, WHOLE_AREA } from './series';
import { entryOf } from './sources/reports';
import { subtractSeries } from './subtract-series';
import { sumSeries, totalOf } from './sum-series';

/** A place with some cases, but fewer than this, may point to a person. */
export const FEW_CASES = 5;

type Counted = Measured & Partial<Pick<Series, 'others'>>;

/** The main counts, or those that go out beside a rate or a share. Empty if there are none. */
export function casesIn({ measure, values, others = [] }: Counted): Float64Array {
  if (measure.kind === 'count') return values;
  const counts = others.filter(({ measure }) => measure.kind === 'count' && !measure.breakdown);
  const cases = counts.find(({ measure }) => /case|posit/i.test(measure.name));
  return (cases ?? counts.find(({ measure }) => !measure.role))?.values ?? new Float64Array();
}

export function isSmall(counted: Counted): boolean {
  const total = totalOf(casesIn(counted));
  return total > 0 && total < FEW_CASES;
}

/** The places that contain no other. */
export function smallestPlaces({ regions }: Dataset): Series[] {
  const parents = new Set(regions.map(({ parent }) => parent));
  return regions.filter(({ region }) => !parents.has(region));
}

const POOL = 'Other places';

/** Small places that were merged before. */
export const isPool = ({ region }: Series): boolean => region === POOL || region.startsWith(`${POOL}, `);

/** The small places of each larger region that stays, as one place. */
function poolsOf(small: Series[], kept: Map<string, Series>): Series[] {
  const gone = new Set(small.map(({ region }) => region));
  const byParent = new Map<string | undefined, Series[]>();
  for (const series of small) {
    const { parent = '' } = series;
    if (!gone.has(parent)) entryOf(byParent, kept.has(parent) ? parent : undefined, () => []).push(series);
  }
  return [...byParent].flatMap(([parent, parts]) => {
    // Rates cannot be merged, so each stays small, and is hidden.
    if (!addsUpOverPlaces(parts[0].measure)) return parts.map((part) => ({ ...part, parent }));
    let region =
      kept.size === 0 ? WHOLE_AREA : `${POOL}${parent && parent !== WHOLE_AREA ? `, ${parent}` : ''}`;
    while (kept.has(region)) region = `${region} (merged)`;
    return { region, level: 'region', parent, ...sumSeries(parts) };
  });
}

/** The regions whose totals hold a place: those above it, and any row that totals the whole table. */
function holdersOf({ parent }: Series, kept: Map<string, Series>): Set<Series> {
  const holders = new Set<Series>();
  for (let above = kept.get(parent ?? ''); above && !holders.has(above); above = kept.get(above.parent ?? ''))
    holders.add(above);
  for (const series of kept.values()) if (!series.parent && isTotalLabel(series.region)) holders.add(series);
  return holders;
}

/** A pool that is still small is also taken out of the totals that hold it, where subtraction would find it. */
export function withoutSmallPlaces(regions: Series[], choice: 'merge' | 'hide'): Series[] {
  const isPooled = (series: Series): boolean => isSmall(series) || (choice === 'merge' && isPool(series));
  const kept = new Map(
    regions.filter((series) => !isPooled(series)).map((series) => [series.region, series]),
  );
  const pools = poolsOf(regions.filter(isPooled), kept);
  for (const pool of pools.filter(isSmall))
    for (const holder of holdersOf(pool, kept)) kept.set(holder.region, subtractSeries(holder, pool));
  return [...kept.values(), ...(choice === 'merge' ? pools.filter((pool) => !isSmall(pool)) : [])];
}
