// The calendar year of each week, where a column gives its year or its season.
import { extent, group, least, range } from 'd3-array';
import { today } from '../../days';
import { weekEnd } from '../cells/weeks';
import type { Decisions } from '../decisions';

export interface NumberedWeek {
  /** As written. Of a season such as 2023/24, its first. */
  year: number;
  week: number;
}

/** `split` is written like 2023/24. A `season` under one year may run on past New Year, or not. */
export type YearKind = 'split' | 'season' | 'year';

/** Where nothing shows when a season starts, it is taken to start in July. */
const USUAL_FIRST_WEEK = 27;
const FIRST_WEEKS = range(14, 53);

/** The week around New Year is often given the year of one of its days, and not the year that numbers it. */
export function withNewYearMended<Week extends NumberedWeek>(weeks: Week[]): Week[] {
  const ended = new Set(weeks.filter(({ week }) => week === 52).map(({ year }) => year));
  const isOfLastYear = ({ year, week }: Week): boolean =>
    week === 53 && !ended.has(year) && ended.has(year - 1) && weekEnd(year - 1, 53, 'iso') !== undefined;
  return weeks.map((own, i) => {
    // Sorted by year and week, January's days of week 53 come last.
    if (isOfLastYear(own)) return { ...own, year: own.year - 1 };
    const [earlier, before, after] = [weeks[i - 2], weeks[i - 1], weeks[i + 1]];
    if (!before || earlier?.year !== before.year || before.week < 51) return own;
    if (own.week >= 52 && before.year === own.year - 1 && (after?.week ?? 1) === 1)
      return { ...own, year: before.year };
    if (own.week === 1 && before.year === own.year && after?.year === own.year + 1 && after.week === 2)
      return { ...own, year: after.year };
    return own;
  });
}

/** The first week of each season that is listed in order across New Year, forwards or backwards. */
function listedFirstWeeks(weeks: NumberedWeek[]): number[] {
  return [...group(weeks, ({ year }) => year).values()].flatMap((season) => {
    const crosses = (way: number): boolean =>
      season.some(({ week }, i) => week >= 52 && season[i + way]?.week === 1);
    return crosses(1) ? [season[0].week] : crosses(-1) ? [season[season.length - 1].week] : [];
  });
}

/** A wrong first week moves some weeks by a year, which opens gaps. Where none would open, the file's order decides. */
function firstWeekOfSeason(weeks: NumberedWeek[], kind: YearKind): number {
  const listed = listedFirstWeeks(weeks);
  if (kind === 'year' && listed.length === 0) return 1;
  const spanFrom = (first: number): number => {
    const [from = 0, to = 0] = extent(weeks, ({ year, week }) => 53 * (year + Number(week < first)) + week);
    return to - from;
  };
  const mayBeCalendar = kind === 'split' || listed.length > 0 ? [] : [1];
  const likeliestFirst = [
    ...mayBeCalendar,
    ...listed.filter((week) => FIRST_WEEKS.includes(week)).sort((a, b) => a - b),
    USUAL_FIRST_WEEK,
    ...FIRST_WEEKS,
  ];
  return least(likeliestFirst, spanFrom) as number;
}

/** The weeks are distinct, and in the file's order. */
export function calendarYears(written: NumberedWeek[], kind: YearKind, decisions: Decisions): number[] {
  const weeks = kind === 'split' ? written : withNewYearMended(written);
  const first = firstWeekOfSeason(weeks, kind);
  if (first === 1) return weeks.map(({ year }) => year);
  const latest = weeks.reduce((most, { year }) => Math.max(most, year), 0);
  const namesEnd = kind !== 'split' && (weekEnd(latest, first, 'iso') ?? 0) > today() + 7;
  if (kind !== 'split')
    decisions.note(`Each year was read as a season that ${namesEnd ? 'ends' : 'starts'} in that year.`);
  return weeks.map(({ year, week }) => year + Number(week < first) - Number(namesEnd));
}
