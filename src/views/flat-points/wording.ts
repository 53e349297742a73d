import { seriesColour } from '../../charts/palette';
import { formatDay, formatShortDay, yearOf } from '../../data/days';
import type { Interval } from '../../stats/interval';

export const FLAT = seriesColour(1);
/** Of a curve and of the densities under it, so that their dates line up. */
export const MARGIN = { left: 56, right: 16 };

/** 0.999 as “99.9%”. */
export function shareName(share: number): string {
  return `${Number((100 * share).toFixed(2))}%`;
}

/** The ends of the 95% range, with the year said once where they share it. */
export function dayEnds({ q025, q975 }: Interval, dated: boolean): [string, string] {
  const first = yearOf(Math.round(q025)) === yearOf(Math.round(q975)) ? formatShortDay : formatDay;
  return [first(q025, dated), formatDay(q975, dated)];
}
