import { mode } from 'd3-array';
import type { Day } from '../../days';
import type { Disease } from '../../diseases';
import { addsUpOverPlaces, type Revisions } from '../../measures';
import { dayAt } from '../../series';
import { counted, quoted, ReadError } from '../decisions';
import { EVERY } from '../options';
import { countReader, extraReader } from '../table/amounts';
import type { Column } from '../table/column';
import { guessCountColumn, type Wanted } from '../table/count-column';
import type { Rows } from '../table/factor';
import { Meaning, namesIllPeople } from '../table/meaning';
import { isAmount, isPlain, measureOf, preferring } from '../table/measures';
import { isFewEach, listsCases } from '../table/persons';
import { rowTimeline } from '../table/row-days';
import { COUNTS_HAVE_NO_MEAN } from '../table/strata';
import type { Table } from '../table/table';
import { type Closed, closedWeekdays, coversDaysBefore, zeroWhenClosed } from './closed-days';
import { type Beside, type Modelled, readCompanions } from './companions';
import { doubtWholeWeeks } from './cut-weeks';
import { areSparse, withEmptyZeros } from './empty-cells';
import { type Incomplete, incompletePeriods } from './incomplete';
import { guessQuantity, namesStock, type Quantity, settleQuantity } from './kind';
import { listsAdditions, reportLogs } from './lateness';
import { mixedInTotals } from './mixed-counting';
import type { Plan } from './plan';
import { averaged } from './replicates';
import {
  type Counting,
  countingNamed,
  guessCounting,
  lacksOldYear,
  newFromTotals,
  type Shape,
  shapeAcrossRestarts,
  undoAllRestarts,
} from './running-totals';
import { refuseToSum, type SelectedRows, selectRows } from './select-rows';
import { categoriesOf, diseaseOfRows, headingOfLevels, labelsOfMeasure } from './subject';
import { type Suppressed, withSuppressed } from './suppressed';
import { type Cells, type Frame, frameOf, inRow, type Tally, tally, tallyVersions } from './tally';
import { withoutUnfilledTotals } from './unfilled-totals';

/** New counts per period, for each of the plan's places. */
export interface Counted extends Incomplete {
  /** The rows that the counts came from. */
  rows: Rows;
  frame: Frame;
  values: Float64Array[];
  quantity: Quantity;
  /** Deaths, recoveries and imported cases, counted like the values. */
  companions: Beside[];
  /** Another column's new counts, with the zeros that absent rows stand for. */
  withAbsentRows?(tallies: Tally[]): Float64Array[] | undefined;
  revisions?: Revisions[];
  /** The day on which each row was published, in a file with versions. */
  published?: Int32Array;
  fromCumulative: boolean;
  /** The last period in which most of the running totals started afresh. */
  restartedOn?: Day;
  suppressed?: Suppressed;
  /** Of the names and labels that say what is counted. */
  meaning: Meaning;
  /** Those of the labels on all of its rows that say what is measured. */
  labels: string[];
  disease?: Disease;
  used: Column[];
  /** Those of an indicator column whose rows gave the companions. */
  labelsUsed: string[];
  /** The rows are cases, so nothing but counts may be taken from them. */
  ofCases: boolean;
}

function noteOddities(
  table: Table,
  tallies: Tally[],
  counts: Float64Array[],
  zeroFilled: boolean,
  step: number,
  { kind }: Quantity,
  coversGaps: boolean,
): void {
  let [absent, fractional, negative] = [0, 0, 0];
  tallies.forEach(({ parts }, region) => {
    const values = counts[region];
    for (let i = 0; i < values.length; i++) {
      if (parts[i] === 0 && (zeroFilled || values[i] !== 0)) absent++;
      if (values[i] < 0) negative++;
      if (Math.abs(values[i] - Math.round(values[i])) > 1e-9) fractional++;
    }
  });
  const { decisions } = table;
  if (absent > 0) {
    const periods = counted(absent, step === 1 ? 'day' : 'week');
    decisions.noteGuess(
      'absent-dates',
      `${periods} without a row taken as ${zeroFilled ? `zero, since ${coversGaps ? 'the next report covers them' : 'the file lists no zeros'}` : 'missing, not as zero'}.`,
    );
  }
  if (negative > 0)
    decisions.note(`${counted(negative, 'negative count')} kept as corrections to earlier reports.`);
  if (fractional > 0 && kind === 'count')
    decisions.note(
      `${counted(fractional, 'count')} with a fraction. Say so if they are rates or averages.`,
      'kind',
    );
}

function countColumns(table: Table, plan: Plan, amounts: Column[], wanted: Wanted): Column[] {
  if (plan.layout !== 'long') return [];
  const mayCount = plan.listsPersons
    ? preferring(
        amounts,
        (column) =>
          namesIllPeople(column.meaning) || (isFewEach(column) && measureOf(column.meaning) !== undefined),
      )
    : amounts;
  const isGiven = table.decisions.options['count-column'];
  return table.choose('count-column', isGiven ? [] : guessCountColumn(table, mayCount, wanted));
}

