import { type Day, dayFromParts, onOrAfter, SATURDAY, SUNDAY, yearOf } from '../../days';

/** `weeknum` is that of spreadsheets and SQL Server, whose weeks are cut in two at New Year. */
export type WeekSystem = 'iso' | 'mmwr' | 'weeknum';

export const LAST_WEEKDAY: Record<WeekSystem, number> = { iso: SUNDAY, mmwr: SATURDAY, weeknum: SATURDAY };

/** Week 1 is the one that holds 4 January, or 1 January where weeks are cut. */
function firstWeekEnd(year: number, system: WeekSystem): Day | undefined {
  const held = dayFromParts(year, 1, system === 'weeknum' ? 1 : 4);
  return held === undefined ? undefined : onOrAfter(held, LAST_WEEKDAY[system]);
}

/** The Sunday that ends an ISO week or the Saturday that ends any other, if the year has that week. */
export function weekEnd(year: number, week: number, system: WeekSystem): Day | undefined {
  const first = firstWeekEnd(year, system);
  const next = firstWeekEnd(year + 1, system);
  if (first === undefined || next === undefined || week < 1) return undefined;
  const end = first + 7 * (week - 1);
  const isCut = system === 'weeknum' && end === next && yearOf(end - 6) === year;
  return end < next || isCut ? end : undefined;
}

/** The week that holds a day. One that is cut at New Year counts as week 1. */
export function weekOf(day: Day, system: WeekSystem): { year: number; week: number } {
  const end = onOrAfter(day, LAST_WEEKDAY[system]);
  const year = yearOf(system === 'weeknum' ? end : end - 3);
  return { year, week: (end - (firstWeekEnd(year, system) as Day)) / 7 + 1 };
}

/** A year that these weeks pass out of without the week 53 that the system gives it. */
export function yearSkippingWeek53(
  weeks: { year: number; week: number }[],
  system: WeekSystem,
): number | undefined {
  const yearsWith = (wanted: number): Set<number> =>
    new Set(weeks.filter(({ week }) => week === wanted).map(({ year }) => year));
  const [first, extra] = [yearsWith(1), yearsWith(53)];
  return [...yearsWith(52)].find(
    (year) => first.has(year + 1) && !extra.has(year) && weekEnd(year, 53, system) !== undefined,
  );
}

export function week53IsMissing(year: number, system: WeekSystem): string {
  return `Week 53 of ${year} is missing. If the file’s calendar has no such week, its weeks are not ${system.toUpperCase()} weeks.`;
}

/** Such as 50, 51, 52, 1, 2. */
export function countsOverNewYear(numbers: number[]): boolean {
  const turns = numbers.filter((number, i) => i > 0 && number !== numbers[i - 1] + 1);
  return turns.join() === '1' && numbers[0] > 1 && [52, 53].includes(numbers[numbers.indexOf(1) - 1]);
}
