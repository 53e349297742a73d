// Places with so few cases that they may point to a person.
import { peopleIn } from './cases-in';
import type { Dataset, Series } from './series';
import { totalOf } from './sum-series';

/** A place with some cases, but fewer than this, may point to a person. */
export const FEW_CASES = 5;

export const areFew = (counts: Float64Array): boolean => totalOf(counts) > 0 && totalOf(counts) < FEW_CASES;

/** A case that was withdrawn is still in the versions. */
export function isSmall(series: Series): boolean {
  const cases = peopleIn(series);
  const hadFew =
    series.measure.kind === 'count' && totalOf(cases) === 0 && series.revisions?.value.some(Boolean);
  return Boolean(hadFew) || areFew(cases);
}

/** The places that contain no other. */
export function smallestPlaces({ regions }: Pick<Dataset, 'regions'>): Series[] {
  const parents = new Set(regions.map(({ parent }) => parent));
  return regions.filter(({ region }) => !parents.has(region));
}

export const POOL = 'Other places';

/** Small places that were merged before. */
export const isPool = ({ region }: Series): boolean => region === POOL || region.startsWith(`${POOL}, `);
