// After a holiday or an outage, one day's cases often come with the next days'. Judged apart, the low report would be
// filled in and the high one kept, and those cases would count twice.
import { sum } from '../stats/summary';
import { expectedOf, extrapolate } from './expectation';
import type { Report } from './reports';

export const CATCH_UP_DAYS = 3;

const DISPLACED = {
  /** The low report holds under this share of what was expected, and lacks this many cases. */
  low: 0.6,
  cases: 10,
  /** One within those days is this many times what was expected, and by then this share of the lack has come. */
  high: 1.3,
  madeUp: 0.3,
  /** A surplus of more times the lack is a backlog of its own, which joining would hide. */
  most: 4,
};

/**
 * If the daily report at `index` is low, joins it in place to those that make up for it. The track must hold
 * what is expected up to that report, and is carried on.
 */
export function joinDisplaced(reports: Report[], index: number, track: Float64Array, fastest: number): void {
  const low = reports[index];
  const lack = expectedOf(track, low) - low.count;
  if (!(lack >= DISPLACED.cases && low.count < DISPLACED.low * (low.count + lack))) return;
  let surplus = 0;
  for (let k = index + 1; k < reports.length; k++) {
    const next = reports[k];
    if (
      next.first !== reports[k - 1].last + 1 ||
      next.first > low.last + CATCH_UP_DAYS ||
      next.completeness < 1
    )
      break;
    extrapolate(track, next.first, next.last, 1, fastest);
    const expected = expectedOf(track, next);
    surplus += Math.max(0, next.count - expected);
    if (surplus > DISPLACED.most * lack) return;
    if (next.count <= DISPLACED.high * expected || surplus < DISPLACED.madeUp * lack) continue;
    const parts = reports.slice(index, k + 1);
    reports.splice(index, parts.length, {
      ...next,
      first: low.first,
      count: sum(parts.map(({ count }) => count)),
      parts,
    });
    return;
  }
}
