// When practices and laboratories close.

import {
  type Day,
  dayFromParts,
  MONDAY,
  onOrAfter,
  SATURDAY,
  SUNDAY,
  THURSDAY,
  weekday,
  yearOf,
} from '../data/days';
import type { Holidays, ReadingChoices, Series } from '../data/series';
import { islamicDays, lunarNewYear } from './moon';

export interface Holiday {
  /** As it follows "over". */
  name: string;
  /** The first day of `closed` in a year. */
  from(year: number): Day | Day[];
  /** How far each day is closed, if it is a working day. */
  closed: number[];
}

/** Holidays that a place keeps together, or not at all. */
export interface Calendar {
  holidays: Holiday[];
  /** In counts that depend on seeing a doctor: the fall in the log count of a wholly closed week, and the doubt about it. */
  usual: { depth: number; doubt: number };
  /** One holiday's depth differs from the place's usual one by this share of it. */
  scatter: number;
  /** Where waves often turn: how far one may bend over the holiday, in weekly changes on either side. That hides a dip or feigns one. */
  bend?: number;
  /** Most of a week is lost, which daily reports do not show as a lapse. */
  isLong?: boolean;
}

const date = (year: number, month: number, day: number): Day => dayFromParts(year, month, day) as Day;

/** The Sunday after the church's full moon of spring. The rule holds from 1900 to 2199. */
export function easter(year: number): Day {
  const golden = year % 19;
  const days = (19 * golden + 24) % 30;
  const fullMoon = date(year, 3, 21) + days - Number(days === 29 || (days === 28 && golden > 10));
  return onOrAfter(fullMoon + 1, SUNDAY);
}

/** At a weekend, it is kept on the nearest working day. */
function fourthOfJuly(year: number): Day {
  const day = date(year, 7, 4);
  return day + Number(weekday(day) === SUNDAY) - Number(weekday(day) === SATURDAY);
}

export const NEW_YEAR: Calendar = {
  holidays: [
    {
      name: 'Christmas and New Year',
      from: (year) => date(year, 12, 23),
      closed: [0.3, 1, 1, 1, 0.3, 0.3, 0.3, 0.3, 1, 1, 0.3],
    },
  ],
  usual: { depth: 0.35, doubt: 0.4 },
  scatter: 0.35,
  bend: 1,
};

const US: Calendar = {
  holidays: [
    { name: 'Memorial Day in the US', from: (year) => onOrAfter(date(year, 5, 25), MONDAY), closed: [1] },
    { name: 'the Fourth of July in the US', from: fourthOfJuly, closed: [1] },
    { name: 'Labor Day in the US', from: (year) => onOrAfter(date(year, 9, 1), MONDAY), closed: [1] },
    {
      name: 'Thanksgiving in the US',
      from: (year) => onOrAfter(date(year, 11, 22), THURSDAY) - 1,
      closed: [0.5, 1, 1],
    },
  ],
  usual: { depth: 0.45, doubt: 0.2 },
  scatter: 0.7,
};

const EASTER: Calendar = {
  holidays: [{ name: 'Easter', from: (year) => easter(year) - 3, closed: [0.5, 1, 0, 0, 1, 0.5] }],
  usual: { depth: 0.3, doubt: 0.15 },
  scatter: 0.5,
};

/** The usual depths are those of the European countries whose reports show these holidays. */
function daysOff(...holidays: Holiday[]): Calendar {
  return { holidays, usual: { depth: 0.55, doubt: 0.3 }, scatter: 0.5 };
}

/** Each is kept by about this share of places outside the US, whatever they do on the others. */
const ELSEWHERE: [Calendar, number][] = [
  [EASTER, 0.5],
  [daysOff({ name: 'the first of May', from: (year) => date(year, 4, 30), closed: [0.3, 1, 0.3] }), 0.5],
  [
    daysOff(
      { name: 'Ascension Day', from: (year) => easter(year) + 39, closed: [1, 0.5] },
      { name: 'Whit Monday', from: (year) => easter(year) + 50, closed: [1] },
    ),
    0.25,
  ],
  [daysOff({ name: 'the holiday of 15 August', from: (year) => date(year, 8, 15), closed: [1] }), 0.3],
  [
    daysOff({
      name: 'All Saints and the autumn school break',
      from: (year) => date(year, 10, 27),
      closed: [0.3, 0.3, 0.3, 0.3, 0.3, 1, 0.3],
    }),
    0.5,
  ],
];

