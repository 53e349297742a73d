import { fold } from './import/cells/text';
import { usState } from './import/table/places';
import type { Series } from './series';

function looseKey(name: string): string {
  return fold(name)
    .replace(/ (county|parish)\b/, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
    .replace(/^0+(?=\d)| 0$/g, '');
}

/** Finds regions by the names and codes that a second file or a map may use for them. */
export function regionFinder(regions: readonly Series[]): (name: string) => Series | undefined {
  const exact = new Map(regions.map((series) => [series.region, series]));
  const loose = new Map<string, Series | undefined>();
  const alias = (name: string | undefined, series: Series): void => {
    const key = name && looseKey(name);
    // An alias that two regions share finds neither.
    if (key) loose.set(key, loose.has(key) && loose.get(key) !== series ? undefined : series);
  };
  const byName = new Map(regions.map((series) => [looseKey(series.region), series]));
  // Beside its state, the county of Washington would pass for another.
  const hasStates = regions.some(({ level }) => level === 'state');
  for (const series of regions) {
    const state = /^\d/.test(series.region) ? undefined : usState(series.region);
    if (state && series.level !== 'country') for (const name of Object.values(state)) alias(name, series);
    alias(series.code, series);
    if (series.parent && !(series.level === 'county' && hasStates))
      alias(series.region.slice(0, -series.parent.length - 2), series);
  }
  return (name) => exact.get(name) ?? byName.get(looseKey(name) || '?') ?? loose.get(looseKey(name));
}
