import type { Day } from '../../data/days';
import type { Intervention } from '../../data/series';

/** The fewest days that a line is fitted to, in all and after an intervention. */
export const FEWEST_DAYS = 7;

/** The latest that enough days follow, up to `to`, to show a trend. */
export function latestUsable(interventions: readonly Intervention[], to: Day): Intervention | undefined {
  return interventions.toSorted((a, b) => b.day - a.day).find(({ day }) => to - day >= FEWEST_DAYS);
}