const eveOf = (days: Day[]): Day[] => days.map((day) => day - 1);

const LUNAR = {
  eid: {
    ...daysOff(
      {
        name: 'Eid al-Fitr',
        from: (year) => eveOf(islamicDays(year, 10, 1)),
        closed: [0.5, 1, 1, 1, 0.7, 0.5, 0.3],
      },
      {
        name: 'Eid al-Adha',
        from: (year) => eveOf(islamicDays(year, 12, 10)),
        closed: [0.3, 0.6, 0.6, 0.6, 0.3],
      },
    ),
    isLong: true,
  },
  'lunar-new-year': {
    ...daysOff({
      name: 'the Lunar New Year',
      from: (year) => lunarNewYear(year) - 1,
      closed: [0.5, 1, 1, 1, 0.5, 0.5],
    }),
    isLong: true,
  },
} satisfies Partial<Record<Holidays, Calendar>>;
const LUNAR_CHANCE = 0.1;

export const isLunar = (known?: Holidays): known is keyof typeof LUNAR =>
  known !== undefined && known in LUNAR;

/** Beside New Year: the calendars that a weekly series may follow, each with its chance before any report is seen. */
export function otherCalendarsOf({ level, code, start }: Series, known?: Holidays): [Calendar, number][] {
  if (known === 'easter') return ELSEWHERE.map(([each, chance]) => [each, each === EASTER ? 1 : chance]);
  const lunar = Object.entries(LUNAR).map(([name, each]): [Calendar, number] => [
    each,
    name === known ? 1 : LUNAR_CHANCE,
  ]);
  if (isLunar(known)) return lunar;
  if (known) return known === 'us' ? [[US, 1]] : [];
  if (level === 'state' || level === 'county' || code === 'US' || code === '840') return [[US, 1]];
  if (level === 'country') return [...ELSEWHERE, ...lunar];
  // Weeks end on a Saturday in the US, and in few other places.
  return weekday(start) === SATURDAY
    ? [[US, 0.5], ...ELSEWHERE.map(([each, chance]): [Calendar, number] => [each, chance / 2]), ...lunar]
    : [[US, 0.1], ...ELSEWHERE, ...lunar];
}

/** One holiday in one year. */
export interface Closure extends Pick<Holiday, 'name' | 'closed'> {
  first: Day;
  /** By how many days it was moved forward, to suit a series' dates. */
  early?: number;
}

/** Hardly any week ends on a Monday, so a week with such a date is taken to start then. */
export function daysDatedEarly({ step, start, fromCumulative }: Series): number {
  return step === 7 && weekday(start) === MONDAY && !fromCumulative ? 6 : 0;
}

export function closuresOf({ holidays }: Calendar, from: Day, to: Day): Closure[] {
  const closures: Closure[] = [];
  for (let year = yearOf(from) - 1; year <= yearOf(to); year++)
    for (const { name, closed, from } of holidays)
      for (const first of [from(year)].flat()) closures.push({ name, closed, first });
  return closures;
}

/** The share of some days that are closed. A weekly series counts working days, and a daily one shows each day's own. */
export function closedShare(
  { first, closed, early = 0 }: Closure,
  end: Day,
  days: number,
  step: number,
): number {
  let total = 0;
  for (let day = Math.max(first, end + 1 - days); day <= Math.min(end, first + closed.length - 1); day++)
    if (step === 1 || weekday(day + early) % 6 !== 0) total += closed[day - first];
  return total / (step === 1 ? days : 5);
}

/** Whether offices are closed on a day, in some calendar. */
export function isHolidaySomewhere(day: Day): boolean {
  return [NEW_YEAR, US, EASTER].some((calendar) =>
    closuresOf(calendar, day, day).some(({ first, closed }) => closed[day - first] === 1),
  );
}

export function keepsHolidays({ dated, holidays }: ReadingChoices & { dated: boolean }): boolean {
  return dated && holidays !== 'none';
}
