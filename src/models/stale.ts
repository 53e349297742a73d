import type { Day } from '../data/days';
import { isStale } from '../observation/staleness';
import { Refusal } from './contract';

export function refuseIfStale(lastReport: Day, day: Day): void {
  if (isStale('fit', lastReport, day))
    throw new Refusal(`There has been no usable report for ${day - lastReport} days.`);
}
