import type { Day } from '../../../data/days';
import { dayAt, indexAt, type Series, totalBetween } from '../../../data/series';
import type { Band } from '../../../engine/bands';

/** The day from which Re's 50% range has been on one side of 1, up to `to`. A week without a case shows no spread. */
export function clearSince({ q25, q75, ...grid }: Band, reports: Series, to: Day, above: boolean): Day {
  const isClear = (i: number, day = dayAt(grid, i)): boolean =>
    above ? q25[i] > 1 && (day - 6 < reports.start || totalBetween(reports, day - 6, day) !== 0) : q75[i] < 1;
  let first = indexAt(grid, to) + 1;
  while (first > 0 && isClear(first - 1)) first--;
  return dayAt(grid, first);
}
