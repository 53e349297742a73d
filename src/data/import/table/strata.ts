import { greatest } from 'd3-array';
import { ageRange } from '../cells/ages';
import { isMissing } from '../cells/text';
import { counted, listed, quoted, ReadError } from '../decisions';
import { EVERY, fixedChoices } from '../options';
import { type Column, sampleRows } from './column';
import { crossed, type Factor, firstRows, levels, type Rows, repeats, splitCount } from './factor';
import { givenFilters, labelsIn, recordFilter } from './filters';
import { isIdentifier, measureOf } from './measures';
import { blanksMeanEveryone, countedTwice, namesDivisions, sumsByLabel, type ValueOf } from './overlaps';
import { holdsCodes } from './place-columns';
import { placeRank } from './place-rank';
import { isPartOfWhole, MAX_LEVELS, meansEveryone } from './strata-columns';
import type { Table } from './table';

export interface Strata {
  rows: Rows;
  /** Some counts are sums of several rows. */
  summed: boolean;
}

/** Beside bands that cover every age, a label that is at least their sum can only be their total. */
function coverAllAges(labels: string[]): boolean {
  const bands = labels
    .map(ageRange)
    .filter((band) => band !== undefined)
    .sort((a, b) => a[0] - b[0]);
  const ends = [0, ...bands.map(([, end]) => end)];
  return (
    bands.length === labels.length &&
    bands.every(([from], i) => from === ends[i]) &&
    ends[bands.length] >= 100
  );
}

/** The label whose count, date after date, is the sum of the others'. Codes such as age 0 may also hold unknowns. */
function totalByNumbers(column: Column, rows: Rows, key: Factor, valueAt: ValueOf): number | undefined {
  const { factor } = column;
  const present = levels(factor, rows);
  if (present.length < 3) return undefined;
  const sums = sumsByLabel(column, rows, valueAt);
  const largest = present.reduce((best, code) => (sums[code] > sums[best] ? code : best));
  const label = factor.labels[largest];
  if (ageRange(label)) return undefined;
  const [own, others] = [new Float64Array(key.count), new Float64Array(key.count)];
  for (const row of rows) (factor.codes[row] === largest ? own : others)[key.codes[row]] += valueAt(row) || 0;
  const rest = present.filter((code) => code !== largest).map((code) => factor.labels[code]);
  const slack = /^0*$/.test(label) || (coverAllAges(rest) && !isMissing(label)) ? 0.25 : 0;
  const compared = own.filter((total, group) => total + others[group] > 0).length;
  const matching = own.filter(
    (total, group) =>
      total > 0 &&
      total >= others[group] * (1 - slack / 10) &&
      total <= others[group] * (1 + slack) + 8 * slack,
  );
  return compared > 0 && matching.length >= 0.9 * compared ? largest : undefined;
}

/** Keeps either a group's total or its parts, never both. Undefined if the column has no total. */
function totalsOnly(
  table: Table,
  column: Column,
  rows: Rows,
  key: Factor,
  valueAt: ValueOf,
  isBlankTotal: boolean,
): Rows | undefined {
  const { codes, labels } = column.factor;
  const total =
    levels(column.factor, rows).find(
      (code) => meansEveryone(labels[code]) || (isBlankTotal && !labels[code]),
    ) ?? totalByNumbers(column, rows, key, valueAt);
  if (total === undefined) return undefined;
  const hasTotal = new Uint8Array(key.count);
  for (const row of rows) if (codes[row] === total) hasTotal[key.codes[row]] = 1;
  recordFilter(table, column, rows, labels[total]);
  table.decisions.note(
    `The rows with ${labels[total] ? quoted(labels[total]) : 'nothing'} in ${quoted(column.name)} hold the total, so the others were not added to them.`,
    'where',
  );
  return rows.filter((row) => codes[row] === total || !hasTotal[key.codes[row]]);
}

/** Of several ways of dividing the same people, the one that leaves out fewest. */
function oneDivision(table: Table, column: Column, rows: Rows, valueAt: ValueOf): Rows {
  const { codes, labels } = column.factor;
  const sums = sumsByLabel(column, rows, valueAt);
  const fullest = greatest(levels(column.factor, rows), (code) => sums[code]) as number;
  recordFilter(table, column, rows, labels[fullest]);
  table.decisions.note(
    `Each label of ${quoted(column.name)} divides the same people, so only the rows with ${quoted(labels[fullest])} were used.`,
    'where',
  );
  return rows.filter((row) => codes[row] === fullest);
}

function parts(table: Table, column: Column, rows: Rows, key: Factor, valueAt: ValueOf): Rows {
  const { codes, labels } = column.factor;
  const twice = countedTwice(column, rows, key, valueAt);
  recordFilter(table, column, rows, EVERY);
  const overlap =
    twice.length > 0
      ? `, without ${listed(twice.map((code) => quoted(labels[code])))}, which overlap the rest`
      : '';
  table.decisions.note(`Counts were added up over ${quoted(column.name)}${overlap}.`, 'where');
  return twice.length > 0 ? rows.filter((row) => !twice.includes(codes[row])) : rows;
}

