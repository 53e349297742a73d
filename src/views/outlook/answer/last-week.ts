import { type Day, weekEnding } from '../../../data/days';
import { lastDay, totalBetween } from '../../../data/series';
import { comesInBatches, spreadBatches } from '../figures/batches';
import type { OutlookLine } from '../use-outlook';

/** The reports of the last fitted week and of the one before; NaN where they do not settle it. */
export function lastWeekOf({ known, fit, request }: OutlookLine): {
  end: Day;
  total: number;
  before: number;
} {
  const end =
    fit.result && !fit.stale ? fit.result.to : (known.values.length === 0 && request.asOf) || lastDay(known);
  const batched = comesInBatches(known);
  const reports = batched ? spreadBatches(known) : known;
  // One batch may cover both weeks, and an odd report would pass for a change.
  const isOdd = fit.result?.concerns.some(({ code }) => ['backlog', 'dip', 'correction'].includes(code));
  const before = batched || isOdd ? Number.NaN : totalBetween(reports, end - 13, end - 7);
  return { end, total: totalBetween(reports, ...weekEnding(end)), before };
}
