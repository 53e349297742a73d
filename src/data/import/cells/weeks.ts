import { type Day, dayFromParts, onOrAfter, SATURDAY, SUNDAY } from '../../days';

export type WeekSystem = 'iso' | 'mmwr';

export const LAST_WEEKDAY: Record<WeekSystem, number> = { iso: SUNDAY, mmwr: SATURDAY };

/** In both systems, week 1 is the one that holds 4 January. */
function firstWeekEnd(year: number, system: WeekSystem): Day | undefined {
  const fourth = dayFromParts(year, 1, 4);
  if (fourth === undefined) return undefined;
  return onOrAfter(fourth, LAST_WEEKDAY[system]);
}

/** The Sunday that ends an ISO week or the Saturday that ends an MMWR week, if the year has that week. */
export function weekEnd(year: number, week: number, system: WeekSystem): Day | undefined {
  const first = firstWeekEnd(year, system);
  const next = firstWeekEnd(year + 1, system);
  if (first === undefined || next === undefined || week < 1) return undefined;
  const end = first + 7 * (week - 1);
  return end < next ? end : undefined;
}
