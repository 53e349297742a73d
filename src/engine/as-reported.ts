import { dayAt } from '../data/series';
import type { Observed } from '../observation/observe';
import { Rng } from '../stats/rng';
import type { Paths } from './columns';

/** The models saw the reports without their yearly dip. This puts it back into the paths. */
export function addHolidayDip(
  { grid, columns }: Paths,
  { holidayDip, series }: Observed,
  seed: number,
): void {
  for (let i = 0; holidayDip && i < grid.length; i++) {
    const [left, doubt] = [holidayDip.leftOn(dayAt(grid, i)), holidayDip.doubtOn(dayAt(grid, i))];
    if (left === 1) continue;
    // Each path has the same depth in all the holiday weeks.
    const rng = new Rng(seed, 'holiday dip', series.region);
    const column = columns.column(i);
    for (let k = 0; k < column.length; k++) {
      const cases = column[k] * left * Math.exp(doubt * rng.normal());
      column[k] = series.measure.kind === 'count' ? Math.round(cases) : cases;
    }
  }
}
