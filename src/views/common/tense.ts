import { type Day, dayToDate } from '../../data/days';
import type { Dataset } from '../../data/series';

/** A weekly report is up to two weeks old when the next replaces it, and a holiday can add another. */
export const CURRENT_DAYS = 21;

/** Whether reports up to a day describe the present. Numbered days do not say, so they are not taken to. */
export function isCurrent({ dated }: Dataset, day: Day): boolean {
  return dated && Date.now() < dayToDate(day + CURRENT_DAYS + 1).getTime();
}
