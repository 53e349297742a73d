// Whether the latest week can be taken at its word. The threshold, the level, the peak and the map all go by this.
import type { Day } from '../data/days';
import { addsUpOverTime } from '../data/measures';
import { dayAt, type Series, valueOn } from '../data/series';
import type { Interval } from '../stats/interval';
import { found } from './findings';
import { type Observed, withHolidayDip } from './observe';
import { observedRate } from './week-totals';

/** Its figures are per period, in the measure's own unit, and have any holiday's dip. */
export interface LatestWeek {
  /** The last fitted week, as the paths go on from it. */
  fitted: number;
  /** The last week as it was reported, where the fit leaves it out or reads it otherwise. */
  reported?: { day: Day; rate: number };
  /** That report is a jump, or holds what may be a backlog. */
  isSpike: boolean;
  /** What the last fitted week may come to, where much of it is still to be reported or it is suppressed. */
  range?: [number, number];
  /** A fall now may be one in reporting, or a lull over the holidays. */
  fallMayReverse: boolean;
}

/** A smaller difference comes of rounding. */
const SAME = 0.02;

/** `given` is the series before it was observed, and `eventual` the total of the week to `to`, if it is filling in. */
export function latestWeekOf(
  given: Series,
  observed: Observed,
  to: Day,
  eventual?: Interval,
  isJump = false,
): LatestWeek {
  const { series, scale, findings } = observed;
  const { step, values, suppressed } = given;
  const periods = addsUpOverTime(given.measure) ? 7 / step : 1;
  // A total that holds a suppressed count has a figure of its own.
  const isSuppressed = step === 7 && Number.isNaN(valueOn(given, to)) && suppressed?.days.includes(to);
  const day = Math.max(to, dayAt(given, values.findLastIndex(Number.isFinite)));
  const rate = observedRate({ series: given, counts: values }, day);
  const hasBacklog = findings.some(({ code, index }) => code === 'backlog' && dayAt(series, index) > day - 7);
  const read =
    eventual && !hasBacklog ? eventual.median / periods : observedRate(withHolidayDip(observed), to) / scale;
  const isAsReported = day === to && !eventual && !(Math.abs(read - rate) > SAME * rate) && rate >= 0;
  const isSpike = isJump || (hasBacklog && rate > read);
  return {
    fitted: isAsReported ? rate : read,
    // Batches that are only spread over their days raise no doubt.
    reported: rate >= 0 && (isSpike || day > to || eventual) ? { day, rate } : undefined,
    isSpike,
    range:
      eventual && found(observed, 'nowcast', 'taper')
        ? [eventual.q025 / periods, eventual.q975 / periods]
        : isSuppressed && suppressed
          ? [suppressed.least, suppressed.most]
          : undefined,
    fallMayReverse: found(observed, 'holidays', 'holiday-peak', 'no-year', 'unmatched-fall'),
  };
}
