import { regionFinder } from './region-finder';
import type { Outline, Series } from './series';

/** For each outline, the region among these that it shows. */
export function matchOutlines(
  outlines: readonly Pick<Outline, 'name' | 'within'>[],
  regions: readonly Series[],
): (string | undefined)[] {
  const find = regionFinder(regions);
  return outlines.map(({ name, within }) => ((within && find(`${name}, ${within}`)) || find(name))?.region);
}
