import { type Day, seasonPhase, YEAR_DAYS } from '../../../data/days';

/** A disease's year in the northern hemisphere, in even steps from 1 August. */
export interface YearShape {
  /** The log of the count over its yearly mean. */
  level: number[];
  /** What the days around New Year add to that. They are the same days in the south. */
  holiday: number[];
}

export const HALF_YEAR = YEAR_DAYS / 2;

function around(values: readonly number[], day: Day): number {
  const at = seasonPhase(day) * values.length;
  const below = Math.floor(at);
  return values[below] + (at - below) * (values[(below + 1) % values.length] - values[below]);
}

export class TypicalYear {
  /** Running sums of the counts over two years, by step. */
  private readonly sums: number[] = [0];

  constructor(
    private readonly shape: YearShape,
    /** Days by which its waves come later. */
    readonly delay = 0,
  ) {
    for (const level of [...shape.level, ...shape.level])
      this.sums.push(this.sums[this.sums.length - 1] + Math.exp(level));
  }

  level(day: Day): number {
    return around(this.shape.level, day - this.delay);
  }

  holiday(day: Day): number {
    return around(this.shape.holiday, day);
  }

  /** The level of the mean count over so many weeks up to a day. */
  meanLevel(day: Day, weeks: number): number {
    const steps = this.shape.level.length;
    const end = steps + Math.floor(seasonPhase(day - this.delay) * steps) + 1;
    const span = Math.max(1, Math.round((7 * weeks * steps) / YEAR_DAYS));
    const total =
      Math.floor(span / steps) * this.sums[steps] + this.sums[end] - this.sums[end - (span % steps)];
    return Math.log(total / span);
  }

  /** The troughs before and after a day, and the peak between them. COVID-19 has two such waves a year. */
  waveAround(day: Day): { start: Day; peak: Day; end: Day } {
    const isTrough = (at: Day): boolean => {
      for (let apart = -TROUGH_DAYS; apart <= TROUGH_DAYS; apart++)
        if (this.level(at + apart) < this.level(at)) return false;
      return true;
    };
    let [start, end] = [day, day + 1];
    while (!isTrough(start)) start--;
    while (!isTrough(end)) end++;
    let peak = start;
    for (let at = start; at < end; at++) if (this.level(at) > this.level(peak)) peak = at;
    return { start, peak, end };
  }
}

/** A trough is the lowest day within this many on either side. */
const TROUGH_DAYS = 70;
