// Dates far from all the rest, such as a date of birth or a wrong year.
import { formatDay } from '../../days';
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

/** Asks about rows that are decades away, and points out those after a long silence. */
export function withoutStrays(table: Table, timeline: Timeline): Timeline {
  const { days, dated, where } = timeline;
  const { decisions } = table;
  const outside = ({ items }: Timeline, [first, last]: number[]): Int32Array =>
    items.filter((row) => days[row] < first || days[row] > last);
  const describe = (rows: Int32Array, [first, last]: number[]): string =>
    `${where(rows[0])}: ${formatDay(days[rows[0]], dated)} is far from most dates, which run from ${formatDay(first, dated)} to ${formatDay(last, dated)}${rows.length > 1 ? `. So are the dates of ${counted(rows.length - 1, 'more row')}` : ''}.`;

  const near = mainRun(timeline, LONG_GAP.days);
  if (outside(timeline, near).length === 0) return timeline;
  const era = mainRun(timeline, DECADE);
  const strays = outside(timeline, era);
  let kept = timeline;
  if (strays.length > 0 && strays.length <= timeline.items.length / 4) {
    const ask = `${describe(strays, era)} Should such rows be left out?`;
    if (decisions.settle('stray-dates', { ask }) === 'keep') return timeline;
    table.noteLeftOut(strays, 'dated decades from the rest');
    kept = { ...timeline, items: timeline.items.filter((row) => days[row] >= era[0] && days[row] <= era[1]) };
  }
  const reach = LONG_GAP.timesSpan * (near[1] - near[0]);
  const far = outside(kept, [near[0] - reach, near[1] + reach]);
  if (far.length > 0) decisions.note(`${describe(far, near)} They were kept: check the year.`);
  return kept;
}
