import { type Format, formatPeople } from '../../charts/format';
import type { FitResult, Interval } from '../../engine/result';
import { intervalOf } from '../../stats/interval';

/** A scenario's total minus the baseline's, draw by draw, so that the randomness they share cancels. */
export function differenceFrom(baseline: FitResult, scenario: FitResult): Interval | undefined {
  const [before, after] = [baseline.ahead?.totalByDraw, scenario.ahead?.totalByDraw];
  if (!before || !after) return undefined;
  return intervalOf(after.slice(0, before.length).map((total, draw) => total - before[draw]));
}

export const formatDifference: Format = (value) => (Math.round(value) > 0 ? '+' : '') + formatPeople(value);
