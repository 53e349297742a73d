// Dates far from all the rest, such as a date of birth or a wrong year.
import { max, min, pairs, sum } from 'd3-array';
import { type Day, dayFromParts, dayToDate, formatDay, today } from '../../days';
import { counted } from '../decisions';
import type { Timeline } from '../table/row-days';
import type { Table } from '../table/table';

const DECADE = 3652;
/** A shorter silence is worth a word if it is also this many times the span of the main run of dates. */
const LONG_GAP = { days: 180, timesSpan: 3 };

/** The first and last of the run of days, with no gap of `gap` days in it, that holds the middle row. */
function mainRun({ items, days }: Timeline, gap: number): [number, number] {
  const uses = new Map<number, number>();
  for (const item of items) uses.set(days[item], (uses.get(days[item]) ?? 0) + 1);
  const sorted = [...uses.keys()].sort((a, b) => a - b);
  let seen = 0;
  let first = sorted.findIndex((day) => {
    seen += uses.get(day) as number;
    return seen > items.length / 2;
  });
  let last = first;
  while (sorted[first] - sorted[first - 1] < gap) first--;
  while (sorted[last + 1] - sorted[last] < gap) last++;
  return [sorted[first], sorted[last]];
}

/** A week's end may lie some days ahead. Rows beyond that are slips if they are this few, and as far from the rest. */
const FUTURE = { days: 7, share: 0.05 };

/** One mistyped date would end the series with a long silence. */
function withoutFuture(table: Table, timeline: Timeline): Timeline {
  const { items, days, dated } = timeline;
  const limit = today() + FUTURE.days;
  const future = items.filter((row) => days[row] > limit);
  if (!dated || future.length === 0 || future.length > FUTURE.share * items.length) return timeline;
  const rest = items.filter((row) => days[row] <= limit);
  const gap = Number(min(future, (row) => days[row])) - Number(max(rest, (row) => days[row]));
  if (gap <= FUTURE.days || table.decisions.settle('stray-dates', 'drop') === 'keep') return timeline;
  table.noteLeftOut(future, 'dated in the future');
  return { ...timeline, items: rest };
}

/** Once its year is mended, a date lies within so many days of a row beside it. */
const SLIP_DAYS = 15;

/** Early in a year, people still type the old one, and a spreadsheet gives the new one to dates without any. */
function meantDay(day: Day): Day | undefined {
  const date = dayToDate(day);
  const month = date.getUTCMonth() + 1;
  const limit = today() + FUTURE.days;
  const years = day > limit ? -1 : month <= 2 ? 1 : undefined;
  const meant = years && dayFromParts(date.getUTCFullYear() + years, month, date.getUTCDate());
  return meant && meant <= limit ? meant : undefined;
}

/** Changes nothing unless another year puts every stray date in line with those beside it. */
export function withYearsMended({ decisions }: Table, timeline: Timeline): Timeline {
  const { items, dated, where } = timeline;
  const near = mainRun(timeline, LONG_GAP.days);
  const strays = outside(timeline, near[0] > today() ? [Number.NEGATIVE_INFINITY, near[0] - 1] : near);
  if (!dated || strays.length === 0 || decisions.options['stray-dates'] === 'keep') return timeline;
  const [days, open] = [timeline.days.slice(), new Set(strays)];
  const mendAlong = (rows: Int32Array): void =>
    rows.forEach((row, i) => {
      const meant = open.has(row) && !open.has(rows[i - 1]) ? meantDay(days[row]) : undefined;
      if (meant === undefined || !(Math.abs(meant - days[rows[i - 1]]) <= SLIP_DAYS)) return;
      days[row] = meant;
      open.delete(row);
    });
  const ascends = sum(pairs(items, (a, b) => Math.sign(days[b] - days[a]))) >= 0;
  const inTime = ascends ? items : items.toReversed();
  mendAlong(inTime);
  // A past date that comes first is in its place: it is last winter's.
  if (strays.every((row) => timeline.days[row] > today())) mendAlong(inTime.toReversed());
  if (open.size > 0) return timeline;
  const [first] = strays;
  const more = strays.length > 1 ? `, and ${counted(strays.length - 1, 'more date')} likewise` : '';
  decisions.note(
    `${where(first)}: ${formatDay(timeline.days[first], true)} was read as ${formatDay(days[first], true)}, to fit those beside it${more}. Correct the year in the file.`,
  );
  return { ...timeline, days };
}

/** Mends slipped years, asks about rows decades away, leaves out the odd one in the future, and points out the rest. */
export function withoutStrays(table: Table, written: Timeline): Timeline {
  if (outside(written, mainRun(written, LONG_GAP.days)).length === 0) return withoutFuture(table, written);
  const timeline = withYearsMended(table, written);
  const near = mainRun(timeline, LONG_GAP.days);
  const kept = withoutFuture(table, withoutOtherEras(table, timeline));
  const reach = LONG_GAP.timesSpan * (near[1] - near[0]);
  const far = outside(kept, [near[0] - reach, near[1] + reach]);
  if (far.length > 0 && table.decisions.settled('stray-dates') !== 'keep')
    table.decisions.note(`${describe(kept, far, near)} They were kept: check the year.`);
  return kept;
}

function withoutOtherEras(table: Table, timeline: Timeline): Timeline {
  const era = mainRun(timeline, DECADE);
  const strays = outside(timeline, era);
  if (strays.length === 0 || strays.length > timeline.items.length / 4) return timeline;
  const ask = `${describe(timeline, strays, era)} Should such rows be left out?`;
  if (table.decisions.settle('stray-dates', { ask }) === 'keep') return timeline;
  table.noteLeftOut(strays, 'dated decades from the rest');
  const { items, days } = timeline;
  return { ...timeline, items: items.filter((row) => days[row] >= era[0] && days[row] <= era[1]) };
}

function outside({ items, days }: Timeline, [first, last]: number[]): Int32Array {
  return items.filter((row) => days[row] < first || days[row] > last);
}

function describe({ days, dated, where }: Timeline, rows: Int32Array, [first, last]: number[]): string {
  const more = rows.length > 1 ? `. So are the dates of ${counted(rows.length - 1, 'more row')}` : '';
  return `${where(rows[0])}: ${formatDay(days[rows[0]], dated)} is far from most dates, which run from ${formatDay(first, dated)} to ${formatDay(last, dated)}${more}.`;
}
