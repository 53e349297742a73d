// Where practices close from Christmas to New Year, reports fall every year while the epidemic goes on.
import { type Day, fromNewYear, weekday, weekEnding } from '../data/days';
import { isSevereOutcome, type Measure } from '../data/measures';
import { dayAt, indexAt, lastDay, type Series, totalBetween } from '../data/series';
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

/** Where no earlier year says otherwise: the depth in counts that depend on seeing a doctor, and the doubt about it. */
const USUAL = { depth: 0.2, doubt: 0.2 };

/** The share of some days that are closed. A weekly series counts working days, and a daily one shows each day's own. */
function closedShare(end: Day, days: number, step: number): number {
  const last = fromNewYear(end) - CLOSED.first;
  let closed = 0;
  for (let back = 0; back < days; back++)
    if (step === 1 || weekday(end - back) % 6 !== 0) closed += CLOSED.by[last - back] ?? 0;
  return closed / (step === 1 ? days : 5);
}

interface Year {
  depth: number;
  variance: number;
}

/** From the holiday weeks, against the line between the weeks around them. */
function yearAround(series: Series, newYear: Day): Year | undefined {
  // Days make up weeks that end on a Sunday.
  const eve = newYear + CLOSED.first - 1;
  const before = series.step === 7 ? dayAt(series, indexAt(series, eve)) : eve - weekday(eve);
  const weeks = [1, 2, 3].filter((k) => closedShare(before + 7 * k, 7, series.step) > 0);
  const closed = Float64Array.from(weeks, (k) => closedShare(before + 7 * k, 7, series.step));
  const [first, end] = [weeks[0], weeks[0] + weeks.length];
  const total = (k: number): number => totalBetween(series, ...weekEnding(before + 7 * k));
  if (!(total(first - 1) >= EVIDENCE.cases && total(end) >= EVIDENCE.cases)) return undefined;
  const level = (k: number): number => Math.log(total(k) + 1);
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
  constructor(
    /** The fall in the log count of a week that is wholly closed, and its standard deviation this year. */
    private readonly depth: number,
    private readonly doubt: number,
    private readonly step: number,
    /** Whether the series' own earlier years show it. */
    readonly isLearnt: boolean,
  ) {}

  /** What the period that ends on a day holds of the count that it would have had. */
  leftOn(end: Day, days = this.step): number {
    return Math.exp(-this.depth * closedShare(end, days, this.step));
  }

  /** The standard deviation of the log of that share. */
  doubtOn(end: Day, days = this.step): number {
    return this.doubt * closedShare(end, days, this.step);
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

  /** The largest weekly fall of these holidays, if they touch a week that the trend on a day compares. Else 0. */
  fallAround(day: Day): number {
    const fallIn = (weeks: number[]): number =>
      1 - Math.min(...weeks.map((week) => this.leftOn(day + 7 * week, 7)));
    return fallIn([-1, 0, 1]) && fallIn([-3, -2, -1, 0, 1, 2, 3]);
  }
}

/** From the years that the series holds whole, and from what is usual where those leave it open. */
export function holidayDipOf(series: Series): HolidayDip | undefined {
  const { step, measure } = series;
  // A running total makes up for a pause afterwards.
  if (series.fromCumulative || measure.kind === 'stock') return undefined;
  const years: Year[] = [];
  for (let day = series.start; day < lastDay(series) + 183; day += 365) {
    const year = yearAround(series, day - fromNewYear(day));
    if (year) years.push(year);
  }
  const depth = mean(years.map((year) => year.depth));
  const variance = mean(years.map((year) => year.variance)) / years.length;
  if (depth > Math.max(EVIDENCE.depth, EVIDENCE.deviations * Math.sqrt(variance)))
    return new HolidayDip(depth, YEARLY_SCATTER * depth, step, true);
  if (!dependsOnPractices(measure)) return undefined;
  const trust = USUAL.doubt ** 2 / (USUAL.doubt ** 2 + variance) || 0;
  const expected = Math.max(0, USUAL.depth + (trust * (depth - USUAL.depth) || 0));
  const doubt = Math.hypot(USUAL.doubt * Math.sqrt(1 - trust), YEARLY_SCATTER * expected);
  return Math.hypot(expected, doubt) > EVIDENCE.depth
    ? new HolidayDip(expected, doubt, step, false)
    : undefined;
}

/** Hospitals and sewers do not close, and a share loses from both its parts. */
function dependsOnPractices(measure: Measure): boolean {
  return (
    measure.kind !== 'share' && !isSevereOutcome(measure) && !/waste|copies|concentr/i.test(measure.name)
  );
}
