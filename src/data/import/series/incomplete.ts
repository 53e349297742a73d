// The periods of a table of counts that are not whole: the file says so, or some who report are missing from them.
import { median, min, range } from 'd3-array';
import type { Kind, Revisions } from '../../measures';
import { LATE_DAYS } from '../../sum-series';
import { fold, isYes } from '../cells/text';
import { counted, quoted, ReadError } from '../decisions';
import { extraReader } from '../table/amounts';
import type { Column } from '../table/column';
import type { Rows } from '../table/factor';
import { Meaning } from '../table/meaning';
import { countsReporters, namesDenominator, namesFreeBeds } from '../table/measures';
import { latestOf } from '../table/row-days';
import { isPartOfWhole, MAX_LEVELS } from '../table/strata-columns';
import type { Table } from '../table/table';
import {
  COVERAGE,
  leastCoverage,
  namesCompleteness,
  shortAtEnd,
  shortCoverage,
  shortOfTests,
} from './coverage';
import { partialStocks } from './partial-stocks';
import type { Plan } from './plan';
import { type Cells, type Frame, inRow, type Tally, tally } from './tally';

const FLAG_NAME = /delay|provisional|preliminary|incomplete|partial|vorlaufig|provisoire|provisorio/;
const COMPLETE_NAME = /^(is.?|data.?)?complete\W?$/;
const SAYS_INCOMPLETE =
  /\b(incomplete?|incompleto|partial|incompleta|parcial|parziale|partiel(le)?|unvollstandig|onvolledig|ofullstandig|in progress)\b/;

function marksIn(column: Column): (label: string) => boolean {
  if (COMPLETE_NAME.test(fold(column.name))) return (label) => label !== '' && !isYes(label);
  return (label) => SAYS_INCOMPLETE.test(fold(label)) || isYes(label);
}

function mayFlag(column: Column): boolean {
  const { name, variety, kind } = column;
  if (variety <= 2 && (FLAG_NAME.test(fold(name)) || COMPLETE_NAME.test(fold(name)))) return true;
  // "Partial" is also a vaccination status.
  return (
    kind === 'text' &&
    variety <= 5 &&
    !isPartOfWhole(column) &&
    column.factor.labels.some((label) => SAYS_INCOMPLETE.test(fold(label)))
  );
}

function periodsOf(rows: Rows, plan: Plan, { starts, lengths, step }: Frame): number[][] {
  const marked = lengths.map(() => new Set<number>());
  for (const row of rows) {
    const region = plan.rowRegions[row];
    marked[region].add((plan.rowDays[row] - starts[region]) / step);
  }
  return marked.map((own) => [...own].sort((a, b) => a - b));
}

/** The periods that a column such as `in_reporting_delay_period` marks, by region. Undefined without such a column. */
function flaggedPeriods(table: Table, plan: Plan, rows: Rows, frame: Frame): number[][] | undefined {
  const { decisions } = table;
  const isGuess = decisions.options['incomplete-column'] === undefined;
  const guess = plan.layout === 'long' ? plan.free.filter(mayFlag).slice(0, 1) : [];
  if (plan.layout !== 'long' || (guess.length === 0 && isGuess)) return undefined;
  const [column] = table.choose('incomplete-column', guess, 'Nothing');
  if (!column) return undefined;
  const marks = column.factor.labels.map(marksIn(column));
  const flagged = periodsOf(
    rows.filter((row) => marks[column.factor.codes[row]]),
    plan,
    frame,
  );
  // A flag on so many days says that figures may be revised, and not that they are incomplete.
  if (!isGuess || flagged.every(({ length }) => length * frame.step <= LATE_DAYS)) return flagged;
  decisions.note(
    `${quoted(column.name)} marks too many dates to leave them all out, so none is.`,
    'incomplete-column',
  );
  return [];
}

/** The latest rows that have a word such as "partial" after their date, or an asterisk that a footnote explains so. */
function footnotedPeriods(table: Table, plan: Plan, rows: Rows, frame: Frame): number[][] {
  const { grid } = table;
  const says = grid.entries.map(
    (cell) => typeof cell === 'string' && cell.length > 12 && SAYS_INCOMPLETE.test(fold(cell)),
  );
  if (plan.layout === 'wide-by-date' || !says.includes(true)) return [];
  const hasFootnote = grid.entries.some((cell, i) => says[i] && String(cell).startsWith('*'));
  const isMarked = (cell: string): boolean =>
    (hasFootnote && /\d ?\*$/.test(cell)) || SAYS_INCOMPLETE.test(/\d \((.*)\)$/.exec(fold(cell))?.[1] ?? '');
  const last = latestOf(rows, plan.rowDays);
  const marked = rows.filter(
    (row) => plan.rowDays[row] > last - LATE_DAYS && grid.row(row).map(String).some(isMarked),
  );
  if (marked.length === 0) return [];
  table.decisions.note(
    `${counted(marked.length, 'row')} that the file calls incomplete will not be modelled.`,
  );
  const periods = periodsOf(marked, plan, frame);
  return plan.layout === 'long' ? periods : periods.map(() => periods[0]);
}

/** For a later export of the latest weeks alone, which cannot show how many rows are usual. */
function recordParts({ decisions }: Table, tallies: Tally[]): void {
  const usual = min(tallies, ({ parts }) => median(parts.subarray(-COVERAGE.periods).filter(Boolean))) ?? 0;
  // The groups may since have been divided more finely.
  if (usual > Number(decisions.options.parts))
    decisions.options = { ...decisions.options, parts: String(Math.floor(usual)) };
  if (usual >= 2 || decisions.options.parts) decisions.settle('parts', String(Math.floor(usual)));
}