/** Rows that each stand for one case or a few, as registers export them. They never hold a zero. */
export function isRegister(rows: Rows, valueAt: ValueOf, shareOfOnes: number): boolean {
  const values = Array.from(sampleRows(rows), valueAt);
  const share = (value: number): number => values.filter((found) => found === value).length / values.length;
  return share(1) >= shareOfOnes && share(0) < 0.01;
}

export const COUNTS_HAVE_NO_MEAN = 'Only rates and shares can be averaged. Add counts up, or keep one row.';

function mayBeRates(table: Table): boolean {
  const column = table.find(table.decisions.settled('count-column') ?? '');
  return column !== undefined && (column.fractional || measureOf(column.meaning) === 'rate');
}

/** Keeps one row of each group, or all of them to be added up. `guess` spares the question. */
export function settleDuplicates(
  table: Table,
  rows: Rows,
  key: Factor,
  repeated: string,
  guess?: 'sum' | 'first',
): Rows {
  const again = repeats(key, rows);
  if (again.length === 0) return rows;
  const original = firstRows(key, rows)[key.codes[again[0]]];
  const likewise = again.length > 1 ? `, and ${counted(again.length - 1, 'more row')} likewise` : '';
  const cause = `Row ${table.rowNumber(again[0])} is a duplicate: it repeats the ${repeated} of row ${table.rowNumber(original)}${likewise}.`;
  const hint =
    table.decisions.settled('week-system') === 'weeknum'
      ? ' The two parts of New Year’s week have one date.'
      : '';
  const policy = table.decisions.settle(
    'duplicates',
    guess ?? { ask: `${cause}${hint} Should they be added up, or one of them kept?` },
    fixedChoices('duplicates').filter(({ value }) => value !== 'mean' || mayBeRates(table)),
  );
  if (policy === 'mean') throw new ReadError(COUNTS_HAVE_NO_MEAN, 'duplicates');
  if (policy === 'sum') {
    table.decisions.noteGuess('duplicates', `Rows with the same ${repeated} were added up.`);
    return rows;
  }
  const kept = firstRows(key, policy === 'first' ? rows : rows.toReversed());
  return rows.filter((row) => kept[key.codes[row]] === row);
}

/** Finds out why rows share a date and region (`groups`), and leaves the rows that add up to the right count. */
export function settleStrata(
  table: Table,
  all: Rows,
  groups: Factor,
  free: Column[],
  valueAt: ValueOf,
  repeated: string,
): Strata {
  let [rows, key] = [all, groups];
  const given = givenFilters(table);
  const addsUp = (column: Column): boolean =>
    isPartOfWhole(column) || (placeRank(column) >= 0 && !holdsCodes(column));
  const mayGroup = (column: Column): boolean =>
    given.has(column) || placeRank(column) >= 0 || (column.kind === 'text' && !isIdentifier(column));
  const register = isRegister(rows, valueAt, 0.4) && repeats(key, rows).length >= rows.length / 5;

  const isBlankTotal = blanksMeanEveryone(free, rows);
  const dividing = free.filter((column) => column.kind === 'text' && namesDivisions(column, rows));

  for (const column of new Set([...dividing, ...free.filter(addsUp), ...free.filter(mayGroup)])) {
    if (repeats(key, rows).length === 0) break;
    const split = splitCount(key, column.factor, rows);
    const isSystematic = split >= rows.length / 20;
    if (split === 0 || !(isSystematic || addsUp(column) || given.has(column))) continue;
    if (!given.has(column)) {
      const labels = labelsIn(column, rows);
      const totals = totalsOnly(table, column, rows, key, valueAt, isBlankTotal && isPartOfWhole(column));
      if (totals) rows = totals;
      else if (dividing.includes(column)) rows = oneDivision(table, column, rows, valueAt);
      else if (addsUp(column) || register || placeRank(column) >= 0)
        rows = parts(table, column, rows, key, valueAt);
      else if (labels.length > Math.min(MAX_LEVELS, rows.length / 2)) continue;
      else {
        const ask = `Rows with the same ${repeated} differ in ${quoted(column.name)}: ${listed(labels.map(quoted))}. Should they be added up, or one of them kept?`;
        if (!table.decisions.options.duplicates) recordFilter(table, column, rows, { ask });
        continue;
      }
    }
    key = crossed(key, column.factor, rows);
  }
  const again = repeats(key, rows);
  if (again.length > 0) {
    // Where no repeated row has a count, every answer gives the same.
    const first = firstRows(key, rows);
    const isMoot =
      table.decisions.settled('layout') === 'long' &&
      again.every((row) => !valueAt(row) && !valueAt(first[key.codes[row]]));
    rows = settleDuplicates(table, rows, key, repeated, register ? 'sum' : isMoot ? 'first' : undefined);
  }
  const summed = repeats(groups, rows).length > 0;
  const withdrawn = summed ? rows.filter((row) => valueAt(row) < 0) : [];
  if (withdrawn.length > 0) {
    table.decisions.note(
      `${counted(withdrawn.length, 'row')} with a negative count, from row ${table.rowNumber(withdrawn[0])}, lowered the sums. Filter them out if they are withdrawn reports.`,
      'where',
    );
  }
  return { rows, summed };
}
