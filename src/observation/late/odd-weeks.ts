// The last weeks were left out as odd. Later versions often put such a report right, which no usual delay foresees.
import { dayAt, type Series } from '../../data/series';
import type { HolidayDip } from '../holiday-dip';
import { isStark } from '../set-aside';
import { completenessOf, type OpenPeriod } from './nowcast';

/** The chance of that. */
const PUT_RIGHT = { stark: 0.8, other: 0.2 };

/** `counts` are those that were kept, and end at index `last`. */
export function withOddWeeks(
  open: OpenPeriod[],
  series: Series,
  counts: Float64Array,
  last: number,
  dip?: HolidayDip,
): OpenPeriod[] {
  if (series.step !== 7 || Number.isNaN(counts[last])) return open;
  return open.map((period) => {
    if (period.index <= last) return period;
    const level = counts[last] * (dip?.leftOn(dayAt(series, period.index)) ?? 1);
    const chance = PUT_RIGHT[isStark(period.reported / completenessOf(period), level) ? 'stark' : 'other'];
    return { ...period, ifWrong: { level, chance } };
  });
}