function shortOfParts({ decisions }: Table, tallies: Tally[]): number[][] {
  const given = decisions.settle('parts', '');
  if (!/^\d+$/.test(given)) throw new ReadError(`${quoted(given)} is not a number of rows.`, 'parts');
  const short = tallies.map(({ parts }) =>
    range(parts.length).filter((i) => parts[i] > 0 && parts[i] < COVERAGE.share * Number(given)),
  );
  if (short.some(({ length }) => length > 0))
    decisions.note(
      `Some counts lack some of their usual ${given} rows, so they are marked as incomplete.`,
      'parts',
    );
  return short;
}

/** What says how many took part. */
interface Coverage {
  name: string;
  cells: Cells;
  least?: number;
}

/** A column such as "hospitals reporting", or the rows of a label such as "reporting rate". */
function coverageOf(table: Table, plan: Plan, cells: Cells, step: number): Coverage | undefined {
  const beside =
    plan.layout === 'long'
      ? plan.free.filter(({ index }) => !cells.columns.some((own) => own.index === index))
      : [];
  const counts = plan.free.find((each) => plan.layout === 'long' && !beside.includes(each));
  const leastOf = (each: Column): number | undefined => leastCoverage(each, counts?.numbers, step);
  const column = beside.find(countsReporters) ?? beside.find(leastOf);
  if (column) {
    const read = extraReader(table, column.sample);
    return { name: column.name, cells: { ...cells, columns: inRow([column]), read }, least: leastOf(column) };
  }
  for (const { kind, variety, factor } of plan.free) {
    if (kind !== 'text' || variety > MAX_LEVELS) continue;
    const code = factor.labels.findIndex((label) => namesCompleteness(new Meaning(label)));
    if (code < 0 || cells.rows.some((row) => factor.codes[row] === code)) continue;
    const rows = plan.rows.filter((row) => factor.codes[row] === code);
    return {
      name: factor.labels[code],
      cells: { ...cells, rows, read: extraReader(table, counts?.sample ?? []) },
    };
  }
  return undefined;
}

/** Where rows are added up, or the table says how many took part. */
function underReportedPeriods(
  table: Table,
  plan: Plan,
  cells: Cells,
  frame: Frame,
  tallies: Tally[],
  rowsMayBeAbsent: boolean,
): number[][] {
  const given = coverageOf(table, plan, cells, frame.step);
  if (!given) {
    if (rowsMayBeAbsent) return [];
    recordParts(table, tallies);
    const isBrief = tallies.every(({ parts }) => parts.length <= COVERAGE.periods);
    if (isBrief && table.decisions.options.parts) return shortOfParts(table, tallies);
  }
  const coverage = given
    ? tally(given.cells, frame).map(({ sums }) => sums)
    : tallies.map(({ parts }) => parts);
  const short = tallies.map(({ sums }, i) => shortAtEnd(coverage[i], sums, frame.step, given?.least));
  if (short.some(({ length }) => length > 0)) {
    const cause = given ? `${quoted(given.name)} is unusually low` : 'Some of the usual rows are missing';
    table.decisions.note(shortCoverage(cause));
  }
  return short;
}

function thinShares(table: Table, plan: Plan, cells: Cells, frame: Frame): number[][] {
  const column =
    plan.layout === 'long' &&
    plan.free.find(({ kind, meaning }) => kind === 'number' && namesDenominator(meaning));
  if (!column) return [];
  const tests = tally({ ...cells, columns: inRow([column]), read: extraReader(table, column.sample) }, frame);
  const short = tally(cells, frame).map(({ sums }, i) => shortOfTests(tests[i].sums, sums, frame.step));
  if (short.some(({ length }) => length > 0))
    table.decisions.note(
      `${quoted(column.name)} is very low on the latest dates, so those shares are marked as incomplete.`,
    );
  return short;
}

/** A week that was not over when its last version came out. */
function unfinishedWeeks(table: Table, { starts, lengths }: Frame, versions: Revisions[]): number[][] {
  const unfinished = versions.map(({ published, through = published.at(-1) ?? Infinity }, region) => {
    const last = lengths[region] - 1;
    return through < starts[region] + 7 * last ? [last] : [];
  });
  if (unfinished.some(({ length }) => length > 0))
    table.decisions.note(
      'The last week was not over when it was last reported, so it is marked as incomplete.',
    );
  return unfinished;
}

export interface Incomplete {
  /** For each sign that periods are incomplete, their indices by region. */
  incomplete: number[][][];
  /** The publisher flags the periods that are still filling in. */
  flagsDelay?: boolean;
}

/** `sums` are given for new counts, which fall with each who fails to report. */
export function incompletePeriods(
  table: Table,
  plan: Plan,
  cells: Cells,
  frame: Frame,
  {
    kind,
    meaning,
    values,
    revisions,
  }: { kind: Kind; meaning: Meaning; values: Float64Array[]; revisions?: Revisions[] },
  sums?: { tallies: Tally[]; rowsMayBeAbsent: boolean },
): Incomplete {
  const flagged = flaggedPeriods(table, plan, cells.rows, frame);
  return {
    flagsDelay: flagged !== undefined,
    incomplete: [
      flagged ?? [],
      footnotedPeriods(table, plan, cells.rows, frame),
      sums ? underReportedPeriods(table, plan, cells, frame, sums.tallies, sums.rowsMayBeAbsent) : [],
      kind === 'share' ? thinShares(table, plan, cells, frame) : [],
      kind === 'stock' && frame.step === 1 && !namesFreeBeds(meaning) ? partialStocks(table, values) : [],
      kind === 'count' && frame.step === 7 && revisions ? unfinishedWeeks(table, frame, revisions) : [],
    ],
  };
}
