import { capitalise, type Format, plural } from '../../charts/format';
import { formatsOf } from '../../charts/measure-format';
import { formatShortDay } from '../../data/days';
import type { Measure } from '../../data/measures';
import type { Series } from '../../data/series';
import type { FitResult, Interval } from '../../engine/result';
import { transmissionFactor } from '../../models/contract';
import { intervalOf } from '../../stats/interval';
import { aheadUntil } from '../outlook/answer/wording';
import type { OutlookLine } from '../outlook/use-outlook';

/** A scenario's total minus the baseline's, draw by draw, so that the randomness they share cancels. */
export function differenceFrom(baseline: FitResult, scenario: FitResult): Interval | undefined {
  const [before, after] = [baseline.ahead?.totalByDraw, scenario.ahead?.totalByDraw];
  if (!before || !after) return undefined;
  return intervalOf(after.slice(0, before.length).map((total, draw) => total - before[draw]));
}

export function differenceFormat(measure: Measure): Format {
  const { estimate } = formatsOf(measure);
  // From 6% to 3% is no fall of 3%.
  return (value) =>
    (value > 0 && estimate(value) !== estimate(0) ? '+' : '') + estimate(value).replace('%', '\u00a0points');
}

/** For a result's `ahead.total`, which is a mean unless the measure is a count. */
export function aheadLabel(
  { measure: { name, kind }, step }: Series,
  result: FitResult | undefined,
  horizon: number,
): string {
  const days = result ? aheadUntil(result, horizon, step) - result.to : horizon;
  return `${kind === 'count' ? `${capitalise(name)} in` : 'Average over'} ${plural(days, 'day')}`;
}

/** What stands in place of the totals of a scenario that runs away. */
export function runawayText({ runaway, request }: OutlookLine): string | undefined {
  return runaway && `Over ${runaway.limit} by ${formatShortDay(runaway.day, request.dataset.dated)}`;
}

/** Why a change has no effect at all. Each model has its own delay from infection to report, so the draws tell best. */
export function lateText(
  baseline: FitResult | undefined,
  { fit, request, series, provisional }: OutlookLine,
): string | undefined {
  const { changes = [], horizon, dataset } = request;
  const [before, result] = [baseline?.ahead, fit.result];
  const isLate =
    !provisional &&
    changes.some(({ day }) => transmissionFactor(changes, day) !== 1) &&
    before?.total.median &&
    result?.ahead?.totalByDraw.every((total, draw) => total === before.totalByDraw[draw]);
  return isLate
    ? `Too late to show by ${formatShortDay(aheadUntil(result as FitResult, horizon, series.step), dataset.dated)}`
    : undefined;
}
