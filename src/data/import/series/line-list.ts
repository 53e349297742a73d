import { DEATHS } from '../../measures';
import { isYes } from '../cells/text';
import type { Rows } from '../table/factor';
import { Meaning } from '../table/meaning';
import { latestOf, rowTimeline } from '../table/row-days';
import type { Table } from '../table/table';
import { caseRows } from './case-rows';
import { importedColumn, importedMeasure } from './imported';
import { reportLogs, versionColumn } from './lateness';
import { namesEmergencies } from './noun';
import type { Plan } from './plan';
import type { Counted } from './read-counts';
import { categoriesOf, diseaseOfRows } from './subject';
import { type Cells, type Frame, frameOf, tally } from './tally';
import { undecidedPeriods } from './undecided';

/** From the first case to the last of the `spanning` rows. */
function frameOfList(cells: Cells, plan: Plan, spanning: Rows): Frame {
  const frame = frameOf(cells, plan.places.length, plan.step, true);
  const last = latestOf(spanning, plan.rowDays);
  const lengths = frame.lengths.map(
    (length, i) => length && Math.floor((last - frame.starts[i]) / frame.step) + 1,
  );
  return { ...frame, lengths };
}

/** A list that is dated by death, by admission or by an emergency visit counts those. */
function nounOf({ timing }: Plan): string {
  if (timing && namesEmergencies(timing)) return 'emergency visits';
  return (['deaths', 'admissions'] as const).find((noun) => timing?.has(noun)) ?? 'cases';
}

/** One row is one case, and a day without any is a day with none. */
export function countLineList(table: Table, plan: Plan): Counted {
  const { decisions } = table;
  const { rows, marks, spanning } = caseRows(table, plan);
  decisions.noteGuess('layout', 'Each row was counted as one case.');
  const cells: Cells = { ...plan, rows, columns: [{ index: 0, day: 0, region: 0 }], read: () => 1 };
  const ownFrame = frameOfList(cells, plan, spanning);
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
    const values = counts({ ...cells, rows: rows.filter((row) => hasDied.has(row)), rowDays });
    companions.push({ measure: DEATHS, values });
  }
  const imported = importedColumn(table, plan.free, ({ variety }) => variety <= 3);
  if (imported) {
    const { codes, labels } = imported.factor;
    const isImport = labels.map((label) => isYes(label) || new Meaning(label).only('imported', 'cases'));
    const values = counts({ ...cells, rows: rows.filter((row) => isImport[codes[row]]) });
    companions.push({ measure: importedMeasure(imported), values });
  }
  return {
    rows,
    frame,
    values: counts(cells),
    quantity: { kind: 'count' },
    companions,
    incomplete: [undecidedPeriods(table, plan, rows, marks, frame)],
    revisions: logs,
    fromCumulative: false,
    meaning: new Meaning(nounOf(plan)),
    labels: [],
    disease: diseaseOfRows(marks.map(({ name }) => name).join(' '), categoriesOf(table, plan.free, rows)),
    used: [],
    labelsUsed: [],
    ofCases: true,
  };
}
