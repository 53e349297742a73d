import type { Day } from '../../data/days';
import { dayAt, indexAt } from '../../data/series';
import { spreadOf } from '../../observation/late/nowcast';
import type { Observed } from '../../observation/observe';
import { Scatter } from '../../observation/scatter';
import { toLevel } from './scale';

/** One region's weeks, the last of which ends on the fit's last day. NaN is unknown. */
export interface Weeks {
  /** Levels as reported, which is what a forecast is judged on. */
  reported: Float64Array;
  /** Levels to follow the trend by: as observed, so nowcast and without outliers. */
  levels: Float64Array;
  /** The variance of revisions still to come, of a holiday dip that was taken out, and of a lapse. */
  unsettled: Float64Array;
  /** On daily data, the variance that comes of clusters and lumps: in that week, and in one still to come. */
  scatter: Float64Array;
  scatterAhead: Float64Array;
  /** On daily data, how much faster the last three days grew than the whole week did. */
  lateGrowth: Float64Array;
  /** How many reports speak for a jump: none in a week that overlaps the one before, and two if no day holds over half of it. */
  witnesses: Uint8Array;
}

/** A week of counts with fewer days is unknown; with this many it is scaled up. One sample of a rate is enough. */
const FEWEST_DAYS = 4;
/** How far a week's level moves for each day by which it is out of date. */
const STALE_DAY = 0.03;
/** Late growth far beyond this is an artefact of reporting, and fades out. */
const PLAUSIBLE_LATE_GROWTH = 0.35;

export function weeksOf(observed: Observed, from: Day | undefined, end: Day, length: number): Weeks {
  const { series, open, holidayDip, lapse } = observed;
  const opening = series.fromCumulative ? series.values.findIndex((value) => !Number.isNaN(value)) + 1 : 0;
  const first = Math.max(opening, from === undefined ? 0 : indexAt(series, from - 1) + 1);
  const [values, counts] = [series.values, observed.counts].map((each) =>
    each.slice().fill(Number.NaN, 0, first),
  );
  const doubts = new Float64Array(counts.length);
  for (const period of open) doubts[period.index] = spreadOf(period);
  const lastKnown = counts.findLastIndex((count) => !Number.isNaN(count));
  const unknown = (): Float64Array => new Float64Array(length).fill(Number.NaN);
  const daily = series.step === 1;
  const weeks = {
    reported: unknown(),
    levels: unknown(),
    unsettled: new Float64Array(length),
    scatter: new Float64Array(length),
    scatterAhead: new Float64Array(length),
    lateGrowth: new Float64Array(length),
    witnesses: new Uint8Array(length),
  };
  const [periods, fewest] = daily ? [7, series.measure.kind === 'count' ? FEWEST_DAYS : 1] : [1, 1];
  // Zeros before the first case are unknown, but those of a quiet summer are not.
  const before = indexAt(series, end - 7 * length);
  let begun = counts.subarray(0, Math.max(0, before + 1)).some((count) => count > 0);
  const scatter = new Scatter();
  // From the very start, so that no figure depends on how many weeks are asked for.
  if (daily) for (let last = before % 7; last <= before; last += 7) scatter.add(counts, last);
  for (let week = 0; week < length; week++) {
    const weekEnd = indexAt(series, end - 7 * (length - 1 - week));
    // The latest week that is known stands in for one that is known only in part.
    const last = weekEnd > lastKnown && weekEnd - lastKnown < periods ? lastKnown : weekEnd;
    const total = totalOver(counts, last, periods, fewest);
    begun ||= total > 0;
    if (!begun) continue;
    const reported = totalOver(values, weekEnd, periods, fewest);
    if (reported >= 0) weeks.reported[week] = toLevel(reported);
    if (daily) scatter.add(counts, last);
    weeks.scatter[week] = scatter.latest;
    weeks.scatterAhead[week] = scatter.usual;
    if (!(total >= 0)) continue;
    weeks.levels[week] = toLevel(total);
    weeks.unsettled[week] =
      (totalOver(doubts, last, periods, 1) / (total + 1)) ** 2 +
      (lapse && last === lastKnown ? lapse.doubt ** 2 : 0) +
      (STALE_DAY * (weekEnd - last)) ** 2 +
      (holidayDip?.doubtOn(dayAt(series, last), 7) ?? 0) ** 2;
    if (last !== weekEnd) continue;
    weeks.witnesses[week] = daily && isSpread(values, last, reported) ? 2 : 1;
    if (daily) weeks.lateGrowth[week] = lateGrowth(counts, last, total);
  }
  return weeks;
}

/** Of the `days` up to index `last`, scaled up for those missing. */
function totalOver(counts: Float64Array, last: number, days: number, fewest = days): number {
  let total = 0;
  let known = 0;
  for (let i = Math.max(0, last - days + 1); i <= Math.min(last, counts.length - 1); i++) {
    if (Number.isNaN(counts[i])) continue;
    total += counts[i];
    known++;
  }
  return known >= fewest ? (total * days) / known : Number.NaN;
}

/** Whether no day of the week up to index `last` holds over half of its total. */
function isSpread(days: Float64Array, last: number, total: number): boolean {
  return !days.subarray(Math.max(0, last - 6), last + 1).some((count) => 2 * count > total);
}

function lateGrowth(counts: Float64Array, last: number, total: number): number {
  const [late, lateBefore, before] = [
    totalOver(counts, last, 3),
    totalOver(counts, last - 7, 3),
    totalOver(counts, last - 7, 7),
  ];
  if (!(late > 0 && lateBefore > 0 && before > 0)) return 0;
  // The added counts, in the ratio of 3 days to 7, quieten small numbers.
  const excess = Math.log((late + 9) / (lateBefore + 9)) - Math.log((total + 21) / (before + 21));
  return excess / (1 + (excess / PLAUSIBLE_LATE_GROWTH) ** 2);
}
