// How far a series' reports fall over holidays: from its own earlier ones, and from what is usual.
import { onOrBefore, SUNDAY, weekEnding } from '../data/days';
import { isSevereOutcome, type Measure } from '../data/measures';
import { dayAt, indexAt, lastDay, type ReadingChoices, type Series, totalBetween } from '../data/series';
import { dot, median, sum } from '../stats/summary';
import {
  type Calendar,
  type Closure,
  closedShare,
  closuresOf,
  daysDatedEarly,
  isLunar,
  NEW_YEAR,
  otherCalendarsOf,
} from './closures';
import { type Dip, HolidayDip } from './holiday-dip';

const EVIDENCE = {
  /** The weeks on either side hold this many cases. */
  cases: 20,
  /** A dip is this deep on the log scale, and this many standard errors. */
  depth: 0.1,
  deviations: 2.5,
  /** A holiday week with less than this share of the week before was not reported, which shows no depth. */
  skipped: 0.1,
  /** The noise is judged from so many weeks on either side. */
  weeks: 8,
  /** A calendar counts if the place keeps it with more than this chance. Less will do in a holiday's own week, where a fall would mislead. */
  keeps: 0.5,
  keepsNow: 0.3,
};
/** The median size of a standard normal variable. */
const MEDIAN_SIZE = 0.675;
/** With no week after a holiday yet: the share of the growth before it that goes on, and how much noisier that is. */
const UNFINISHED = { momentum: 0.6, noise: 1.7 };
/** Projections reach to the end of a season. */
const DAYS_AHEAD = 400;

interface Estimate {
  depth: number;
  variance: number;
}

/** How far each week lies off the line between its neighbours, going away from week `edge`. */
function bendsFrom(level: (week: number) => number, edge: number, direction: number): number[] {
  const bends: number[] = [];
  let near = level(edge);
  let middle = level(edge + direction);
  for (let k = 2; k < EVIDENCE.weeks + 2; k++) {
    const far = level(edge + k * direction);
    const bend = Math.abs(middle - (near + far) / 2);
    if (Number.isFinite(bend)) bends.push(bend);
    near = middle;
    middle = far;
  }
  return bends;
}

/** From the holiday's weeks, against the line between the weeks around them. */
function depthOf(
  series: Series,
  closure: Closure,
  bend: number,
  mayBeUnfinished: boolean,
): Estimate | undefined {
  const eve = closure.first - 1;
  const before = series.step === 7 ? dayAt(series, indexAt(series, eve)) : onOrBefore(eve, SUNDAY);
  const closedIn = (k: number): number => closedShare(closure, before + 7 * k, 7, series.step);
  const weeks = [1, 2, 3].filter(
    (k) => closedIn(k) > 0 && !(mayBeUnfinished && before + 7 * k > lastDay(series)),
  );
  const closed = Float64Array.from(weeks, closedIn);
  const [first, end] = [weeks[0], weeks[0] + weeks.length];
  const total = (k: number): number => totalBetween(series, ...weekEnding(before + 7 * k));
  const isUnfinished = mayBeUnfinished && before + 7 * end > lastDay(series);
  if (
    weeks.length === 0 ||
    weeks.some((k) => total(k) < EVIDENCE.skipped * total(first - 1)) ||
    !(total(first - 1) >= EVIDENCE.cases && (isUnfinished || total(end) >= EVIDENCE.cases))
  )
    return undefined;
  const level = (k: number): number => Math.log(total(k) + 1);
  const slope = isUnfinished
    ? UNFINISHED.momentum * (level(first - 1) - level(first - 2))
    : (level(end) - level(first - 1)) / (closed.length + 1);
  const shortfalls = closed.map((_, k) => level(first - 1) + (k + 1) * slope - level(first + k));
  const bends = [...bendsFrom(level, first - 1, -1), ...bendsFrom(level, end, 1)];
  const squares = dot(closed, closed);
  const noise = ((isUnfinished ? UNFINISHED.noise : 1) * median(bends)) / MEDIAN_SIZE;
  const paceFrom = (k: number): number => Math.abs(level(k + 3) - level(k)) / 3 || 0;
  const turn = bend * (paceFrom(first - 4) + paceFrom(end));
  const estimate = { depth: dot(closed, shortfalls) / squares, variance: (noise ** 2 + turn ** 2) / squares };
  return Number.isFinite(estimate.depth + estimate.variance) ? estimate : undefined;
}

/** NaN where the series shows none of the closures. */
function meanDepth(
  series: Series,
  { usual, scatter, bend = 0 }: Calendar,
  closures: Closure[],
  mayBeUnfinished = false,
): Estimate {
  const each = closures.flatMap((closure) => depthOf(series, closure, bend, mayBeUnfinished) ?? []);
  // One that has hardly begun, or came in a noisy year, says little.
  const weights = each.map(({ variance }) => 1 / (variance + (scatter * usual.depth) ** 2));
  const total = sum(weights);
  return {
    depth: sum(each.map(({ depth }, k) => weights[k] * depth)) / total,
    variance: sum(each.map(({ variance }, k) => weights[k] ** 2 * variance)) / total ** 2,
  };
}

