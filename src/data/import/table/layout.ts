import { isTotalLabel } from '../cells/text';
import { type Doubt, quoted } from '../decisions';
import { infectionsNamed } from '../diseases';
import { fixedChoices } from '../options';
import type { Column } from './column';
import { spoiltCount } from './count-column';
import { crossed, type Factor, type Rows, repeats } from './factor';
import { TIMES } from './meaning';
import { isAmount, isIdentifier, isPlain, measureOf } from './measures';
import { describesPersons, isFewEach, isNearlyUnique, listsPersons } from './persons';
import { placeRank } from './place-rank';
import { placedColumns } from './placed-columns';
import { ageRange, isPartOfWhole } from './strata-columns';
import type { Table } from './table';

export type Layout = 'long' | 'wide-by-date' | 'wide-by-region' | 'line-list';

const FEWEST_FOR_CONSTANT = 10;

/** In a table with a column for each region, those columns. */
export function regionColumns(free: Column[]): Column[] {
  return free.filter(
    (column) =>
      column.kind === 'number' &&
      !(column.index === 0 && isIdentifier(column)) &&
      !column.holdsSerials &&
      !(column.meaning.only(...TIMES, 'mmwr', 'iso', 'count') && column.name.length > 2),
  );
}

/** Numbers under names that say nothing about counting, one row for each date. */
function namesRegions(free: Column[], rows: Rows, days: Factor): boolean {
  const columns = regionColumns(free).filter(({ name }) => !isTotalLabel(name));
  // Two letters are a region's code, and "New York" is not a count of anything new.
  const understood = columns.filter(
    ({ meaning, name }) =>
      name.length > 2 &&
      ((meaning.recognised && meaning.unknown.length === 0) ||
        meaning.words.includes('count') ||
        ageRange(name) ||
        infectionsNamed([name]).length > 0 ||
        ![undefined, 'count'].includes(measureOf(meaning))),
  );
  const labelled = free.some(
    (column) => column.kind === 'text' && (placeRank(column) >= 0 || isPartOfWhole(column)),
  );
  // Places are all measured alike. A constant is a denominator or a threshold.
  const isUneven =
    free.some(
      ({ meaning, kind }) => kind === 'number' && meaning.only('count') && meaning.words[0].length > 2,
    ) ||
    columns.some(
      ({ variety, numbers }) => variety === 1 && numbers.length >= FEWEST_FOR_CONSTANT && numbers[0] > 5,
    );
  const isByDate = repeats(days, rows).length < rows.length / 5;
  return (
    columns.length > 1 &&
    columns.every(({ isNamed }) => isNamed) &&
    understood.length < columns.length / 4 &&
    isByDate &&
    !isUneven &&
    !(repeats(days, rows).length > 0 && describesPersons(free)) &&
    !labelled
  );
}

/** Each case has a label or number of its own. */
export function caseIdentifier(free: Column[]): Column | undefined {
  return free.find((column) => {
    const { meaning, variety, sample } = column;
    const isNamedSo =
      isIdentifier(column) ||
      meaning.has('person') ||
      (meaning.words.includes('case') && !meaning.words.includes('count'));
    // With a row for each symptom or test, a case's number repeats.
    const numbersCases =
      meaning.only('cases', 'person', 'code') && meaning.has('code') && meaning.words.length > 1;
    return (
      isNamedSo &&
      placeRank(column) < 0 &&
      column.kind !== 'date' &&
      sample.length > 2 &&
      variety >= (numbersCases ? 0.2 : 0.9) * sample.length
    );
  });
}

/** `free` are the columns other than the dates. */
export function settleLayout(table: Table, free: Column[], rows: Rows, days: Factor): Layout {
  const { decisions, origin } = table;
  // Seasons that were stacked hold counts.
  if (origin) return guessLayout(table, free, rows, days) === 'wide-by-region' ? 'wide-by-region' : 'long';
  return decisions.settle(
    'layout',
    decisions.options.layout ?? guessLayout(table, free, rows, days),
  ) as Layout;
}

function guessLayout(table: Table, free: Column[], rows: Rows, days: Factor): Layout | Doubt {
  if (table.decisions.options['count-column']) return 'long';
  const isPlaced = placedColumns(regionColumns(free), true).length > 0 && repeats(days, rows).length === 0;
  if (isPlaced || namesRegions(free, rows, days)) return 'wide-by-region';
  const repeatsWithin = (columns: Column[]): number =>
    repeats(
      columns.reduce((key, { factor }) => crossed(key, factor, rows), days),
      rows,
    ).length;
  // On one date, every place has a row of its own.
  const groupsRows = (column: Column): boolean =>
    days.count === 1 || column.kind === 'date' || !isNearlyUnique(column, rows);
  const repeated = repeatsWithin(free.filter((column) => placeRank(column) >= 0 && groupsRows(column))) > 0;
  const identifier = caseIdentifier(free);
  const isFlag = ({ numbers }: Column): boolean => numbers.every((value) => value === 0 || value === 1);
  const amounts = free.filter(
    (column) =>
      isAmount(column) && !(repeated && column === identifier) && measureOf(column.meaning) !== 'population',
  );
  const hasAges = free.some(
    ({ meaning, kind, variety, sample }) =>
      meaning.has('age') && kind === 'number' && variety > Math.min(20, sample.length / 2),
  );
  const isPersonal = hasAges || Boolean(identifier?.meaning.has('person', 'cases'));
  const isCount = (column: Column): boolean => {
    const measure = measureOf(column.meaning);
    // Among a person's details, "days in hospital" counts no admissions.
    if (measure === undefined || (isPersonal && repeated && !isPlain(column))) return false;
    return measure === 'cases' || measure === 'count' || !(isFlag(column) && (repeated || identifier));
  };
  const emptyCount = free.some(
    ({ kind, meaning }) => kind === 'empty' && meaning.only('cases', 'count', 'new', 'total', 'cumulative'),
  );
  // Among people's details, a number may be a test result, whatever its name.
  const ofPersons = listsPersons(free, rows, days);
  const counts = amounts.filter(isCount);
  const hasWeekly = !repeated && amounts.some(({ meaning }) => meaning.has('new'));
  if (
    ofPersons
      ? counts.some(isFewEach)
      : counts.length > 0 || hasWeekly || free.some(spoiltCount) || emptyCount
  )
    return 'long';
  const doubt = (ask: string, ...answers: Layout[]): Doubt => ({
    ask: `${ask} Is each row one case, or does a column hold the counts?`,
    among: answers.flatMap((answer) => fixedChoices('layout').filter(({ value }) => value === answer)),
  });
  if (ofPersons && counts.length > 0)
    return doubt(
      `The rows look like people, but ${quoted(counts[0].name)} is named like a count.`,
      'line-list',
      'long',
    );

  const unexplained = amounts.filter((column) => !isFlag(column));
  if (unexplained.length === 0 && (repeated || isPersonal || identifier?.isNamed)) return 'line-list';
  const mayCount = unexplained.some(({ meaning }) => measureOf(meaning) === 'cases');
  if (isPersonal && repeated && identifier && !mayCount) return 'line-list';
  const keys = free.filter(
    (column) => !amounts.includes(column) && column !== identifier && groupsRows(column),
  );
  if (ofPersons) return doubt('No column is plainly a count.', 'line-list', 'long');
  if (amounts.length > 0 && !isPersonal && repeatsWithin(keys) < rows.length / 20) return 'long';
  return doubt('No column is plainly a count.', 'long', 'line-list');
}
