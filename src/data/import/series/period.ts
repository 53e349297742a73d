import { type Day, dayToDate, formatDay, MONDAY, onOrAfter, weekday } from '../../days';
import { InputError } from '../../input-error';
import { LAST_WEEKDAY, type WeekSystem } from '../cells/weeks';
import { type Decisions, ReadError } from '../decisions';
import { grouped, LIMITS } from '../limits';
import { crossed, type Factor, firstRows, groupBy } from '../table/factor';
import { edgeOf, type Timeline } from '../table/row-days';

const SURVEYED_REGIONS = 200;

export function dayGroups({ items, days }: Pick<Timeline, 'items' | 'days'>): Factor {
  return groupBy(items, days.length, (item) => days[item]);
}

function earliestAndLatest({ items, days }: Timeline): [number, number] {
  const first = items.reduce((best, item) => (days[item] < days[best] ? item : best));
  const last = items.reduce((best, item) => (days[item] > days[best] ? item : best));
  return [first, last];
}

export function checkSpan(timeline: Timeline): void {
  const { days, dated, where } = timeline;
  const [first, last] = earliestAndLatest(timeline);
  if (days[last] - days[first] <= LIMITS.spanYears * 365.25) return;
  const [from, to] = [first, last].map((item) => `${formatDay(days[item], dated)} (${where(item)})`);
  throw new InputError(
    `The dates run from ${from} to ${to}, and the limit is ${LIMITS.spanYears} years. One of them may be mistyped.`,
  );
}

/** The days from each report to its region's next, sorted. */
function gapsBetweenReports({ items, days }: Timeline, regions: Factor): number[] {
  const reported = Array.from({ length: Math.min(regions.count, SURVEYED_REGIONS) }, () => new Set<number>());
  for (const item of items) reported[regions.codes[item]]?.add(days[item]);
  const gaps = reported.flatMap((set) => {
    const sorted = [...set].sort((a, b) => a - b);
    return sorted.slice(1).map((day, i) => day - sorted[i]);
  });
  return gaps.sort((a, b) => a - b);
}

function guessPeriod(gaps: number[], isLineList: boolean): 'day' | 'week' {
  const inWeeks = gaps.filter((gap) => gap % 7 === 0).length;
  if (isLineList) return gaps.length >= 3 && inWeeks === gaps.length ? 'week' : 'day';
  const usual = gaps[gaps.length >> 1];
  if (gaps.length >= 2 && gaps[Math.floor(gaps.length / 10)] > 8) {
    throw new ReadError(
      `The dates are about ${grouped(usual)} days apart, and only daily and weekly counts can be used.`,
      'period',
    );
  }
  return gaps.length > 0 && (inWeeks >= 0.9 * gaps.length || (usual >= 6 && usual <= 8 && gaps[0] >= 4))
    ? 'week'
    : 'day';
}

/** The weekday on which each region mostly reports. */
function usualWeekdays({ items, days }: Timeline, regions: Factor): number[] {
  const tallies = Array.from({ length: regions.count }, () => [0, 0, 0, 0, 0, 0, 0]);
  for (const item of items) tallies[regions.codes[item]][weekday(days[item])]++;
  return tallies.map((tally) => tally.indexOf(Math.max(...tally)));
}

export interface Periods {
  step: 1 | 7;
  days: Int32Array;
  /** The ends of the first and last weeks, where days were gathered into weeks that the file covers in part. */
  partWeeks?: Day[];
}

function partWeeksOf(timeline: Timeline, weekEnds: Int32Array): Day[] {
  const { days } = timeline;
  const [first, last] = earliestAndLatest(timeline);
  return [
    ...(days[first] > weekEnds[first] - 6 ? [weekEnds[first]] : []),
    ...(days[last] < weekEnds[last] ? [weekEnds[last]] : []),
  ];
}

function datesStartWeeks(timeline: Timeline, decisions: Decisions): boolean {
  const { items, days, meaning, dated } = timeline;
  const edge = edgeOf(timeline);
  const starts = decisions.settle('week-date', edge ?? 'end') === 'start';
  if (starts)
    decisions.noteGuess(
      'week-date',
      'The dates start their weeks, so each count is dated six days later, at the end of its week.',
    );
  else if (
    dated &&
    !edge &&
    !meaning.has('reporting') &&
    items.every((item) => weekday(days[item]) === MONDAY)
  )
    decisions.noteGuess(
      'week-date',
      'The dates are Mondays, and were kept as written. Say so if they start their weeks, to date each count by the Sunday.',
    );
  return starts;
}

/** As in Poland's reports of influenza. The longer periods would pass for rises. */
function noteQuarterMonths({ items, days }: Timeline, decisions: Decisions): void {
  const dates = [...new Set(Array.from(items, (item) => days[item]))];
  const daysOfMonth = new Set(dates.map((day) => Math.min(28, dayToDate(day).getUTCDate())));
  if (dates.length >= 8 && daysOfMonth.size === 4)
    decisions.note(
      'The dates cut each month into four periods of unequal length, which are no weeks. A long one passes for a rise, so do not rely on the trend.',
      'period',
    );
}

/** Settles daily or weekly, and moves weekly dates onto a regular grid of week ends. */
export function settlePeriod(
  timeline: Timeline,
  regions: Factor,
  isLineList: boolean,
  decisions: Decisions,
): Periods {
  const { items, days } = timeline;
  const gaps = gapsBetweenReports(timeline, regions);
  const isWeekly = timeline.weekly || (gaps.length === 0 && timeline.meaning.has('week'));
  const guess = decisions.options.period ?? (isWeekly ? 'week' : guessPeriod(gaps, isLineList));
  if (decisions.settle('period', guess) === 'day') return { step: 1, days };

  const startsWeek = !timeline.weekly && datesStartWeeks(timeline, decisions);
  const binned = isLineList && gaps.some((gap) => gap % 7 !== 0);
  const lastWeekday = binned ? LAST_WEEKDAY[decisions.settle('week-system', 'iso') as WeekSystem] : 0;
  const ends = usualWeekdays(timeline, regions);
  const weekEnds = days.slice();
  let moved = 0;
  for (const item of items) {
    const ahead = onOrAfter(days[item], binned ? lastWeekday : ends[regions.codes[item]]) - days[item];
    if (ahead > 0) moved++;
    weekEnds[item] += (binned || ahead <= 3 ? ahead : ahead - 7) + (startsWeek && !binned ? 6 : 0);
  }
  if (!binned && moved > items.length / 2) noteQuarterMonths(timeline, decisions);
  if (binned) return { step: 7, days: weekEnds, partWeeks: partWeeksOf(timeline, weekEnds) };
  if (moved === 0) return { step: 7, days: weekEnds };

  const weeks = crossed(regions, dayGroups({ items, days: weekEnds }), items);
  const first = firstRows(weeks, items);
  const clash = items.find((item) => days[item] !== days[first[weeks.codes[item]]]);
  if (clash !== undefined) {
    const other = formatDay(days[first[weeks.codes[clash]]], timeline.dated);
    throw new ReadError(
      `${timeline.where(clash)}: the counts are weekly, but this date is in the same week as ${other}.`,
      'period',
    );
  }
  decisions.note(
    'Some weekly reports were off their usual weekday, and were moved to the nearest one.',
    'period',
  );
  return { step: 7, days: weekEnds };
}
