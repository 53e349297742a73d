// Dates far from all the rest, such as a date of birth or a wrong year.
import { max, min } from 'd3-array';
import { formatDay, today } from '../../days';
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

/** Asks about rows that are decades away, leaves out the odd one in the future, and points out those after a long silence. */
export function withoutStrays(table: Table, timeline: Timeline): Timeline {
  const near = mainRun(timeline, LONG_GAP.days);
  if (outside(timeline, near).length === 0) return withoutFuture(table, timeline);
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