/** The grid of periods, and what a column of report dates says about each count's past. */
function settleTiming(table: Table, plan: Plan, selected: SelectedRows, cells: Cells, ofCases: boolean) {
  const { decisions } = table;
  const { version, datesAndPlaces, omitsZeros } = selected;
  const versions = version && rowTimeline(table, [version], !ofCases).days;
  const adds =
    versions &&
    decisions.settle(
      'version-counts',
      ofCases || (!version.meaning.has('version') && listsAdditions(cells, datesAndPlaces, versions))
        ? 'added'
        : 'total',
    ) === 'added';
  const zeroFilled = (decisions.options['absent-dates'] ?? (omitsZeros || adds ? 'zero' : '')) === 'zero';
  const frame = frameOf(cells, plan.places.length, plan.step, zeroFilled);
  const added = adds ? reportLogs(table, version, cells, frame) : undefined;
  return {
    frame: added?.frame ?? frame,
    additions: added?.logs,
    published: adds ? undefined : versions,
    zeroFilled,
  };
}

/** The weekdays to fill with zeros, of those that no longer have a count. */
function settleAbsent({ decisions }: Table, zeroFilled: boolean, closed: Closed): Closed {
  const guess = zeroFilled ? 'zero' : closed.size > 0 ? 'closed' : 'missing';
  if (decisions.settle('absent-dates', guess) !== 'closed' || closed.size === 0) return new Map();
  decisions.noteGuess(
    'absent-dates',
    `Counts come on only ${counted(7 - closed.size, 'day')} of the week, so the others were taken as zero.`,
  );
  return closed;
}

/** New counts or running totals, with a notice wherever the column's name alone does not say. */
function settleCounting(
  { decisions }: Table,
  column: Column | undefined,
  meaning: Meaning,
  shape: Shape,
  isLevel: boolean,
): Counting {
  const subject = column ? `The counts in ${quoted(column.name)}` : 'The counts';
  const counting = decisions.settle(
    'counts',
    isLevel ? 'new' : guessCounting(subject, meaning, shape),
  ) as Counting;
  if (counting === 'cumulative')
    decisions.noteGuess('counts', `${subject} were read as running totals, and turned into new counts.`);
  if (counting === 'cumulative' || isLevel) return counting;
  if (
    column?.isNamed &&
    !isPlain(column) &&
    !decisions.notices.some(({ option }) => option === 'count-column')
  )
    decisions.noteGuess('count-column', `${subject} were read as new counts.`);
  if (shape.verdict === 'cumulative')
    decisions.noteGuess(
      'counts',
      `${subject} look like running totals, but were read as new, as their name says.`,
    );
  return counting;
}

