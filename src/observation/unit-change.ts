// A rate or a share that moves tenfold in one report, and stays there, is more likely in another unit.
import type { Series } from '../data/series';
import type { Finding } from './findings';

/** Within so many `days`, a step of so many `times` from so many `cases`. All reports since stay `apart` from the three before. */
const STEP = { days: 56, times: 7, cases: 10, apart: 3.5 };

export function unitChange({ values, step, measure }: Series): Finding[] {
  const recent = values.subarray(-STEP.days / step).filter(Number.isFinite);
  for (let at = 3; at < recent.length - 1 && measure.kind !== 'count'; at++) {
    const [before, since] = [recent.subarray(at - 3, at), recent.subarray(at)];
    const amount = since[0] / before[2];
    const [low, high] = amount > 1 ? [before, since] : [since, before];
    if (
      Math.max(amount, 1 / amount) > STEP.times &&
      Math.min(...before) >= STEP.cases &&
      Math.min(...since) > 0 &&
      Math.min(...high) > STEP.apart * Math.max(...low)
    )
      return [{ code: 'unit-change', index: values.length - 1, amount }];
  }
  return [];
}
