// A row that holds the total of the places beside it, as the publisher added it up.
import { greatest, sum } from 'd3-array';
import { periodsLackingPlaces } from '../../late-places';
import { addsUpOverPlaces } from '../../measures';
import { alignedWith } from '../../other-measures';
import { markedIncomplete, type Series } from '../../series';
import { totalOf, UNPLACED } from '../../sum-series';
import { withLikelyCounts } from '../../suppressed';
import { isSumOf } from '../is-sum';
import { namesWhole } from '../table/places';

/** The one that is the sum of the others, or larger by up to the share `slack`, whatever it is called. */
export function totalAmong(all: Series[], slack = UNPLACED): Series | undefined {
  const largest = greatest(all, ({ values }) => totalOf(values));
  if (!largest || all.length < 3) return undefined;
  const rest = all.flatMap((series) => (series === largest ? [] : [alignedWith(largest, series)]));
  return isSumOf(largest.values, rest, slack) ? largest : undefined;
}

/** Incomplete in the latest periods in which places are still awaited, unless it has their cases all the same. */
export function withLatePlaces(total: Series, places: Series[]): Series {
  if (places.length < 2 || total.fromCumulative || total.revisions || !addsUpOverPlaces(total.measure))
    return total;
  const late = periodsLackingPlaces(total, places.map(withLikelyCounts));
  return late ? markedIncomplete(total, late) : total;
}

/** These may also name a place, and so count only where the numbers agree. */
const NATION = /^(bundesweit|landelijk|landesweit|riket|hele landet|france enti[eè]re|nacional|全国|전국)$/i;

/** With a row such as "Statewide", or one that is their sum, as the larger region of the rest, where those do not overlap. */
export function withinOwnTotal(regions: Series[]): Series[] | undefined {
  const [{ measure, level }] = regions;
  const isFlat = regions.every((series) => !series.parent && series.level === level);
  const [named, ...more] = regions.filter(({ region }) => namesWhole(region) || NATION.test(region));
  const total = named ?? (isFlat ? totalAmong(regions) : undefined);
  if (!isFlat || !total || more.length > 0 || regions.length < 3 || !addsUpOverPlaces(measure))
    return undefined;
  const places = regions.filter((series) => series !== total);
  if (named && totalOf(total.values) < (1 - UNPLACED) * sum(places, ({ values }) => totalOf(values)))
    return undefined;
  return regions.map((series) =>
    series === total ? withLatePlaces(total, places) : { ...series, parent: total.region },
  );
}
