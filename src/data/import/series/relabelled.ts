// A register may rename the label that a filter asks for. The cases would then seem to end.
import { group, min, sort } from 'd3-array';
import { type Day, formatDay } from '../../days';
import { nameKey, spaced } from '../cells/text';
import { quoted } from '../decisions';
import { diseaseNamed } from '../diseases';
import type { Column } from '../table/column';
import { givenFilters, rowsWith } from '../table/filters';
import { placeRank } from '../table/place-rank';
import { deniesCase } from '../table/results';
import type { Table } from '../table/table';
import type { Plan } from './plan';

/** The new label has so many rows. So many days after its first, the chosen ones have all but ceased. */
const TAKEN_OVER = { rows: 5, days: 14, share: 0.25 };

/** One says all that the other does, and perhaps more. A year is no new name for the one before. */
function areKindred(label: string, chosen: string): boolean {
  const [fewer, more] = sort(
    [label, chosen].map((text) =>
      spaced(text)
        .split(' ')
        .map((word) => diseaseNamed(word) ?? word),
    ),
    ({ length }) => length,
  );
  return (
    fewer[0] !== '' &&
    fewer.every((word) => more.includes(word)) &&
    !/\d{4}/.test(label) &&
    !deniesCase(label)
  );
}

function takeOverIn(
  column: Column,
  chosen: string[],
  { rows, rowDays }: Plan,
): { label: string; from: Day } | undefined {
  const { codes, labels } = column.factor;
  const isKindred = labels.map((label) => chosen.some((value) => areKindred(label, value)));
  // The chosen labels are kin to themselves, and a list may have millions of rows.
  const keys = chosen.map(nameKey);
  if (!labels.some((label, code) => isKindred[code] && !keys.includes(nameKey(label)))) return undefined;
  const wanted = new Set(rowsWith(column, rows, chosen));
  const rivals = rows.filter((row) => isKindred[codes[row]] && !wanted.has(row));
  const wantedDays = Array.from(wanted, (row) => rowDays[row]);
  for (const [code, own] of group(rivals, (row) => codes[row])) {
    const days = sort(own.map((row) => rowDays[row]));
    const lately = Math.min(days[days.length >> 1], days[0] + TAKEN_OVER.days);
    const [ofRival, ofChosen] = [days, wantedDays].map((all) => all.filter((day) => day >= lately).length);
    const isNew = wantedDays.filter((day) => day < days[0]).length >= 2 * TAKEN_OVER.rows;
    if (isNew && ofRival >= TAKEN_OVER.rows && ofChosen < TAKEN_OVER.share * ofRival)
      return { label: labels[code], from: days[0] };
  }
  return undefined;
}

/** The day from which the counts lack the rows of such a label. */
export function relabelledFrom(table: Table, plan: Plan): Day | undefined {
  if (plan.layout !== 'long' && plan.layout !== 'line-list') return undefined;
  return min([...givenFilters(table)], ([column, chosen]) => {
    const found =
      column.kind === 'text' && placeRank(column) < 0 ? takeOverIn(column, chosen, plan) : undefined;
    if (found)
      table.decisions.note(
        `From ${formatDay(found.from, plan.dated)}, ${quoted(found.label)} seems to take the place of ${quoted(chosen[0])} in ${quoted(column.name)}. Its rows did not count, so the counts since are marked as incomplete. Filter on both, or give them one label.`,
        'where',
      );
    return found?.from;
  });
}
