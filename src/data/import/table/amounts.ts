import { InputError } from '../../input-error';
import { type DecimalMark, impliedMark, parseNumber } from '../cells/numbers';
import { type Cell, excusesCount, isMissing, isSuppressed, isUndetected } from '../cells/text';
import { counted, type Doubt, quoted, ReadError } from '../decisions';
import type { Column } from './column';
import type { Rows } from './factor';
import { noteMarkedCounts, withFlaggedZeros } from './flag-columns';
import type { ReadCell, Table } from './table';

const MAX_COUNT = 1e13;
const NINES = 9999;
const SENTINEL = /^-9{2,}(\.0+)?$/;
/** A value that could be a count is taken for a mark only if it recurs so often. */
const MARK_USES = 3;

interface Survey {
  /** The distinct cells that are not plain whole numbers, by code, each with its first position. */
  cells: Map<number, { cell: Cell; row: number; column: number; uses: number }>;
  /** Of the plain whole numbers, apart from 9999. */
  largestPlain: number;
  /** Apart from zero. */
  smallestPlain: number;
  /** How often 9999 stands there. */
  nines: number;
}

function survey({ grid }: Table, rows: Rows, columns: number[]): Survey {
  const found: Survey = { cells: new Map(), largestPlain: 0, smallestPlain: Infinity, nines: 0 };
  for (const row of rows) {
    for (const column of columns) {
      const code = grid.code(row, column);
      if (code === NINES) found.nines++;
      else if (code > found.largestPlain) found.largestPlain = code;
      if (code > 0 && code < found.smallestPlain) found.smallestPlain = code;
      if (code >= 0) continue;
      const seen = found.cells.get(code);
      if (seen) seen.uses++;
      else found.cells.set(code, { cell: grid.entries[~code], row, column, uses: 1 });
    }
  }
  return found;
}

function majorityMark(cells: Cell[]): DecimalMark | undefined {
  const marks = cells.map(impliedMark);
  const [points, commas] = ['point', 'comma'].map((mark) => marks.filter((found) => found === mark).length);
  if (points + commas === 0) return undefined;
  return commas > points ? 'comma' : 'point';
}

/** What the file's other numbers show, or else its semicolons, which go with decimal commas. */
function fileMark(table: Table): { shown?: DecimalMark; likely: DecimalMark } {
  const shown = majorityMark(
    table.columns.flatMap(({ kind, sample }) => (kind === 'number' ? sample.slice(0, 200) : [])),
  );
  return {
    shown,
    likely: shown ?? (table.decisions.settled('delimiter') === 'semicolon' ? 'comma' : 'point'),
  };
}

const leadsUpToThousands = (largestPlain: number): boolean => largestPlain >= 100 && largestPlain < 1000;

/** Counts are whole, so `1.234` is taken as over a thousand where the rest of the file bears that out. */
function guessMark(table: Table, { cells, largestPlain }: Survey): DecimalMark | Doubt {
  const found = [...cells.values()];
  const own = majorityMark(found.map(({ cell }) => cell));
  const { shown, likely } = fileMark(table);
  const twoWay = found.find(({ cell }) => impliedMark(cell) === 'either');
  if (own || !twoWay) return own ?? likely;
  const grouping = String(twoWay.cell).includes(',') ? 'point' : 'comma';
  if (
    shown
      ? shown === grouping
      : grouping === 'point' || likely === 'comma' || leadsUpToThousands(largestPlain)
  ) {
    if (grouping !== shown && (grouping === 'comma' || likely === 'comma')) {
      table.decisions.noteGuess(
        'decimal',
        `${quoted(twoWay.cell)} was read as ${parseNumber(twoWay.cell, grouping)}.`,
      );
    }
    return grouping;
  }
  const readings = (['point', 'comma'] as const).map((mark) => parseNumber(twoWay.cell, mark)).join(' or ');
  return {
    ask: `${table.where(twoWay.row, twoWay.column)}: ${quoted(twoWay.cell)} could be ${readings}. Which is the decimal mark?`,
  };
}

/** A number that stands for none: -999, 9999 far above the rest, or -1 in place of the smallest counts. */
function markOfMissing({ cells, largestPlain, smallestPlain, nines }: Survey): Cell | undefined {
  const [negative, another] = [...cells.values()].filter(({ cell }) => /^-\d/.test(String(cell)));
  if (negative && !another) {
    const hidesSmall =
      String(negative.cell) === '-1' &&
      negative.uses >= MARK_USES &&
      smallestPlain > 2 &&
      smallestPlain <= 12;
    if (hidesSmall || SENTINEL.test(String(negative.cell))) return negative.cell;
  }
  return nines >= MARK_USES && largestPlain < NINES / 3 ? NINES : undefined;
}

/** Undefined unless the column holds logarithms that are to be turned back. */
function baseOfLogs({ decisions }: Table, { name, meaning }: Column): number | undefined {
  const words = meaning.words.join(' ');
  if (!/\b(ln|log)\b/.test(words)) return undefined;
  const named = /\blog 10\b/.test(words) ? '10' : /\b(ln|natural)\b/.test(words) ? 'e' : undefined;
  const ask = `${quoted(name)} holds logarithms, which would hide most of any growth. To which base are they?`;
  // Data that were stored without this choice hold the numbers as they are, and their updates come with a kind.
  const base = decisions.settle(
    'logarithms',
    named === '10' ? named : decisions.options.kind ? 'none' : (named ?? { ask }),
  );
  return { 10: 10, e: Math.E }[base];
}

