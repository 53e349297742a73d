// Places with so few cases that they may point to a person, and how they are kept from what goes out.
import { isTotalLabel } from './import/cells/text';
import { type Series, WHOLE_AREA } from './series';
import { entryOf } from './sources/reports';
import { subtractSeries } from './subtract-series';
import { sumSeries, totalOf } from './sum-series';

/** A place with some cases, but fewer than this, may point to a person. */
export const FEW_CASES = 5;

export function isSmall({ measure, values }: Series): boolean {
  const total = totalOf(values);
  return measure.kind === 'count' && total > 0 && total < FEW_CASES;
}

/** The small places of each larger region that stays, as one place. */
function poolsOf(small: Series[], kept: Map<string, Series>): Series[] {
  const gone = new Set(small.map(({ region }) => region));
  const byParent = new Map<string | undefined, Series[]>();
  for (const series of small) {
    const { parent = '' } = series;
    if (!gone.has(parent)) entryOf(byParent, kept.has(parent) ? parent : undefined, () => []).push(series);
  }
  return [...byParent].map(([parent, parts]) => {
    let region =
      kept.size === 0 ? WHOLE_AREA : `Other places${parent && parent !== WHOLE_AREA ? `, ${parent}` : ''}`;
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
  const kept = new Map(regions.filter((series) => !isSmall(series)).map((series) => [series.region, series]));
  const pools = poolsOf(regions.filter(isSmall), kept);
  for (const pool of pools.filter(isSmall))
    for (const holder of holdersOf(pool, kept)) kept.set(holder.region, subtractSeries(holder, pool));
  return [...kept.values(), ...(choice === 'merge' ? pools.filter((pool) => !isSmall(pool)) : [])];
}
