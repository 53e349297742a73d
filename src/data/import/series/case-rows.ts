// The rows of a line list that are cases of one disease, each of them once.
import { intersection } from 'd3-array';
import { headsPeople } from '../../personal-headings';
import { isMissing, spaced } from '../cells/text';
import { counted, type Doubt, listed, quoted, ReadError } from '../decisions';
import { diseaseNamed, infectionsNamed } from '../diseases';
import { EVERY, NONE } from '../options';
import type { Column } from '../table/column';
import { groupBy, type Rows } from '../table/factor';
import { filtered, givenFilters, labelsIn, recordFilter } from '../table/filters';
import { MEDICAL_RECORD } from '../table/meaning';
import { placeRank } from '../table/place-rank';
import { UNASSIGNED } from '../table/places';
import {
  affirmsCase,
  flagsConfirmation,
  labelsOfDeleted,
  labelsOfNonCases,
  namesClass,
  namesCycles,
  namesFinding,
  namesResult,
  namesStatus,
} from '../table/results';
import { caseIdentifier } from '../table/row-kind';
import { settleDuplicates } from '../table/strata';
import { MAX_LEVELS } from '../table/strata-columns';
import { columnChoice, type Table } from '../table/table';
import { namesSpecimen, standingResults } from './lab-rows';
import type { Plan } from './plan';

const OFFERED_LEVELS = 12;

const givesVerdict = (column: Column): boolean => namesResult(column) || namesClass(column);

function mixesDiseases(column: Column, labels: string[]): boolean {
  const named = infectionsNamed(labels).length;
  const name = column.meaning.words.join(' ');
  const isNamedSo =
    /\b(disease|pathogen|organism)\b/.test(name) &&
    (named > 0 || !/\b(status|class\w*|severity|outcome|stage)\b/.test(name));
  // In a list of one disease's cases, a column such as "other infections" is mostly empty.
  const isFilled = !labels.some(isMissing);
  return (isNamedSo && labels.length > 1) || (named > 1 && (isFilled || column.meaning.only('indicator')));
}

/** Offers a filter on each column of categories, and insists on one where rows are of different diseases. */
function offerFilters(table: Table, rows: Rows, free: Column[]): void {
  const given = givenFilters(table);
  for (const column of free) {
    if (column.kind !== 'text' || column.variety < 2 || column.variety > MAX_LEVELS || given.has(column))
      continue;
    const labels = labelsIn(column, rows);
    const ask = `${quoted(column.name)} holds ${listed(labels.map(quoted))}. Which rows should be counted?`;
    if (mixesDiseases(column, labels)) recordFilter(table, column, rows, { ask });
    else if (column.variety <= OFFERED_LEVELS) recordFilter(table, column, rows, EVERY);
  }
}

/** A case's status overrules its tests, and a test for something else says nothing. So only a plain name is trusted. */
function guessCaseColumns(table: Table, marking: Column[]): Column[] | Doubt {
  if (marking.some((column) => givenFilters(table).has(column))) return [];
  // Beside an index case, contacts may be those who fell ill after it.
  const statuses = marking.filter(
    (column) => namesStatus(column) && !column.factor.labels.some((label) => /index|primary/i.test(label)),
  );
  if (statuses.length === 1) return statuses;
  const isPlain = marking.length === 1 && (namesResult(marking[0]) || namesCycles(marking[0]));
  if (isPlain && !table.columns.some(namesStatus)) return marking;
  const names = marking.map(({ name }) => name);
  const alike = names.filter((name) => diseaseNamed(name) === 'influenza');
  return {
    ask: `Not every row may be a case, going by ${listed(names.map(quoted))}. Which column decides?`,
    among: [
      ...marking.map(columnChoice),
      ...(alike.length > 1 ? [{ value: alike.join('+'), label: alike.join(' or ') }] : []),
      { value: NONE, label: 'None: every row is a case' },
    ],
  };
}

