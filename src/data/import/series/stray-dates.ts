// Dates far from all the rest, such as a date of birth or a wrong year.
import { max, min } from 'd3-array';
import { formatDay, today } from '../../days';
import { counted } from '../decisions';
import type { Timeline } from '../table/row-days';
import type { Table } from '../table/table';
import { DAYS_AHEAD, mainRun, outside } from './date-runs';

const DECADE = 3652;
/** A shorter silence is worth a word if it is also this many times the span of the main run of dates. */
const TIMES_SPAN = 3;

/** Rows in the future are slips if they are at most this share, and lie apart from the rest. */
const FUTURE_SHARE = 0.05;

/** One mistyped date would end the series with a long silence. */
function withoutFuture(table: Table, timeline: Timeline): Timeline {
  const { items, days, dated } = timeline;
  const limit = today() + DAYS_AHEAD;
  const future = items.filter((row) => days[row] > limit);
  if (!dated || future.length === 0 || future.length > FUTURE_SHARE * items.length) return timeline;
  const rest = items.filter((row) => days[row] <= limit);
  const gap = Number(min(future, (row) => days[row])) - Number(max(rest, (row) => days[row]));
  if (gap <= DAYS_AHEAD || table.decisions.settle('stray-dates', 'drop') === 'keep') return timeline;
  table.noteLeftOut(future, 'dated in the future');
  return { ...timeline, items: rest };
}

/** Asks about rows decades away, leaves out the odd one in the future, and points out the rest. */
export function withoutStrays(table: Table, timeline: Timeline): Timeline {
  const near = mainRun(timeline);
  if (outside(timeline, near).length === 0) return withoutFuture(table, timeline);
  const kept = withoutFuture(table, withoutOtherEras(table, timeline));
  const reach = TIMES_SPAN * (near[1] - near[0]);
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

function describe({ days, dated, where }: Timeline, rows: Int32Array, [first, last]: number[]): string {
  const more = rows.length > 1 ? `. So are the dates of ${counted(rows.length - 1, 'more row')}` : '';
  return `${where(rows[0])}: ${formatDay(days[rows[0]], dated)} is far from most dates, which run from ${formatDay(first, dated)} to ${formatDay(last, dated)}${more}.`;
}