/** No logarithm of a concentration is larger. */
const LARGEST_LOG = 15;

/** Where laboratories differ, a column of units says which rows hold logarithms. */
function withLogsByUnit({ columns, decisions }: Table, read: ReadCell): ReadCell {
  const units = columns.find(
    ({ kind, meaning }) => kind === 'text' && /^units?$/.test(meaning.words.at(-1) ?? ''),
  );
  const isLog = units?.factor.labels.map((label) => /\blog.?10\b/i.test(label));
  if (!units || !isLog?.includes(true) || decisions.options.logarithms === 'none') return read;
  decisions.note(
    `Logarithms were turned back into concentrations, going by ${quoted(units.name)}.`,
    'logarithms',
  );
  return (row, column) => {
    const value = read(row, column);
    return isLog[units.factor.codes[row]] && value < LARGEST_LOG ? fromLog(10, value) : value;
  };
}

/** Zero stands for nothing found. */
const fromLog = (base: number, value: number): number => value && Number((base ** value).toPrecision(4));

/** For columns that a result rests on: a cell that is neither a number nor marked as missing is an error. */
export function countReader(table: Table, rows: Rows, columns: number[]): ReadCell {
  const { grid, decisions } = table;
  const found = survey(table, rows, columns);
  const mark = decisions.settle('decimal', guessMark(table, found)) as DecimalMark;
  const sentinel = markOfMissing(found);
  if (sentinel !== undefined) decisions.note(`${quoted(sentinel)} was taken as a mark for a missing count.`);

  const own = table.columns.find(({ index }) => index === columns[0]);
  const isConcentration = own?.meaning.has('concentration');
  const values = new Map<number, number>();
  let suppressed = 0;
  const readsLimits = isConcentration && decisions.options.suppressed !== 'missing';
  for (const [code, { cell, row, column, uses }] of found.cells) {
    const limit =
      readsLimits && /^[<≤]/.test(String(cell)) && parseNumber(String(cell).slice(1).trim(), mark);
    if (limit) {
      decisions.note('Concentrations below a limit of detection were taken at half of it.', 'suppressed');
      values.set(code, limit / 2);
      continue;
    }
    if (isSuppressed(cell)) suppressed += uses;
    const value =
      (isConcentration && isUndetected(cell)) || /^nil$/i.test(String(cell))
        ? 0
        : cell === sentinel || isMissing(cell) || isSuppressed(cell) || excusesCount(cell)
          ? Number.NaN
          : parseNumber(cell, mark);
    if (value === undefined) {
      const place = `${table.where(row, column)}: ${quoted(cell)}`;
      if (impliedMark(cell))
        throw new ReadError(`${place} is not a number if the decimal mark is a ${mark}.`, 'decimal');
      throw new InputError(`${place} is not a number. Correct it, or leave the cell empty.`);
    }
    if (Math.abs(value) > MAX_COUNT)
      throw new InputError(`${table.where(row, column)}: ${quoted(cell)} is too large to be a count.`);
    values.set(code, value);
  }
  if (suppressed > 0)
    decisions.note(
      `${counted(suppressed, 'suppressed cell')}, such as "<5", taken as missing and not as zero.`,
    );
  noteMarkedCounts(table, columns);
  const read = withFlaggedZeros(table, columns, (row, column) => {
    const code = grid.code(row, column);
    if (code === NINES && sentinel === NINES) return Number.NaN;
    return code >= 0 ? code : (values.get(code) ?? Number.NaN);
  });
  const base = own && isConcentration && baseOfLogs(table, own);
  if (!base) return isConcentration ? withLogsByUnit(table, read) : read;
  decisions.note('The logarithms were turned back into concentrations.');
  return (row, column) => fromLog(base, read(row, column));
}

/** For rates and other extras: fractions are expected, and a cell that is not a number is missing. */
export function extraReader(table: Table, sample: Cell[]): ReadCell {
  const mark =
    majorityMark(sample) ??
    (table.decisions.settled('decimal') as DecimalMark | undefined) ??
    fileMark(table).likely;
  return (row, column) => parseNumber(table.grid.cell(row, column), mark) ?? Number.NaN;
}

/** One or two whole numbers among decimals may be codes, or a round 100. */
const FEWEST_HUNDREDS = 5;

/** For a column that may be chosen as the measure. `isGrouped` says that its `1.234` is over a thousand. */
export function signalReader(
  table: Table,
  rows: Rows,
  { index, sample, meaning }: Column,
): { read: ReadCell; isGrouped: boolean } {
  const found = survey(table, rows, [index]);
  const written = [...found.cells.values()].map(({ cell }) => String(cell));
  const isGrouped =
    leadsUpToThousands(found.largestPlain) &&
    new Set(sample.filter((cell) => /^\d{3}$/.test(String(cell)))).size >= FEWEST_HUNDREDS &&
    !meaning.has('rate', 'concentration') &&
    !majorityMark(written) &&
    written.some((cell) => /^[1-9]\d?\.\d{3}$/.test(cell));
  const read: ReadCell = isGrouped
    ? (row, column) => parseNumber(table.grid.cell(row, column), 'comma') ?? Number.NaN
    : extraReader(table, sample);
  const sentinel = Number(markOfMissing(found));
  return {
    isGrouped,
    read(row, column) {
      const value = read(row, column);
      return value === sentinel ? Number.NaN : value;
    },
  };
}