/** With several columns, a row is a case if any of them says so. */
function withoutNonCases(table: Table, rows: Rows, free: Column[]): Pick<CaseRows, 'rows' | 'marks'> {
  const isChosen = Boolean(table.decisions.options['case-column']);
  const nonCases = (column: Column): string[] => labelsOfNonCases(column, column.factor.labels, isChosen);
  // A verdict on a test overrules its cycles, and one target may fail where another does not, as the S gene has.
  const mayMark = (column: Column): boolean =>
    namesCycles(column)
      ? !free.some((other) => givesVerdict(other) || (other !== column && namesCycles(other))) &&
        !column.meaning.words.includes('s')
      : column.kind !== 'date' && column.variety <= (namesResult(column) ? MAX_LEVELS : OFFERED_LEVELS);
  const marking = free.filter((column) => mayMark(column) && nonCases(column).length > 0);
  if (marking.length === 0 && !isChosen) return { rows, marks: [] };
  const marks = table.choose('case-column', guessCaseColumns(table, marking), 'None: every row is a case');
  if (marks.length === 0) return { rows, marks };
  const tests = marks.map((column) => {
    const [{ codes, labels }, excluded] = [column.factor, nonCases(column)];
    const isCase = labels.map((label) => !excluded.includes(label));
    return (row: number): boolean => isCase[codes[row]];
  });
  const kept = rows.filter((row) => tests.some((isCase) => isCase(row)));
  const met = marks.flatMap((column) => [...intersection(nonCases(column), labelsIn(column, rows))]);
  const labels = [...new Set(met)].map((label) => (label ? quoted(label) : 'nothing'));
  if (kept.length < rows.length)
    table.decisions.note(
      `${counted(rows.length - kept.length, 'row')} with ${listed(labels, 'or')} in ${listed(marks.map(({ name }) => quoted(name)))} did not count as cases.`,
      'case-column',
    );
  return { rows: kept, marks };
}

function withoutDeleted(table: Table, rows: Rows, free: Column[]): Rows {
  const given = givenFilters(table);
  return free.reduce((left, column) => {
    const deleted = column.variety > OFFERED_LEVELS || given.has(column) ? [] : labelsOfDeleted(column);
    if (deleted.length === 0) return left;
    const { codes, labels } = column.factor;
    const kept = left.filter((row) => !deleted.includes(labels[codes[row]]));
    if (kept.length < left.length)
      table.decisions.note(
        `${counted(left.length - kept.length, 'row')} with ${listed(deleted.map(quoted), 'or')} in ${quoted(column.name)} did not count, as withdrawn records.`,
        'where',
      );
    return kept;
  }, rows);
}

/** No list of words is whole, and many registers have codes of their own. */
function noteUnknownLabels(table: Table, cases: Rows, free: Column[], marks: Column[]): void {
  if (marks.length > 1) return;
  const given = givenFilters(table);
  const classes = free.filter((column) => givesVerdict(column) || flagsConfirmation(column));
  for (const column of marks.length > 0 ? marks : classes) {
    if (given.has(column) || column.variety > OFFERED_LEVELS || namesCycles(column)) continue;
    const unknown = labelsIn(column, cases).filter((label) => !affirmsCase(label));
    if (unknown.length > 0)
      table.decisions.note(
        `Rows with ${listed(unknown.map(quoted), 'or')} in ${quoted(column.name)} counted as cases. Filter out any that are none.`,
        'where',
      );
  }
}

const NAMES_CAUSE =
  /^((primary|principal|main|admi\w+|discharge|final) )?(dx|diagnosis|icd ?(10|9)?)( code| 1)?$|\b(cause of death|underlying (cod|cause)|acme uc|loinc)\b|^(disease|pathogen|organism)( (code|cd|\d+))?$|^condition (code|cd)$/;

/** Such a list may be of one syndrome, or of everyone who came or died. */
function noteMixedCauses(table: Table, cases: Rows, free: Column[]): void {
  const given = givenFilters(table);
  const columns = free.filter(({ name }) => NAMES_CAUSE.test(spaced(name)));
  const mixed = columns.filter((column) => labelsIn(column, cases).length > 1);
  if (mixed.length > 0 && !columns.some((column) => given.has(column)))
    table.decisions.note(
      `Rows counted whatever they have in ${listed(
        mixed.map(({ name }) => quoted(name)),
        'or',
      )}. If only some are of the disease, filter them.`,
      'where',
    );
}

/** They may be negative tests, or cases that were found otherwise. */
function noteEmptyFindings(table: Table, cases: Rows, free: Column[]): void {
  const columns = free.some(givesVerdict) ? [] : free.filter(namesFinding);
  const empty = columns.reduce((rows, column) => {
    const { codes, labels } = column.factor;
    const none = new Set(labelsOfNonCases(column, labels, true));
    return rows.filter((row) => none.has(labels[codes[row]]));
  }, cases).length;
  if (empty > cases.length / 4 && empty < cases.length)
    table.decisions.noteGuess(
      'case-column',
      `${counted(empty, 'row')} with nothing in ${listed(
        columns.map(({ name }) => quoted(name)),
        'or',
      )} counted as cases. If they are negative tests, let that decide.`,
    );
}

