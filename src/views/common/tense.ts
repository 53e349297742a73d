import { type Day, today } from '../../data/days';
import type { Dataset } from '../../data/series';
import { isStale } from '../../observation/staleness';

/** Whether reports up to a day describe the present. Numbered days do not say, so they are not taken to. */
export function isCurrent({ dated }: Dataset, day: Day): boolean {
  return dated && !isStale('present', day, today());
}
