/** A calendar day as whole days since 1970-01-01, or a plain day number in undated data. No time zone applies. */
export type Day = number;

const MS_PER_DAY = 86_400_000;

/** The day of a calendar date (month 1 to 12), or undefined if there is no such date. */
export function dayFromParts(year: number, month: number, dayOfMonth: number): Day | undefined {
  const date = new Date(Date.UTC(year, month - 1, dayOfMonth));
  const exists =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === dayOfMonth;
  return exists ? date.getTime() / MS_PER_DAY : undefined;
}

export function parseIsoDay(text: string): Day | undefined {
  const match = /^(\d{4})-(\d{2})-(\d{2})$/.exec(text);
  return match ? dayFromParts(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

/** For dates written in source code. */
export function isoDay(text: string): Day {
  const day = parseIsoDay(text);
  if (day === undefined) throw new RangeError(`${text} is not a date`);
  return day;
}

/** Midnight UTC of the day. */
export function dayToDate(day: Day): Date {
  return new Date(day * MS_PER_DAY);
}

export const yearOf = (day: Day): number => dayToDate(day).getUTCFullYear();

/** Months are counted from January of the year 0. */
export function monthOf(day: Day): number {
  const date = dayToDate(day);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

export function startOfMonth(month: number): Day {
  return Date.UTC(Math.floor(month / 12), month % 12) / MS_PER_DAY;
}

export function formatIsoDay(day: Day): string {
  return dayToDate(day).toISOString().slice(0, 10);
}

/** A day as files, links and the CLI write it: an ISO date, or the day number in undated data. */
export function dayToText(day: Day, dated: boolean): string {
  return dated ? formatIsoDay(day) : String(day);
}

export function dayFromText(text: string, dated: boolean): Day | undefined {
  if (dated) return parseIsoDay(text);
  return /^-?\d{1,6}$/.test(text) ? Number(text) : undefined;
}

// By hand, since a thread's first use of Intl takes tens of milliseconds.
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

export const formatMonth = (day: Day): string => MONTHS[dayToDate(day).getUTCMonth()];
export const formatWeekday = (day: Day): string => WEEKDAYS[dayToDate(day).getUTCDay()];

/** Such as `6 Mar`, or `day 12`. */
export function formatShortDay(day: Day, dated: boolean): string {
  if (!Number.isFinite(day)) return '–';
  const rounded = Math.round(day);
  return dated ? `${dayToDate(rounded).getUTCDate()} ${formatMonth(rounded)}` : `day ${rounded}`;
}

/** A day for people to read: `6 Mar 2020`. */
export function formatDay(day: Day, dated: boolean): string {
  const short = formatShortDay(day, dated);
  return dated && Number.isFinite(day) ? `${short} ${yearOf(Math.round(day))}` : short;
}

/** By the clock and time zone of this device. */
export function today(): Day {
  const now = new Date();
  return dayFromParts(now.getFullYear(), now.getMonth() + 1, now.getDate()) as Day;
}

/** 0 for Sunday to 6 for Saturday. */
export function weekday(day: Day): number {
  return (((day + 4) % 7) + 7) % 7;
}

export const [SUNDAY, MONDAY, THURSDAY, SATURDAY] = [0, 1, 4, 6];

export function onOrAfter(day: Day, wantedWeekday: number): Day {
  return day + ((wantedWeekday - weekday(day) + 7) % 7);
}

export function onOrBefore(day: Day, wantedWeekday: number): Day {
  return onOrAfter(day - 6, wantedWeekday);
}

export const YEAR_DAYS = 365.25;
const FIRST_AUGUST = 212;

/** Respiratory seasons run from August to July, and go by the year in which they begin. */
export function seasonOf(day: Day): number {
  return 1970 + Math.floor((day - FIRST_AUGUST) / YEAR_DAYS);
}

/** How far through its season a day is, from 0 to under 1. */
export function seasonPhase(day: Day): number {
  const years = (day - FIRST_AUGUST) / YEAR_DAYS;
  return years - Math.floor(years);
}

/** The first and last of the seven days up to this one. */
export function weekEnding(day: Day): [Day, Day] {
  return [day - 6, day];
}

let lastNewYear = Number.NaN;

/** Days since the nearest 1 January, negative before it. */
export function fromNewYear(day: Day): number {
  // It is asked for neighbouring days in turn, and a Date is slow.
  const intoYear = day + 180 - lastNewYear;
  if (!(intoYear >= 0 && intoYear < 365)) lastNewYear = dayFromParts(yearOf(day + 180), 1, 1) as Day;
  return day - lastNewYear;
}
