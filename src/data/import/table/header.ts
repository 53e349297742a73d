import { InputError } from '../../input-error';
import { isNumber } from '../cells/numbers';
import { type Cell, isComment, isMissing, isSuppressed, isUnnamed } from '../cells/text';
import { compactDay, looksLikeDate } from '../cells/written-date';
import { type Decisions, quoted, ReadError } from '../decisions';
import type { Grid } from '../formats/grid';
import { NONE } from '../options';
import { Meaning, TIMES } from './meaning';

export interface Header {
  /** Undefined where the columns have no names. */
  row?: number;
  names: string[];
  /** The columns named by a date or a day number, with that part of their name. */
  dates: Map<number, string>;
  firstDataRow: number;
}

type Kind = 'none' | 'date' | 'number' | 'text';

interface Line {
  row: number;
  cells: Cell[];
  kinds: Kind[];
}

/** How far down the header may be. */
const HEAD_ROWS = 500;
const EXAMINED_COLUMNS = 60;
const OFFERED_ROWS = 30;

function kindOf(cell: Cell): Kind {
  if (isMissing(cell) || isSuppressed(cell)) return 'none';
  if (looksLikeDate(cell)) return 'date';
  return isNumber(cell) ? 'number' : 'text';
}

const isValue = (kind: Kind | undefined): boolean => kind === 'date' || kind === 'number';

/** The date in a column's name, which R starts with `X` and others with a word: `cases_2020-03-01`. */
function dateInName(cell: Cell): string | undefined {
  const text = String(cell);
  const forms = [text, text.replace(/^\p{L}[\p{L}_ ./]*(?=\d)/u, '')];
  return forms.find((form) => !/^\d+$/.test(form) && looksLikeDate(form));
}

/** Day numbers, serials or YYYYMMDD that mostly go up or down by a day or a week. */
function numberedColumns(cells: Cell[]): Map<number, string> {
  const numbered = cells.flatMap((cell, column) => {
    const digits = /^(?:[Xd_]|day_?)?(\d+)(?:\.0+)?$/i.exec(String(cell))?.[1];
    return digits === undefined ? [] : [[column, digits] as const];
  });
  const days = numbered.map(([, digits]) => compactDay(Number(digits)) ?? Number(digits));
  const regular = days.filter((day, i) => [1, 7].includes(Math.abs(day - days[i - 1])));
  return new Map(days.length >= 3 && regular.length >= 0.75 * (days.length - 1) ? numbered : []);
}

/** Dates that stand above counts, and so name columns. */
function datesAcross(
  grid: Grid,
  line: Line,
  below: Line[],
  mayBeNumbered: boolean,
  fewest: number,
): Map<number, string> {
  const aboveCounts = (columns: number[]): boolean =>
    columns.filter((column) => below.some(({ cells }) => isNumber(cells[column] ?? ''))).length >=
    Math.max(fewest, columns.length / 2);
  const named = line.cells.flatMap((cell, column) => (dateInName(cell) ? [column] : []));
  if (
    aboveCounts(named) &&
    !below.some(({ cells }) => named.every((column) => dateInName(cells[column] ?? '')))
  ) {
    const dates = grid
      .row(line.row)
      .map((cell, column) => [column, dateInName(cell) ?? (isNumber(cell) ? String(cell) : '')] as const);
    return new Map(dates.filter(([, date]) => date));
  }
  return mayBeNumbered && aboveCounts([...numberedColumns(line.cells).keys()])
    ? numberedColumns(grid.row(line.row))
    : new Map();
}

/** The columns that mostly hold that kind of cell. */
function columnsOf(kind: Kind, lines: Line[]): number[] {
  const width = Math.max(0, ...lines.map(({ kinds }) => kinds.length));
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const filled = lines.map(({ kinds }) => kinds[column] ?? 'none').filter((found) => found !== 'none');
    const matching = filled.filter((found) => found === kind).length;
    return matching > 0 && matching >= 0.3 * filled.length && matching >= 0.1 * lines.length;
  });
}

function namesEveryColumn({ cells, kinds }: Line, width: number): boolean {
  const namesTime = (cell: Cell): boolean => new Meaning(String(cell)).has(...TIMES, 'event');
  return (
    width > 1 && cells.length >= width && kinds.every((kind) => kind === 'text') && cells.some(namesTime)
  );
}

/** Such as `Week, 2025, 2026`, which would pass for a row of counts. */
function namesYears({ cells: [first, ...rest] }: Line): boolean {
  const years = rest.filter((cell) => /^(19|20)\d\d$/.test(String(cell)));
  return (
    years.length > 1 &&
    years.length === rest.length &&
    new Meaning(String(first)).only(...TIMES, 'mmwr', 'iso', 'count')
  );
}

function namesSpans(upper: Line, lower: Line): boolean {
  return lower.kinds.some(
    (kind, column) =>
      column > 0 &&
      kind !== 'none' &&
      (upper.cells[column] ?? '') === '' &&
      lower.kinds[column - 1] !== 'none' &&
      lower.cells[column - 1] !== lower.cells[column],
  );
}

