import type { Day } from '../data/days';
import { found } from '../observation/findings';
import type { Observed } from '../observation/observe';
import { isStale } from '../observation/staleness';
import { Refusal } from './contract';

export function refuseIfStale(observed: Observed, lastReport: Day, day: Day): void {
  if (!isStale('fit', lastReport, day)) return;
  const cause = found(observed, 'stopped')
    ? ' Busy weeks gave way at once to zeros, which are read as a break in reporting unless you say that they are real.'
    : '';
  throw new Refusal(`There has been no usable report for ${day - lastReport} days.${cause}`);
}
