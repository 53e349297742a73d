// A register may rename the label that a filter asks for. The cases would then seem to end.
import { group, min, sort } from 'd3-array';
import { type Day, formatDay } from '../../days';
import { spaced } from '../cells/text';
import { quoted } from '../decisions';
import { diseaseNamed } from '../diseases';
import type { Column } from '../table/column';
import { givenFilters, rowsWith } from '../table/filters';
import { deniesCase } from '../table/results';
import type { Table } from '../table/table';
import type { Plan } from './plan';

/** In the later half of a new label's time, it has so many rows, and the chosen ones have so few beside it. */
const TAKEN_OVER = { rows: 5, share: 0.25 };

/** One year follows another without being a new name for it. */
function areKindred(label: string, chosen: string): boolean {
  const [words, others] = [label, chosen].map((text) => spaced(text).split(' '));
  const isAlike =
    words.some((word) => word.length > 3 && others.includes(word)) ||
    (diseaseNamed(label) !== undefined && diseaseNamed(label) === diseaseNamed(chosen));
  return isAlike && !/\d{4}/.test(label) && !deniesCase(label);
}

function takeOverIn(
  column: Column,
  chosen: string[],
  { rows, rowDays }: Plan,
): { label: string; from: Day } | undefined {
  const { codes, labels } = column.factor;
  const isKindred = labels.map((label) => chosen.some((value) => areKindred(label, value)));
  const wanted = new Set(rowsWith(column, rows, chosen));
  const rivals = rows.filter((row) => isKindred[codes[row]] && !wanted.has(row));
  const wantedDays = Array.from(wanted, (row) => rowDays[row]);
  for (const [code, own] of group(rivals, (row) => codes[row])) {
    const days = sort(own.map((row) => rowDays[row]));
    const lately = days[days.length >> 1];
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
    const found = column.kind === 'text' ? takeOverIn(column, chosen, plan) : undefined;
    if (found)
      table.decisions.note(
        `From ${formatDay(found.from, plan.dated)}, ${quoted(found.label)} seems to take the place of ${quoted(chosen[0])} in ${quoted(column.name)}. Its rows did not count, so the counts since are marked as incomplete. Filter on both, or give them one label.`,
        'where',
      );
    return found?.from;
  });
}
