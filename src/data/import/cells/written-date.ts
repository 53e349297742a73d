import { type Day, dayFromParts } from '../../days';
import { monthNamed, weekdayNamed } from './calendar-words';
import { lastOfRange, withoutWeekOf } from './date-range';
import { type Cell, fold } from './text';
import { weekEnd } from './weeks';

/** What one cell says by itself. The rest of its column settles what that leaves open. */
export type WrittenDate =
  /** Its day is undefined if the calendar has no such date. */
  | { form: 'exact'; day: Day | undefined }
  /** `01/02/2020` or `01.02.20`, and without a year, `01/02`. */
  | { form: 'unordered'; parts: number[]; dotted: boolean }
  /** `Dec 20-26` is a week, but a day of 2026 among dates that have years. */
  | { form: 'yearless'; month: number; dayOfMonth: number; amongYears?: WrittenDate }
  /** Unless marked as a week, `2020-10` could be a month. */
  | { form: 'week'; year: number; week: number; marked: boolean }
  | { form: 'month' }
  /** A day number, an Excel serial, YYYYMMDD, YYYYWW or Unix time. */
  | { form: 'number'; value: number; unit?: 'day' | 'week' };

const MAX_LENGTH = 80;
const TIME =
  /(?<=\d)(t|[ ,:_-]+(at |um |a )?)\d\d?[:h]\d\d(:\d\d([.,]\d+)?)? ?([ap]\.? ?m\.?|uhr)? ?(z|utc|gmt|[a-z]{1,3}t\b)? ?([+-]\d\d:?(\d\d)?)?( ?\(.*\))?|(?<=^\d{8})t\d{4,6}z?$|(?<=\d)z$/;
const WEEK =
  '(?:w|wk|week|kw|cw|ew|s|se|sem|semaine|semana|settimana|woche|vecka|uge|uke|viikko|v|sunw|(?:epi|mmwr|iso) ?week)';
const YEAR_THEN_WEEK = new RegExp(
  `^(?:mmwr |vuosi )?(\\d{4})[-_/ ,.年]*(?:${WEEK}|[ut第])[-_ .]*(\\d\\d?)(?:-([1-7])|[周週])?$`,
);
const WEEK_THEN_YEAR = new RegExp(
  `^(?:${WEEK}[-_ .]*|(?=\\d+\\. ?${WEEK} ))(\\d\\d?)(?:[-_/ ,.]+| of |\\. ?${WEEK} )(\\d{4})$`,
);
const NUMBERED_WEEK = new RegExp(`^(?![sv][^a-z]|se[^a-z ])${WEEK}[-_ .]*(\\d{1,3})$`);
const NUMBERED_DAY = /^(?:day|tag|jour|dia|giorno|dag)[-_ .]*(\d{1,4})$/;
const FILLERS = new Set('st nd rd th er de del of le el den r o a d w e week ending ended'.split(' '));

/** Thailand counts its years from 543 BC, and Japan those of Reiwa from 2019. */
const BUDDHIST = { from: 2540, to: 2640, ahead: 543 };
const BEFORE_REIWA = 2018;

export function fullYear(year: number): number {
  if (year >= BUDDHIST.from && year <= BUDDHIST.to) return year - BUDDHIST.ahead;
  if (year >= 100) return year;
  return year < 70 ? 2000 + year : 1900 + year;
}

function exact(year: number, month: number, dayOfMonth: number): WrittenDate {
  return { form: 'exact', day: dayFromParts(year > 2500 ? fullYear(year) : year, month, dayOfMonth) };
}

/** Folded, without its time of day or a remark. */
const bare = (cell: string): string =>
  fold(cell)
    .replace(TIME, ' ')
    .replace(/^(?:r|令和) ?(\d\d?)(?=[./年]\d)/, (_, year) => String(BEFORE_REIWA + Number(year)))
    .replace(/\*+$| \([a-z ]{5,}\)$/, '')
    .trim();

const hasYear = (date?: WrittenDate): boolean =>
  date?.form === 'exact' || (date?.form === 'unordered' && date.parts.length === 3);

function endOfRange(text: string): WrittenDate | undefined {
  const last = lastOfRange(text);
  const date = last === undefined ? undefined : (numeric(last) ?? withMonthName(last));
  return date && ['exact', 'unordered', 'yearless'].includes(date.form) ? date : undefined;
}

function parseBare(text: string): WrittenDate | undefined {
  const days = withoutWeekOf(text);
  const single = (): WrittenDate | undefined => numeric(days) ?? weekly(days) ?? withMonthName(days);
  const end = endOfRange(days);
  return end?.form === 'yearless' ? { ...end, amongYears: single() } : (end ?? single());
}

/** A week beside its days, as in `Week 50 (Dec 13-19)`. The days count, since weeks are numbered in several ways. */
function parsePair(text: string): WrittenDate | undefined {
  const both = (/^(.+?) ?\((.+)\)$/.exec(text)?.slice(1) ?? []).map(parseBare);
  if (both.includes(undefined)) return undefined;
  const week = both.find(
    (date) => date?.form === 'week' || (date?.form === 'number' && date.unit === 'week'),
  );
  const days = both.find((date) => date?.form === 'yearless' || date?.form === 'unordered');
  if (week?.form !== 'week' || both.some(hasYear)) return both.find(hasYear) ?? (week && days);
  if (days?.form !== 'yearless') return { ...week, marked: true };
  // Around New Year, a week has days of the year before or after its own.
  return exact(week.year + Math.round(week.week / 52 - days.month / 12), days.month, days.dayOfMonth);
}