/** The counts of a long or wide table. */
export function readCounts(table: Table, plan: Plan, wanted: Wanted): Counted {
  const { decisions } = table;
  const isLong = plan.layout === 'long';
  const amounts = plan.free.filter(isAmount);
  const main = countColumns(table, plan, amounts, wanted);
  const columns = isLong ? inRow(main) : plan.columns;
  const selected = selectRows(table, plan, columns, main, wanted);
  const { indicator } = selected;
  const cellsOf = (rows: Rows, of: Cells['columns']): Cells => {
    const indices = of.map(({ index }) => index);
    const read =
      wanted === 'signals' ? extraReader(table, main[0]?.sample ?? []) : countReader(table, rows, indices);
    return { ...plan, rows, columns: of, read };
  };
  const written = cellsOf(selected.labelled(indicator?.counts ?? [EVERY]), columns);
  const countAt = (row: number): number => main.reduce((sum, { index }) => sum + written.read(row, index), 0);
  const isStock = decisions.options.kind === 'stock' || main.some(({ meaning }) => namesStock(meaning));
  const spare = amounts.filter((column) => !main.includes(column));
  const given =
    main.length === 1 && wanted !== 'signals'
      ? withoutUnfilledTotals(table, written, main[0], spare)
      : written;
  const cells = wanted === 'signals' ? written : withEmptyZeros(table, plan, given, isStock);
  const details = plan.free.filter((column) => !main.includes(column));
  const ofCases = isLong && (plan.listsPersons || listsCases(details, cells.rows, countAt));
  if (ofCases && amounts.length > main.length)
    decisions.note('Each row stands for a case or a few, so only their counts were kept.');

  const coversGaps = isLong && coversDaysBefore(table, plan, main);
  const omitsZeros = coversGaps || selected.omitsZeros || (cells !== given && areSparse(written));
  const { frame, additions, published, zeroFilled } = settleTiming(
    table,
    plan,
    { ...selected, omitsZeros },
    cells,
    ofCases,
  );
  const withLogs = (of: Cells): { tallies: Tally[]; logs?: Revisions[]; suppressed?: Suppressed } => {
    if (selected.averaged) return { tallies: averaged(of, frame, published) };
    return published
      ? tallyVersions(of, frame, published)
      : withSuppressed(table, of, frame, tally(of, frame));
  };

  const categories = categoriesOf(table, details, cells.rows);
  const labels = labelsOfMeasure(table, categories);
  const saysWhat = main.some((column) => (measureOf(column.meaning) ?? 'count') !== 'count');
  const words = [
    ...main.map((column) => column.subject),
    ...(indicator?.counts ?? []),
    ...(saysWhat ? [] : labels),
    ...(saysWhat || indicator || labels.length > 0 ? [] : headingOfLevels(table)),
  ];
  const name = plan.subject ?? [...new Set(words)].join(' ');
  const meaning = new Meaning(name);
  const { tallies, logs, suppressed } = withLogs(cells);
  const shape = shapeAcrossRestarts(tallies, frame, meaning);
  const guessed = guessQuantity(table, name, meaning, tallies, plan.step);
  const quantity = wanted === 'cases' ? settleQuantity(table, name, guessed, tallies) : guessed;
  const addsUp = addsUpOverPlaces({ name, ...quantity });
  if (main.length > 1 && !addsUp && !decisions.options['count-column'])
    throw new ReadError(
      `A ${quantity.kind} cannot be added up over columns. Choose one of them.`,
      'count-column',
    );
  if (selected.averaged && addsUp) throw new ReadError(COUNTS_HAVE_NO_MEAN, 'duplicates');
  if (selected.summed && wanted === 'cases' && !addsUp) refuseToSum(table, quantity);
  const isLevel = wanted === 'signals' || (wanted === 'cases' && quantity.kind !== 'count');
  // A season's rate per 100,000 may be a running total too.
  const isRunningRate =
    quantity.kind === 'rate' && countingNamed(meaning) === 'cumulative' && wanted === 'cases';
  const counting = settleCounting(table, main[0], meaning, shape, isLevel && !isRunningRate);
  const fromCumulative = counting === 'cumulative';
  const closed = settleAbsent(
    table,
    zeroFilled,
    isLevel || fromCumulative ? new Map() : closedWeekdays(tallies, frame),
  );
  const gridOf = (region: number): { start: Day; step: number } => ({
    start: frame.starts[region],
    step: frame.step,
  });
  let restarts: number[][] = [];
  const perPeriod = (of: Tally[], reading: string): Float64Array[] => {
    if (reading !== 'cumulative')
      return of.map(({ sums, parts }, region) =>
        zeroFilled
          ? sums.map((sum, i) => (parts[i] === 0 ? 0 : sum))
          : zeroWhenClosed(sums, frame.starts[region], closed),
      );
    const found = undoAllRestarts(of, frame, meaning);
    if (found.some(({ length }) => length > 0))
      decisions.note('A running total that starts afresh, as at New Year, was carried on.', 'counts');
    if (of === tallies) restarts = found;
    return of.map(newFromTotals);
  };
  const values = perPeriod(tallies, counting);
  const cutWeeks = restarts.map((own, region) =>
    own.filter((i) => lacksOldYear(values[region], i, gridOf(region))),
  );
  const restartDays = restarts.flatMap((own, region) => own.slice(-1).map((i) => dayAt(gridOf(region), i)));
  if (!isLevel) doubtWholeWeeks(values, frame, decisions);
  if (wanted !== 'signals') noteOddities(table, tallies, values, zeroFilled, plan.step, quantity, coversGaps);
  if (logs && fromCumulative)
    decisions.note('Only the latest version of each running total was kept.', 'version-column');

  const modelled: Modelled = {
    ...{ plan, selected, cells, meaning, ofCases, isLevel, counting, shape, countAt, perPeriod },
    spare,
    tallied: (rows, of) => withLogs(withEmptyZeros(table, plan, cellsOf(rows, of))),
  };
  const companions = wanted === 'cases' ? readCompanions(table, modelled) : [];
  const sums = addsUp && !fromCumulative ? { tallies, rowsMayBeAbsent: zeroFilled || ofCases } : undefined;
  const revisions = fromCumulative ? undefined : (additions ?? logs);
  const read = { kind: quantity.kind, meaning, values, revisions };
  const { incomplete, flagsDelay } = incompletePeriods(table, plan, cells, frame, read, sums);
  return {
    ...{ frame, values, quantity, published, fromCumulative, meaning, ofCases },
    restartedOn: restartDays.length > 0 ? mode(restartDays) : undefined,
    suppressed: quantity.kind === 'count' && !fromCumulative && wanted === 'cases' ? suppressed : undefined,
    labels,
    disease: diseaseOfRows(name, categories),
    rows: cells.rows,
    companions,
    // A day without a case still had its tests.
    withAbsentRows: (of) =>
      !zeroFilled || of.some(({ sums }) => sums.includes(0) || sums.includes(1))
        ? perPeriod(of, 'new')
        : undefined,
    flagsDelay,
    incomplete: [
      ...incomplete,
      cutWeeks,
      isLevel || fromCumulative || countingNamed(meaning)
        ? []
        : mixedInTotals(values, frame, plan.dated, decisions),
    ],
    revisions,
    used: [...main, ...companions.flatMap((companion) => companion.columns)],
    labelsUsed: [indicator?.deaths ?? [], indicator?.recovered ?? []].flat(),
  };
}
