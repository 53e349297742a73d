import { range, ticks } from 'd3-array';
import {
  type Day,
  formatMonth,
  formatShortDay,
  monthOf,
  startOfMonth,
  weekday,
  yearOf,
} from '../../data/days';
import { formatCompact, formatNumber } from '../format';
import type { Axis, Domain } from './frame';

export interface Tick {
  value: number;
  label: string;
  /** A second line, such as the year. */
  below?: string;
}

/** About `count` ticks at round values. */
export function ticksOf(axis: Axis, count: number): Tick[] {
  const { domain, type } = axis;
  const format = axis.format ?? (Math.max(-domain[0], domain[1]) < 1e5 ? formatNumber : formatCompact);
  if (axis.ticks) return axis.ticks.map((value) => ({ value, label: format(value) }));
  if (type === 'date') return dateTicks(domain, count);
  if (type === 'day') {
    const days = ticks(...domain, Math.max(count, 4.5)).filter(Number.isInteger);
    return days.map((value, i) => ({ value, label: i === 0 ? `Day ${value}` : String(value) }));
  }
  const values = type === 'log' ? logTicks(domain, count) : ticks(...domain, count);
  const { marked } = axis;
  const crowds = (value: number): boolean =>
    marked !== undefined &&
    type !== 'log' &&
    Math.abs(value - marked) < (domain[1] - domain[0]) / (3 * count);
  const shown = marked !== undefined && marked >= domain[0] && marked <= domain[1] ? [marked] : [];
  return [...new Set([...shown, ...values.filter((value) => !crowds(value))])].map((value) => ({
    value,
    label: format(value),
  }));
}

function logTicks([low, high]: Domain, count: number): number[] {
  const decades = Math.log10(high / low);
  if (decades < 0.8) return ticks(low, high, count);
  const multiples = decades * 3 <= count + 3 ? [1, 2, 5] : [1];
  const stride = Math.max(1, Math.round(decades / (count + 1)));
  return range(Math.floor(Math.log10(low)), Math.log10(high) + 1, stride)
    .flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)))
    .filter((value) => value >= low && value <= high);
}

function dateTicks([first, last]: Domain, count: number): Tick[] {
  const gap = (last - first) / count;
  const year = (day: Day): string => String(yearOf(day));
  const starts = (monthsApart: number): Day[] =>
    range(monthOf(first), monthOf(last) + 1)
      .filter((month) => month % monthsApart === 0)
      .map(startOfMonth)
      .filter((day) => day >= first && day < last);
  if (gap > 200) {
    return starts(12 * Math.ceil(gap / 400)).map((value) => ({ value, label: year(value) }));
  }
  const monthly = gap > 16;
  const days = monthly
    ? starts([1, 2, 3].find((months) => months * 36 >= gap) ?? 6)
    : everyFewDays(first, last, [1, 2, 7].find((step) => step >= gap) ?? 14);
  return days.map((value, i) => ({
    value,
    label: monthly ? formatMonth(value) : formatShortDay(value, true),
    below: i === 0 || year(value) !== year(days[i - 1]) ? year(value) : undefined,
  }));
}

/** Weekly ticks fall on Mondays. */
function everyFewDays(first: Day, last: Day, step: number): Day[] {
  const start = Math.ceil(first);
  return range(step < 7 ? start : start + ((8 - weekday(start)) % 7), Math.floor(last) + 1, step);
}