/** A timestamp gives the date written in it, whatever its zone. A range gives its last day. */
export function parseWrittenDate(cell: Cell): WrittenDate | undefined {
  if (typeof cell === 'number') return { form: 'number', value: cell };
  if (cell.length > MAX_LENGTH || !/\d/.test(cell.normalize('NFKC'))) return undefined;
  const text = bare(cell);
  return parsePair(text) ?? parseBare(text);
}

/** Which day of its week a cell gives, if it says: the last of a range, or the first after `Week of`. */
export function edgeOfWeek(cell: string): 'start' | 'end' | undefined {
  const text = bare(cell).replace(/^.*\((.+)\)$/, '$1');
  const days = withoutWeekOf(text);
  return endOfRange(days) ? 'end' : days === text ? undefined : 'start';
}

function numeric(text: string): WrittenDate | undefined {
  if (/^-?\d+(\.0+)?$|^\d{5}[.,]\d+$/.test(text)) return { form: 'number', value: Number.parseInt(text, 10) };
  const yearFirst = /^(\d{4})(?:[-/._ ]|\. |年)(\d\d?)(?:[-/._ ]|\. |月)(\d\d?)[.日]?$/.exec(text);
  if (yearFirst) return exact(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));
  const three = /^(\d\d?)([-/._ ]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?$/.exec(text);
  if (three) {
    return { form: 'unordered', parts: [three[1], three[3], three[4]].map(Number), dotted: three[2] === '.' };
  }
  const two = /^(\d\d?)\/(\d\d?)$|^(\d\d?)\.(\d\d?)\.$/.exec(text);
  return two
    ? { form: 'unordered', parts: two.slice(1).filter(Boolean).map(Number), dotted: !two[1] }
    : undefined;
}

function weekly(text: string): WrittenDate | undefined {
  const week = (year: string, number: string, marked: boolean): WrittenDate => ({
    form: 'week',
    year: Number(year),
    week: Number(number),
    marked,
  });
  let match = YEAR_THEN_WEEK.exec(text);
  if (match?.[3]) {
    const sunday = weekEnd(Number(match[1]), Number(match[2]), 'iso');
    return { form: 'exact', day: sunday === undefined ? undefined : sunday - 7 + Number(match[3]) };
  }
  if (match) return week(match[1], match[2], true);
  match = WEEK_THEN_YEAR.exec(text);
  if (match) return week(match[2], match[1], true);
  match = /^((?:mmwr|week) )?((?:19|20)\d\d)[-_/ ](\d\d?)$/.exec(text);
  if (match) return week(match[2], match[3], Boolean(match[1]));
  match = /^(\d\d?)[-_/ ]((?:19|20)\d\d)$/.exec(text);
  if (match) return week(match[2], match[1], false);
  match = NUMBERED_WEEK.exec(text);
  if (match) return { form: 'number', value: Number(match[1]), unit: 'week' };
  match = NUMBERED_DAY.exec(text);
  return match ? { form: 'number', value: Number(match[1]), unit: 'day' } : undefined;
}

function withMonthName(text: string): WrittenDate | undefined {
  const words = text.match(/\p{L}+/gu) ?? [];
  // The last, since "mar" is also Tuesday.
  const name = words.findLast((word) => monthNamed(word));
  if (!words.every((word) => word === name || FILLERS.has(word) || weekdayNamed(word) !== undefined))
    return undefined;
  if (name === undefined) {
    const rest = numeric(text.replace(/^[\p{L} ,./]+|[\p{L} ,()]+$/gu, ''));
    return rest?.form === 'number' ? undefined : rest;
  }
  const month = monthNamed(name) as number;
  const digits = text.match(/\d+/g) ?? [];
  const [first, second] = digits.map(Number);
  if (digits.length === 1)
    return first > 31 ? { form: 'month' } : { form: 'yearless', month, dayOfMonth: first };
  if (digits.length !== 2) return undefined;
  return digits[0].length === 4 ? exact(first, month, second) : exact(fullYear(second), month, first);
}

/** Whether the cell could only be a date or a week, with no help from its column's name. */
export function looksLikeDate(cell: Cell): boolean {
  const written = parseWrittenDate(cell);
  if (written?.form !== 'number') return written !== undefined;
  return written.unit !== undefined || compactDay(written.value) !== undefined;
}

/** YYYYMMDD. */
export function compactDay(value: number): Day | undefined {
  if (value < 1900_01_01 || value > 2099_12_31) return undefined;
  return dayFromParts(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100);
}

/** Excel counts days from 1900, with a 29 February that never was; Excel for Mac once counted from 1904. */
export function serialDay(serial: number, from1904 = false): Day {
  // The margin keeps a midnight that rounding has put just before it.
  return Math.floor(serial + 1e-6) - (from1904 ? 24_107 : 25_569);
}
