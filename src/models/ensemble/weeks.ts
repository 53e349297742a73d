import type { Day } from '../../data/days';
import { spreadOverGaps } from '../../data/repairs';
import { indexAt, type Series } from '../../data/series';
import { toLevel } from './scale';

/** One region's weeks, the last of which ends on the fit's last day. NaN is unknown. */
export interface Weeks {
  /** Levels as reported, which is what a forecast is judged on. */
  reported: Float64Array;
  /** Levels to follow the trend by: a pause in reporting is unknown, and the catch-up after it averaged. */
  levels: Float64Array;
  /** The variance of revisions still to come. */
  unsettled: Float64Array;
  /** On daily data, how much faster the last three days grew than the whole week did. */
  lateGrowth: Float64Array;
}

/** A week with fewer reported days is unknown; with this many it is scaled up. */
const FEWEST_DAYS = 4;
/** After a week this busy, an empty one is a pause in reporting, for up to four weeks. */
const BUSY_WEEK = 15;
const LONGEST_PAUSE = 4;
/** Late growth far beyond this is an artefact of reporting, and fades out. */
const PLAUSIBLE_LATE_GROWTH = 0.35;

/** The counts that the fit may use, with a running total's gaps filled and its opening balance left out. */
export function usableCounts(series: Series, from: Day | undefined): Float64Array {
  const counts = series.cases.slice();
  if (series.fromCumulative) {
    spreadOverGaps(counts);
    counts.fill(Number.NaN, 0, 1);
  }
  return from === undefined ? counts : counts.fill(Number.NaN, 0, Math.max(0, indexAt(series, from - 1) + 1));
}

/** Each week is worked out from itself and earlier weeks, so past forecasts meet the data as they first came. */
export function weeksOf(series: Series, counts: Float64Array, end: Day, length: number): Weeks {
  const unknown = (): Float64Array => new Float64Array(length).fill(Number.NaN);
  const weeks = {
    reported: unknown(),
    levels: unknown(),
    unsettled: new Float64Array(length),
    lateGrowth: new Float64Array(length),
  };
  const daily = series.step === 1;
  let [previous, paused, begun] = [0, 0, false];
  for (let week = 0; week < length; week++) {
    const last = indexAt(series, end - 7 * (length - 1 - week));
    const total = daily ? totalOver(counts, last, 7, FEWEST_DAYS) : counts[last];
    begun ||= total > 0;
    if (!begun || !(total >= 0)) continue;
    weeks.reported[week] = toLevel(total);
    if (total === 0 && previous >= BUSY_WEEK && paused < LONGEST_PAUSE) {
      paused++;
      continue;
    }
    previous = series.fromCumulative || daily ? total / (paused + 1) : total;
    weeks.levels[week] = toLevel(previous);
    if (daily && paused === 0) weeks.lateGrowth[week] = lateGrowth(counts, last, total);
    paused = 0;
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
