// Where practices close from Christmas to New Year, weekly reports fall every year while the epidemic goes on.
import { type Day, fromNewYear, weekday } from '../data/days';
import { dayAt, indexAt, lastDay, type Series } from '../data/series';
import { dot, mean, median } from '../stats/summary';

/** How far a working day is closed, from 23 December to 2 January. */
const CLOSED = { first: -9, by: [0.5, 1, 1, 1, 0.5, 0.5, 0.5, 0.5, 1, 1, 0.5] };
const EVIDENCE = {
  /** The weeks on either side hold this many cases. */
  cases: 20,
  /** A dip is this deep on the log scale, and this many standard errors. */
  depth: 0.1,
  deviations: 2.5,
  /** The noise is judged from so many weeks on either side. */
  weeks: 8,
};
/** One year's depth differs from the usual by this share of it. */
const YEARLY_SCATTER = 0.35;
/** The median size of a standard normal variable. */
const MEDIAN_SIZE = 0.675;

/** The share of a week's working days that are closed. */
function closedShare(weekEnd: Day): number {
  const last = fromNewYear(weekEnd) - CLOSED.first;
  let closed = 0;
  for (let back = 0; back < 7; back++)
    if (weekday(weekEnd - back) % 6 !== 0) closed += CLOSED.by[last - back] ?? 0;
  return closed / 5;
}

interface Year {
  depth: number;
  variance: number;
}

/** From the holiday weeks, against the line between the weeks around them. */
function yearAround(series: Series, newYear: Day): Year | undefined {
  const { values } = series;
  const weeks = [1, 2, 3]
    .map((k) => indexAt(series, newYear + CLOSED.first - 1) + k)
    .filter((i) => closedShare(dayAt(series, i)) > 0);
  const closed = Float64Array.from(weeks, (i) => closedShare(dayAt(series, i)));
  const [first, end] = [weeks[0], weeks[0] + weeks.length];
  if (!(values[first - 1] >= EVIDENCE.cases && values[end] >= EVIDENCE.cases)) return undefined;
  const level = (i: number): number => Math.log(values[i] + 1);
  const slope = (level(end) - level(first - 1)) / (closed.length + 1);
  const shortfalls = closed.map((_, k) => level(first - 1) + (k + 1) * slope - level(first + k));
  const bends = Array.from({ length: EVIDENCE.weeks }, (_, k) => [first - 2 - k, end + 1 + k])
    .flat()
    .map((i) => Math.abs(level(i) - (level(i - 1) + level(i + 1)) / 2))
    .filter(Number.isFinite);
  const squares = dot(closed, closed);
  const year = {
    depth: dot(closed, shortfalls) / squares,
    variance: (median(bends) / MEDIAN_SIZE) ** 2 / squares,
  };
  return Number.isFinite(year.depth + year.variance) ? year : undefined;
}

export class HolidayDip {
  /** `depth` is the fall in the log count of a week that is wholly closed. */
  constructor(private readonly depth: number) {}

  /** What the week that ends on a day holds of the count that it would have had. */
  leftOn(weekEnd: Day): number {
    return Math.exp(-this.depth * closedShare(weekEnd));
  }

  /** The standard deviation of the log of that share. */
  doubtOn(weekEnd: Day): number {
    return YEARLY_SCATTER * this.depth * closedShare(weekEnd);
  }

  takenOutOf(series: Series): Series {
    return {
      ...series,
      values: series.values.map((value, i) => Math.round(value / this.leftOn(dayAt(series, i)))),
    };
  }

  /** The largest weekly fall of these holidays, if they touch a week that the trend on a day compares. Else 0. */
  fallAround(day: Day): number {
    const fallIn = (weeks: number[]): number =>
      1 - Math.min(...weeks.map((week) => this.leftOn(day + 7 * week)));
    return fallIn([-1, 0, 1]) && fallIn([-3, -2, -1, 0, 1, 2, 3]);
  }
}

/** From the years that the series holds whole. Undefined without good evidence. */
export function holidayDipOf(series: Series): HolidayDip | undefined {
  // A running total makes up for a pause afterwards.
  if (series.step !== 7 || series.fromCumulative || series.measure.kind === 'stock') return undefined;
  const years: Year[] = [];
  for (let day = series.start; day < lastDay(series) + 183; day += 365) {
    const year = yearAround(series, day - fromNewYear(day));
    if (year) years.push(year);
  }
  const depth = mean(years.map((year) => year.depth));
  const error = Math.sqrt(mean(years.map(({ variance }) => variance)) / years.length);
  return depth > Math.max(EVIDENCE.depth, EVIDENCE.deviations * error) ? new HolidayDip(depth) : undefined;
}