/** The usual dip, moved towards the series' own, in a place that has it with some chance. Nothing if that leaves too little. */
function usualDips({ usual, scatter }: Calendar, closures: Closure[], own: Estimate, chance = 1): Dip[] {
  const trust = usual.doubt ** 2 / (usual.doubt ** 2 + own.variance) || 0;
  const ifKept = Math.max(0, usual.depth + (trust * (own.depth - usual.depth) || 0));
  const variance = usual.doubt ** 2 * (1 - trust) + (scatter * ifKept) ** 2;
  const [depth, doubt] = [chance * ifKept, Math.sqrt(chance * (variance + (1 - chance) * ifKept ** 2))];
  return Math.hypot(depth, doubt) > EVIDENCE.depth
    ? closures.map((closure) => ({ ...closure, depth, doubt, isLearnt: false }))
    : [];
}

function newYearDips(series: Series, { holidays }: ReadingChoices): Dip[] {
  const closures = closuresIn(series, NEW_YEAR);
  const own = meanDepth(series, NEW_YEAR, closures);
  const { depth, variance } = own;
  if (depth > Math.max(EVIDENCE.depth, EVIDENCE.deviations * Math.sqrt(variance)))
    return closures.map((closure) => ({
      ...closure,
      depth,
      doubt: NEW_YEAR.scatter * depth,
      isLearnt: true,
    }));
  return dependsOnPractices(series.measure) && !isLunar(holidays) ? usualDips(NEW_YEAR, closures, own) : [];
}

/** That the place keeps a calendar, by whether its reports fell as usual or not at all. */
function chanceOfKeeping({ usual }: Calendar, prior: number, { depth, variance }: Estimate): number {
  if (Number.isNaN(depth)) return prior;
  const likelihood = (centre: number, doubt: number): number =>
    Math.exp((-0.5 * (depth - centre) ** 2) / (variance + doubt ** 2)) / Math.sqrt(variance + doubt ** 2);
  const keeps = prior * likelihood(usual.depth, usual.doubt);
  return keeps / (keeps + (1 - prior) * likelihood(0, EVIDENCE.depth));
}

function closuresIn(series: Series, calendar: Calendar): Closure[] {
  const early = daysDatedEarly(series);
  return closuresOf(calendar, series.start, lastDay(series) + DAYS_AHEAD).map((closure) => ({
    ...closure,
    first: closure.first - early,
    early,
  }));
}

/** In daily reports a short holiday shows by itself, as a lapse. */
function shortDips(series: Series, reading: ReadingChoices): Dip[] {
  if (!dependsOnPractices(series.measure)) return [];
  // Where the last weeks are known to lack late reports, a fall in them says nothing of a holiday.
  const endsShort = Boolean(series.revisions || reading.reportDelay || reading.incompleteDays);
  return otherCalendarsOf(series, reading.holidays).flatMap(([calendar, prior]) => {
    if (series.step === 1 && !calendar.isLong) return [];
    const closures = closuresIn(series, calendar);
    const seen = meanDepth(series, calendar, closures, !endsShort);
    const chance = prior < 1 ? chanceOfKeeping(calendar, prior, seen) : 1;
    const fallsNow = seen.depth > 0 && closures.some((each) => closedShare(each, lastDay(series), 7, 7) > 0);
    return chance > (fallsNow ? EVIDENCE.keepsNow : EVIDENCE.keeps)
      ? usualDips(calendar, closures, meanDepth(series, calendar, closures), chance)
      : [];
  });
}

export function holidayDipOf(reported: Series, reading: ReadingChoices): HolidayDip | undefined {
  // A running total makes up for a pause afterwards, and both parts of a share fall alike.
  if (reported.fromCumulative || ['stock', 'share'].includes(reported.measure.kind)) return undefined;
  const series = withoutIncomplete(reported);
  const dips = [...newYearDips(series, reading), ...shortDips(series, reading)];
  return dips.length > 0 ? new HolidayDip(dips, series.step, isRolling(series) ? 7 : series.step) : undefined;
}

/** A daily rate is mostly of the last seven days, and then moves far less in a day than in a week. */
function isRolling({ step, measure, values }: Series): boolean {
  const changeOver = (days: number): number =>
    median(values.map((value, i) => Math.abs(Math.log(value / values[i - days]))).filter(Number.isFinite));
  return step === 1 && measure.kind === 'rate' && changeOver(1) < changeOver(7) / 2;
}

/** Hospitals and sewers do not close. */
function dependsOnPractices(measure: Measure): boolean {
  return (
    !isSevereOutcome(measure) && !/emergency|(\b|_)e[dr](\b|_)|waste|copies|concentr/i.test(measure.name)
  );
}

function withoutIncomplete(series: Series): Series {
  if (!series.incomplete) return series;
  const values = series.values.slice();
  for (const index of series.incomplete) values[index] = Number.NaN;
  return { ...series, values };
}
