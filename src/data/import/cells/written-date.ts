import { type Day, dayFromParts } from '../../days';
import { isWeekdayName, monthNamed } from './calendar-words';
import { type Cell, fold } from './text';
import { weekEnd } from './weeks';

/** What one cell says by itself. The rest of its column settles what that leaves open. */
export type WrittenDate =
  /** Its day is undefined if the calendar has no such date. */
  | { form: 'exact'; day: Day | undefined }
  /** `01/02/2020` or `01.02.20`, and without a year, `01/02`. */
  | { form: 'unordered'; parts: number[]; dotted: boolean }
  | { form: 'yearless'; month: number; dayOfMonth: number }
  /** Unless marked as a week, `2020-10` could be a month. */
  | { form: 'week'; year: number; week: number; marked: boolean }
  | { form: 'month' }
  /** A day number, an Excel serial, YYYYMMDD, YYYYWW or Unix time. */
  | { form: 'number'; value: number; unit?: 'day' | 'week' };

const MAX_LENGTH = 80;
const TIME =
  /(?<=\d)(t|[ ,:_-]+(at |um |a )?)\d\d?[:h]\d\d(:\d\d([.,]\d+)?)? ?([ap]\.? ?m\.?|uhr)? ?(z|utc|gmt|[a-z]{1,3}t\b)? ?([+-]\d\d:?(\d\d)?)?( ?\(.*\))?|(?<=^\d{8})t\d{4,6}z?$|(?<=\d)z$/;
const RANGE = /^(.*\d.*?)(?: (?:-|to|bis|au|al?|t\/m) | ?[–—] ?|(?<=\d{4}-\d\d-\d\d)\/)(\d.*|[a-z]{3}.*\d)$/;
const WEEK = '(?:w|wk|week|kw|cw|ew|s|se|sem|semaine|semana|settimana|woche|vecka|uge|uke|v|epi ?week)';
const YEAR_THEN_WEEK = new RegExp(`^(\\d{4})[-_/ ,.]*${WEEK}[-_ .]*(\\d\\d?)(?:-([1-7]))?$`);
const WEEK_THEN_YEAR = new RegExp(`^${WEEK}[-_ .]*(\\d\\d?)(?:[-_/ ,.]+| of )(\\d{4})$`);
const NUMBERED_WEEK = new RegExp(`^(?![sv][^a-z]|se[^a-z ])${WEEK}[-_ .]*(\\d{1,3})$`);
const NUMBERED_DAY = /^(?:day|tag|jour|dia|giorno|dag)[-_ .]*(\d{1,4})$/;
const FILLERS = new Set('st nd rd th er de del of le el den r o a d w e week ending ended'.split(' '));

export function fullYear(year: number): number {
  if (year >= 100) return year;
  return year < 70 ? 2000 + year : 1900 + year;
}

function exact(year: number, month: number, dayOfMonth: number): WrittenDate {
  return { form: 'exact', day: dayFromParts(year, month, dayOfMonth) };
}

/** A timestamp gives the date written in it, whatever its zone. A range gives its last day. */
export function parseWrittenDate(cell: Cell): WrittenDate | undefined {
  if (typeof cell === 'number') return { form: 'number', value: cell };
  if (cell.length > MAX_LENGTH || !/\d/.test(cell.normalize('NFKC'))) return undefined;
  const text = fold(cell)
    .replace(TIME, '')
    .replace(/\*+$| \([a-z ]{5,}\)$/, '')
    .trim();
  const end = RANGE.exec(text)?.[2];
  return (end && parseEnd(end)) || numeric(text) || weekly(text) || withMonthName(text);
}

function parseEnd(text: string): WrittenDate | undefined {
  const date = numeric(text) ?? withMonthName(text);
  return date?.form === 'exact' || (date?.form === 'unordered' && date.parts.length === 3) ? date : undefined;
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
  match = /^((?:19|20)\d\d)[-_/ ](\d\d?)$/.exec(text);
  if (match) return week(match[1], match[2], false);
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
  if (!words.every((word) => word === name || FILLERS.has(word) || isWeekdayName(word))) return undefined;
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
