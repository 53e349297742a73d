// A place whose feed has broken sends next to nothing. Its own answer allows for that, but in a total it passes for a fall.
import { cumsum, range, sort } from 'd3-array';
import type { Measured } from './measures';
import { dayAt, lastDay, type Series } from './series';
import { LATE_DAYS, totalOf } from './sum-series';

/** The place had cases in each of so many weeks before, and so many in the last `lately` of them. */
const STEADY = { weeks: 6, lately: 3, cases: 15 };
/** A week is so many times too low, even with a few more cases, and such weeks lower the total by this share. */
const BROKEN = { times: 7, cases: 3, share: 0.1 };

type Total = Measured & Pick<Series, 'step'>;

/** From which index in the total a part's last weeks have all been far too low, and by how many cases a week. */
function breakOf(total: Total, { values, step, start }: Series): { at: number; cases: number } | undefined {
  const week = 7 / step;
  const weekTo = (end: number): number => totalOf(values.subarray(Math.max(0, end - week), end));
  const silentFrom = values.findLastIndex((value) => value > 0) + 1;
  // Days come in lumps, so only their silence counts.
  const firsts = step === 1 ? [silentFrom] : range(values.length - LATE_DAYS / 7, values.length);
  for (const first of firsts) {
    const periods = values.length - first;
    if (periods < week || periods * step > LATE_DAYS || first < STEADY.weeks * week) continue;
    const weeks = range(STEADY.weeks).map((back) => weekTo(first - back * week));
    const usual = Math.min(...weeks.slice(0, STEADY.lately));
    const hasCases = (count: number): boolean => count > 0 && BROKEN.times * (count + BROKEN.cases) > usual;
    if (!weeks.includes(0) && usual >= STEADY.cases && !values.subarray(first).some(hasCases))
      return { at: first + (start - total.start) / step, cases: weeks[0] - weekTo(values.length) };
  }
  return undefined;
}

/** The total, with those periods marked as incomplete. */
export function withSilentParts<Sum extends Total>(total: Sum, parts: Series[]): Sum {
  const { values, step, measure, revisions, incomplete = [] } = total;
  // Dates of report show for themselves how late the last days come.
  const mayBreak = measure.kind === 'count' && parts.length > 1 && !(revisions && step === 1);
  const breaks = mayBreak ? parts.flatMap((part) => breakOf(total, part) ?? []) : [];
  // Each is weighed against the total when it broke, so one small place does not date the cut for the rest.
  const sorted = sort(breaks, ({ at }) => at);
  const lost = cumsum(sorted, ({ at, cases }) => cases / totalOf(values.subarray(at - 7 / step, at)));
  const from = sorted[lost.findIndex((share) => share >= BROKEN.share)]?.at;
  if (from === undefined) return total;
  return { ...total, incomplete: [...incomplete.filter((i) => i < from), ...range(from, values.length)] };
}

/** Those of a total's parts whose latest reports are broken or have yet to come. */
export function lackingParts(total: Series, parts: readonly Series[]): Series[] {
  return parts.filter((part) => {
    const lateBy = lastDay(total) - dayAt(part, part.values.findLastIndex(Number.isFinite));
    const isSuppressed = part.suppressed?.days.includes(lastDay(total));
    return (lateBy > 0 && lateBy <= LATE_DAYS && !isSuppressed) || breakOf(total, part);
  });
}
