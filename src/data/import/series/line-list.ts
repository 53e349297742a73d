import { DEATHS } from '../../measures';
import { fold, isMissing, isYes } from '../cells/text';
import { listed, quoted } from '../decisions';
import { EVERY } from '../options';
import type { Column } from '../table/column';
import { groupBy, type Rows } from '../table/factor';
import { filtered, givenFilters, labelsIn, recordFilter } from '../table/filters';
import { caseIdentifier } from '../table/layout';
import { Meaning } from '../table/meaning';
import { rowTimeline } from '../table/row-days';
import { settleDuplicates } from '../table/strata';
import type { Table } from '../table/table';
import { importedColumn, importedMeasure } from './imported';
import { reportLogs, versionColumn } from './lateness';
import type { Plan } from './plan';
import type { Counted } from './read-counts';
import { type Cells, frameOf, tally } from './tally';

const NOT_A_CASE =
  /^(not[ _-]a[ _-]case|non[ -]?case|negative?|negatif|negativo|discarded|ruled out|descartado|excluded)$/;
const OFFERED_LEVELS = 12;

/** Offers a filter on each column of categories, and insists on one where rows are of different things. */
function offerFilters(table: Table, rows: Rows, free: Column[]): void {
  const given = givenFilters(table);
  for (const column of free) {
    if (column.kind !== 'text' || column.variety > OFFERED_LEVELS || column.variety < 2 || given.has(column))
      continue;
    const labels = labelsIn(column, rows);
    const isMixed =
      labels.some((label) => NOT_A_CASE.test(fold(label))) ||
      column.meaning.words.some((word) => /^(disease|pathogen)$/.test(word));
    const ask = `${quoted(column.name)} holds ${listed(labels.map(quoted))}. Which rows should be counted?`;
    recordFilter(table, column, rows, isMixed ? { ask } : EVERY);
  }
}

/** One row is one case, and a day without any is a day with none. */
export function countLineList(table: Table, plan: Plan): Counted {
  const { grid, decisions } = table;
  let rows = filtered(table, plan.rows);
  offerFilters(table, rows, plan.free);
  const identifier = caseIdentifier(plan.free);
  if (identifier) {
    const { codes, labels } = identifier.factor;
    const persons = groupBy(rows, grid.rowCount, (row) =>
      isMissing(labels[codes[row]]) ? -1 - row : codes[row] * plan.places.length + plan.rowRegions[row],
    );
    rows = settleDuplicates(table, rows, persons, quoted(identifier.name));
  }
  decisions.noteGuess('layout', 'Each row was counted as one case.');
  const cells: Cells = { ...plan, rows, columns: [{ index: 0, day: 0, region: 0 }], read: () => 1 };
  const ownFrame = frameOf(cells, plan.places.length, plan.step, true);
  const version = versionColumn(table, plan);
  const { frame, logs } = version
    ? reportLogs(table, version, cells, ownFrame)
    : { frame: ownFrame, logs: undefined };
  const counts = (of: Cells): Float64Array[] =>
    tally(of, frame).map(({ sums }) => sums.map((sum) => sum || 0));

  const guess = plan.free.filter(({ kind, meaning }) => kind === 'date' && meaning.has('deaths')).slice(0, 1);
  const [died] = table.choose('deaths-column', guess, 'None');
  const companions: Counted['companions'] = [];
  if (died) {
    const { items, days } = rowTimeline(table, [died], false);
    const hasDied = new Set(items);
    const { starts, step } = frame;
    const rowDays = days.map((day, row) => {
      const start = starts[plan.rowRegions[row]];
      return start + step * Math.ceil((day - start) / step);
    });
    companions.push([DEATHS, counts({ ...cells, rows: rows.filter((row) => hasDied.has(row)), rowDays })]);
  }
  const imported = importedColumn(table, plan.free, ({ variety }) => variety <= 3);
  if (imported) {
    const { codes, labels } = imported.factor;
    const marks = labels.map((label) => isYes(label) || new Meaning(label).only('imported', 'cases'));
    companions.push([
      importedMeasure(imported),
      counts({ ...cells, rows: rows.filter((row) => marks[codes[row]]) }),
    ]);
  }
  return {
    rows,
    frame,
    values: counts(cells),
    quantity: { kind: 'count' },
    companions,
    revisions: logs,
    fromCumulative: false,
    meaning: new Meaning('cases'),
    used: [],
    labelsUsed: [],
    ofCases: true,
  };
}