/** Of the lines above the data, the last that names the most columns, unless that only gives their units. */
function bestNames(above: Line[], width: number): Line | undefined {
  const known = ({ cells }: Line): number =>
    cells.filter((cell) => new Meaning(String(cell)).recognised).length;
  const distinct = ({ cells }: Line): number =>
    new Set(cells.slice(0, width).filter((cell) => !isUnnamed(cell))).size;
  const plain = above.filter(({ cells }) => !isComment(cells[0]) || cells[0] === '#');
  const commented = above.filter(
    (line) => line.cells.length === width && width > 1 && known(line) >= width / 2,
  );
  const candidates = plain.some((line) => distinct(line) >= width / 2) ? plain : commented;
  const most = Math.max(...candidates.map(distinct));
  const [last, previous] = candidates.filter((line) => distinct(line) >= Math.min(most, width)).reverse();
  if (!last || (width > 1 && most === 1 && last.cells[0] !== '')) return undefined;
  // Under a heading that spans several columns, the next line names each.
  const below = above.find(({ row }) => row === last.row + 1);
  if (below && namesSpans(last, below)) return below;
  const namesTime = last.cells.some((cell) => new Meaning(String(cell)).has(...TIMES));
  return previous?.row === last.row - 1 &&
    !namesTime &&
    known(previous) > known(last) &&
    !namesSpans(previous, last)
    ? previous
    : last;
}

/** Names that are blank or repeated are completed from a row of group names above them. */
function withGroupNames(grid: Grid, row: number): string[] {
  const names = grid
    .row(row)
    .map((cell, column) => (column === 0 ? String(cell).replace(/^#+ ?(?=\p{L})/u, '') : String(cell)));
  const groups = row > 0 ? grid.row(row - 1).map(String) : [];
  if (groups.filter(Boolean).length < 2 || isComment(groups[0])) return names;
  const repeated = new Set(names.filter((name, column) => names.indexOf(name) !== column));
  let group = '';
  return names.map((name, column) => {
    group = groups[column] || group;
    if (name === '') return groups[column] ?? '';
    return repeated.has(name) ? `${group} ${name}`.trim() : name;
  });
}

function readLines(grid: Grid): Line[] {
  const lines: Line[] = [];
  for (let row = 0; row < Math.min(grid.rowCount, HEAD_ROWS); row++) {
    const cells = Array.from({ length: Math.min(grid.width(row), EXAMINED_COLUMNS) }, (_, column) =>
      grid.cell(row, column),
    );
    if (cells.length > 0) lines.push({ row, cells, kinds: cells.map(kindOf) });
  }
  return lines;
}

export function findHeader(grid: Grid, decisions: Decisions): Header {
  const lines = readLines(grid);
  if (lines.length === 0) throw new InputError('The file is empty.');
  const body = lines.filter(
    ({ cells, kinds }) => !/^(# |\/\/)/.test(String(cells[0])) && kinds.some(isValue),
  );
  const [dateColumns, numberColumns] = [
    columnsOf('date', body.slice(body.length > 1 ? 1 : 0)),
    columnsOf('number', body),
  ];
  const width =
    body.map(({ cells }) => cells.length).sort((a, b) => a - b)[Math.floor(body.length * 0.75)] ?? 1;
  const holdsCounts = ({ kinds }: Line): boolean => {
    const numbers = numberColumns.filter((column) => isValue(kinds[column])).length;
    return numbers > numberColumns.filter((column) => kinds[column] === 'text').length;
  };
  const isData = (line: Line): boolean =>
    dateColumns.length > 0
      ? dateColumns.some((column) => line.kinds[column] === 'date')
      : holdsCounts(line) && !namesYears(line);
  const across = (line: Line): Map<number, string> => {
    const below = body.filter(({ row }) => row > line.row).slice(0, 5);
    const datedBelow = below.every(({ kinds }) => dateColumns.some((column) => kinds[column] === 'date'));
    // An update may have the latest week's column alone.
    const fewest = decisions.options.layout === 'wide-by-date' ? 1 : 2;
    return datesAcross(grid, line, below, !datedBelow && !isValue(line.kinds[0]), fewest);
  };

  // Details of the export, such as its date, can pass for data until the column names turn up below them.
  const middle = body[body.length >> 1]?.row ?? 0;
  const top =
    lines.find((line) => line.row < Math.min(middle, OFFERED_ROWS) && namesEveryColumn(line, width))?.row ??
    -1;
  const first =
    body.find((line) => line.row > top && isData(line) && line.cells.length >= width / 2) ?? body[0];
  const above = lines.filter(({ row }) => row < (first?.row ?? lines[0].row + 1));
  const names = bestNames(above, width);
  const dated = [...above.slice(-5), ...(first ? [first] : [])].findLast((line) => across(line).size > 0);
  const numberedFirst =
    dated === first && first?.cells.every((cell) => isNumber(cell) || !looksLikeDate(cell));
  const guess = numberedFirst && names && names.cells.length >= width ? names : (dated ?? names);

  const choices = lines.slice(0, Math.max(OFFERED_ROWS, above.length + 1)).map(({ row, cells }) => ({
    value: String(row + 1),
    label: `Row ${row + 1}: ${cells.join(', ').slice(0, 50)}`,
  }));
  const chosen = decisions.settle('header-row', guess ? String(guess.row + 1) : NONE, [
    ...choices,
    { value: NONE, label: 'There are none' },
  ]);
  if (chosen === NONE) return { names: [], dates: new Map(), firstDataRow: first?.row ?? 0 };
  const line = lines.find(({ row }) => row + 1 === Number(chosen));
  if (!line)
    throw new ReadError(
      `Row ${quoted(chosen)} cannot name the columns: it is empty, or not among the first ${HEAD_ROWS}.`,
      'header-row',
    );
  // Units and subtitles may follow the names; a row with counts or a missing first count is data.
  const next = lines.find(
    (other) =>
      other.row > line.row && (other.kinds.some(isValue) || (width === 1 && other.kinds[0] === 'none')),
  );
  return {
    row: line.row,
    names: withGroupNames(grid, line.row),
    dates: across(line),
    firstDataRow: next?.row ?? line.row + 1,
  };
}
