// Where practices close for a holiday, reports fall while the epidemic goes on.
import type { Day } from '../data/days';
import { dayAt, type Series } from '../data/series';
import { type Closure, closedShare } from './closures';

export interface Dip extends Closure {
  /** The fall in the log count of a week that is wholly closed, and its standard deviation this time. */
  depth: number;
  doubt: number;
  /** Whether the series' own earlier years show a dip at New Year so surely that it stands for the usual one. */
  isLearnt: boolean;
}

export class HolidayDip {
  /** By each day that is closed. In the rare week with two holidays, the later counts. */
  private readonly byDay = new Map<Day, Dip>();

  constructor(
    dips: Dip[],
    private readonly step: number,
    /** The days that each value covers, if that is more than its step. */
    private readonly span = step,
  ) {
    for (const dip of dips) for (let k = 0; k < dip.closed.length; k++) this.byDay.set(dip.first + k, dip);
  }

  /** The dip of the days up to `end`. */
  in(end: Day, days = this.step): Dip | undefined {
    for (let back = 0; back < days; back++) {
      const dip = this.byDay.get(end - back);
      if (dip) return dip;
    }
    return undefined;
  }

  /** What the period that ends on a day holds of the count that it would have had. */
  leftOn(end: Day, period = this.step): number {
    const days = Math.max(period, this.span);
    const dip = this.in(end, days);
    return dip ? Math.exp(-dip.depth * closedShare(dip, end, days, this.step)) : 1;
  }

  /** The standard deviation of the log of that share. */
  doubtOn(end: Day, period = this.step): number {
    const days = Math.max(period, this.span);
    const dip = this.in(end, days);
    return dip ? dip.doubt * closedShare(dip, end, days, this.step) : 0;
  }

  takenOutOf(series: Series): Series {
    return {
      ...series,
      values: series.values.map((value, i) => {
        const left = this.leftOn(dayAt(series, i));
        return left === 1 ? value : Math.round(value / left);
      }),
    };
  }

  putBackIn(series: Series, counts: Float64Array): Float64Array {
    return counts.map((count, i) => Math.round(count * this.leftOn(dayAt(series, i))));
  }

  /** The holiday that touches a week which the trend on a day compares, with its largest weekly fall. */
  around(day: Day): { dip: Dip; fall: number } | undefined {
    const dip = this.in(day, 7) ?? this.in(day + 7, 21);
    const leftIn = (weeks: number[]): number =>
      Math.min(...weeks.map((week) => this.leftOn(day + 7 * week, 7)));
    // A short one is not worth a word once a whole week has followed it.
    if (!dip || leftIn(dip.closed.length > 7 ? [-1, 0, 1] : [0, 1]) === 1) return undefined;
    const weeks = [-3, -2, -1, 0, 1, 2, 3].filter((week) => this.in(day + 7 * week, 7) === dip);
    return { dip, fall: 1 - leftIn(weeks) };
  }
}
