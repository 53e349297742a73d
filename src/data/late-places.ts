// A publisher's own total may have been added up before all its places had reported.
import { range, sum } from 'd3-array';
import type { Day } from './days';
import { indexAt, lastDay, type Series, valueOn } from './series';
import { LATE_DAYS, TOLERATED_SHARE } from './sum-series';

/** The indices of its latest periods that lack more of the places than a sum may. Undefined if there are none. */
export function periodsLackingPlaces(total: Series, places: Series[]): number[] | undefined {
  const { step } = total;
  const days = range(lastDay(total) - LATE_DAYS, lastDay(total) + 1, step);
  const reportedOn = (day: Day): number => sum(places, (place) => valueOn(place, day));
  const lacking = days.slice(1).filter((day) => {
    const awaited = places.filter((place) => !(valueOn(place, day) >= 0));
    const lastSeen = (place: Series): Day | undefined =>
      days.findLast((each) => each < day && valueOn(place, each) >= 0);
    const due = sum(awaited, (place) => valueOn(place, lastSeen(place) ?? day));
    if (!(due > TOLERATED_SHARE * reportedOn(day))) return false;
    // A total may always have some cases of no place.
    const before = Math.min(...awaited.map((place) => lastSeen(place) ?? day));
    const [unplaced, usual] = [day, before].map((each) => valueOn(total, each) - reportedOn(each));
    return unplaced < Math.max(0, usual || 0) + due / 2;
  });
  return lacking.length > 0 ? lacking.map((day) => indexAt(total, day)) : undefined;
}