function onceBy(table: Table, plan: Plan, rows: Rows, identifier: Column, guess?: 'sum'): Rows {
  const { codes, labels } = identifier.factor;
  const { places, rowRegions } = plan;
  const isUnplaced = (row: number): boolean => places[rowRegions[row]].name === UNASSIGNED;
  // A follow-up seldom repeats where the person lives.
  const homes = new Int32Array(labels.length).fill(-1);
  for (const row of rows) if (!isUnplaced(row)) homes[codes[row]] = rowRegions[row];
  const regionOf = (row: number): number =>
    isUnplaced(row) && homes[codes[row]] >= 0 ? homes[codes[row]] : rowRegions[row];
  const persons = groupBy(rows, table.grid.rowCount, (row) =>
    isMissing(labels[codes[row]]) ? -1 - row : codes[row] * places.length + regionOf(row),
  );
  return settleDuplicates(table, rows, persons, quoted(identifier.name), guess);
}

/** It may repeat over a few rows, but names no class. */
const isLabelOfRows = ({ kind, variety, sample }: Column): boolean =>
  kind !== 'date' && variety >= Math.max(OFFERED_LEVELS, sample.length / 8);

/** A laboratory may have a row for each gene or target. Its numbers may start again each day. */
function eachSpecimenOnce({ decisions }: Table, plan: Plan, rows: Rows): Rows {
  const column = plan.free.find((each) => namesSpecimen(each) && isLabelOfRows(each));
  if (!column || decisions.options.duplicates === 'sum') return rows;
  const { codes, labels } = column.factor;
  const seen = new Set<string>();
  const kept = rows.filter((row) => {
    const key = `${codes[row]} ${plan.rowDays[row]} ${plan.rowRegions[row]}`;
    return isMissing(labels[codes[row]]) || seen.size < seen.add(key).size;
  });
  if (kept.length === rows.length) return rows;
  decisions.settle('duplicates', 'first');
  decisions.note(
    `${counted(rows.length - kept.length, 'row')} repeated the ${quoted(column.name)} and date of another, and did not count again.`,
    'duplicates',
  );
  return kept;
}

/** A patient's number rightly recurs with each specimen or visit, so beside theirs it only gets a notice. */
function eachOnce(table: Table, plan: Plan, rows: Rows): Rows {
  const ofCase = caseIdentifier(
    plan.free.filter(({ meaning }) => meaning.words.join(' ') !== MEDICAL_RECORD),
  );
  const ofPatient = caseIdentifier(
    plan.free.filter(({ meaning }) => meaning.words.includes('patient') && meaning.has('code')),
  );
  const cases = ofCase ? onceBy(table, plan, rows, ofCase) : rows;
  const specimens = eachSpecimenOnce(table, plan, cases);
  const ofPerson = ofPatient ?? plan.free.find((column) => headsPeople(column.name) && isLabelOfRows(column));
  return ofPerson && ofPerson !== ofCase ? onceBy(table, plan, specimens, ofPerson, 'sum') : specimens;
}

export interface CaseRows {
  rows: Rows;
  /** The columns that say which rows are cases. */
  marks: Column[];
  /** The rows that show for how long the list was kept. */
  spanning: Rows;
}

export function caseRows(table: Table, plan: Plan): CaseRows {
  const wanted = filtered(table, plan.rows);
  offerFilters(table, wanted, plan.free);
  const standing = standingResults(table, withoutDeleted(table, wanted, plan.free), plan.free);
  const { rows, marks } = withoutNonCases(table, standing, plan.free);
  if (rows.length === 0) throw new ReadError('None of the rows is a case.', 'case-column');
  if (table.decisions.options['case-column'] !== NONE) noteUnknownLabels(table, rows, plan.free, marks);
  noteEmptyFindings(table, rows, plan.free);
  noteMixedCauses(table, rows, plan.free);
  // Rows of another disease, class or place show that the list went on. Those of another year would not.
  const runsAlongside = (column: Column): boolean =>
    namesStatus(column) ||
    namesResult(column) ||
    namesCycles(column) ||
    placeRank(column) >= 0 ||
    mixesDiseases(column, column.factor.labels);
  const spanning = [...givenFilters(table).keys()].every(runsAlongside) ? plan.rows : wanted;
  return { rows: eachOnce(table, plan, rows), marks, spanning };
}
