import { shuffler } from 'd3-array';
import type { Day } from '../../src/data/days';
import { type Dataset, dayAt, type Series } from '../../src/data/series';
import { Rng } from '../../src/stats/rng';

/** So many places and days at random, from those that qualify and have enough days before and after. */
export function sampleOf(
  { regions }: Dataset,
  { days, before, after }: { days: number; before: number; after: number },
  qualifies: (series: Series, day: Day) => boolean,
): { series: Series; day: Day }[] {
  const all = regions.flatMap((series) =>
    Array.from(series.values.subarray(before, -after), (_, i) => dayAt(series, before + i))
      .filter((day) => qualifies(series, day))
      .map((day) => ({ series, day })),
  );
  const rng = new Rng(1);
  return shuffler(() => rng.uniform())(all).slice(0, days);
}
