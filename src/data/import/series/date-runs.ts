// Where most of a table's dates lie.
import type { Rows } from '../table/factor';
import type { Timeline } from '../table/row-days';

/** A date after a silence of so many days stands apart from the rest. */
export const LONG_GAP_DAYS = 180;
/** A week's end may lie so many days ahead. */
export const DAYS_AHEAD = 7;

/** The first and last of the run of days, with no gap of `gap` days in it, that holds the middle row. */
export function mainRun({ items, days }: Timeline, gap = LONG_GAP_DAYS): [number, number] {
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

export function outside({ items, days }: Timeline, [first, last]: number[]): Rows {
  return items.filter((row) => days[row] < first || days[row] > last);
}
