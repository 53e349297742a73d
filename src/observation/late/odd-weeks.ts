// The last weeks were left out as odd. Later versions often put such a report right, which no usual delay foresees.
import { dayAt, type Series } from '../../data/series';
import type { HolidayDip } from '../holiday-dip';
import { eventualOf, type OpenPeriod } from './nowcast';

/** The chance of that, by the log of how many times the report is off. A few cases more or less are not odd. */
const PUT_RIGHT = { perLog: 0.25, most: 0.75, cushion: 5 };

/** `counts` are those that were kept, and end at index `last`. */
export function withOddWeeks(
  open: OpenPeriod[],
  series: Series,
  counts: Float64Array,
  last: number,
  dip?: HolidayDip,
): OpenPeriod[] {
  if (series.step !== 7 || Number.isNaN(counts[last])) return open;
  const { perLog, most, cushion } = PUT_RIGHT;
  return open.map((period) => {
    if (period.index <= last) return period;
    const level = counts[last] * (dip?.leftOn(dayAt(series, period.index)) ?? 1);
    const off = Math.abs(Math.log((level + cushion) / (eventualOf(period) + cushion)));
    return { ...period, ifWrong: { level, chance: Math.min(most, perLog * off) } };
  });
}
