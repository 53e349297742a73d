import { InputError } from '../../input-error';
import { isNumber } from '../cells/numbers';
import { type Cell, isComment, isMissing, isSuppressed, nameKey } from '../cells/text';
import { looksLikeDate } from '../cells/written-date';
import { counted, type Decisions, type Doubt, listed, quoted, ReadError } from '../decisions';
import { Grid } from '../formats/grid';
import { type Choice, NONE, type OptionName, type SingleOption } from '../options';
import { Column, sampleRows } from './column';
import type { Rows } from './factor';
import { findHeader, type Header } from './header';

export const columnChoice = ({ name }: { name: string }): Choice => ({ value: name, label: name });

/** Counts pasted along one line become a column. */
function upright(grid: Grid): Grid {
  const cells = grid.row(0);
  const isAlone =
    grid.rowCount < 5 &&
    Array.from({ length: grid.rowCount }, (_, row) => grid.width(row)).filter(Boolean).length === 1;
  if (!isAlone || cells.length < 4 || !cells.slice(1).every((cell) => isNumber(cell) || isMissing(cell)))
    return grid;
  const column = new Grid();
  for (const cell of cells) column.addRow([cell === '' ? 'NA' : cell]);
  return column;
}

function uniqueNames(names: string[], width: number): string[] {
  const uses = new Map<string, number>();
  return Array.from({ length: width }, (_, index) => {
    const name = names[index] || `Column ${index + 1}`;
    const use = (uses.get(nameKey(name)) ?? 0) + 1;
    uses.set(nameKey(name), use);
    return use > 1 ? `${name} (${use})` : name;
  });
}

/** A row of a rearranged table, with the row and the columns that its cells came from. */
interface Line {
  cells: Cell[];
  row: number;
  columns: number[];
}

/** Where the cells of a rearranged table stand in the file. */
interface Origin {
  table: Table;
  lines: Line[];
}

/** The grid with its header found, and its titles, comments and blank rows set aside. */
export class Table {
  readonly grid: Grid;
  readonly header: Header;
  readonly names: string[];
  readonly rows: Rows;
  /** Without those named by a date, which can be thousands. */
  readonly columns: Column[];
  private readonly fields: number;

  constructor(
    source: Grid,
    readonly decisions: Decisions,
    /** With it, the first row names the columns. */
    readonly origin?: Origin,
  ) {
    const grid = upright(source);
    this.grid = grid;
    this.header = origin
      ? { row: 0, names: grid.row(0).map(String), dates: new Map(), firstDataRow: 1 }
      : findHeader(grid, decisions);
    this.rows = this.dataRows();
    if (this.rows.length === 0) throw new InputError('The file has no rows of data.');
    const { row, dates } = this.header;
    let { names } = this.header;
    this.fields = grid.fieldCounts[row ?? -1] ?? Number.POSITIVE_INFINITY;
    // R leaves the column of row numbers out of the header.
    if (
      this.rows
        .subarray(0, 3)
        .every((at, i) => grid.fieldCounts[at] === this.fields + 1 && grid.cell(at, 0) === i + 1) &&
      this.fields > 1
    ) {
      names = ['', ...names];
      this.fields++;
    }
    const filled = sampleRows(this.rows).reduce((widest, at) => Math.max(widest, grid.width(at)), 0);
    this.names = uniqueNames(names, Math.max(names.length, Math.min(filled, this.fields)));
    this.columns = this.names.flatMap((name, index) =>
      dates.has(index) ? [] : [new Column(grid, this.rows, index, name, Boolean(names[index]))],
    );
  }

  /** The same cells and columns, for a reading with other choices. */
  readWith(decisions: Decisions): Table {
    return Object.assign(Object.create(Table.prototype), this, { decisions });
  }

  /** Its cells in another arrangement. Messages still name the rows and columns of the file. */
  rebuilt(names: string[], lines: Line[]): Table {
    this.checkWidths(Int32Array.from(new Set(lines.map(({ row }) => row))));
    const grid = new Grid();
    for (const cells of [names, ...lines.map((line) => line.cells)]) grid.addRow(cells);
    return new Table(grid, this.decisions, { table: this, lines });
  }

  /** As the user counts the file's rows. */
  rowNumber(row: number): number {
    return (this.origin?.lines[row - 1].row ?? row) + 1;
  }

  /** For the start of a message. */
  where(row: number, column: number): string {
    const line = this.origin?.lines[row - 1];
    if (this.origin && line) return this.origin.table.where(line.row, line.columns[column]);
    const name = this.names[column];
    return `Row ${row + 1}, column ${column + 1}${this.header.names[column] ? ` (${quoted(name)})` : ''}`;
  }

  /** The last line of the file, if that is one cell. */
  get footer(): string {
    const { grid } = this.origin?.table ?? this;
    let row = grid.rowCount - 1;
    while (row > 0 && grid.width(row) === 0) row--;
    return grid.width(row) === 1 ? String(grid.cell(row, 0)) : '';
  }

  find(nameOrNumber: string): Column | undefined {
    const key = nameKey(nameOrNumber.trim());
    return (
      this.columns.find(({ name }) => nameKey(name) === key) ??
      this.columns.find(({ index }) => String(index + 1) === key)
    );
  }

  require(nameOrNumber: string, option: OptionName): Column {
    const column = this.find(nameOrNumber);
    if (column) return column;
    const names = listed(this.columns.map(({ name }) => quoted(name)));
    throw new ReadError(`There is no column ${quoted(nameOrNumber)}. The columns are ${names}.`, option);
  }

  /** Settles an option that names columns: none, one, or several joined by `+`. */
  choose(option: SingleOption, guess: Column[] | Doubt, noneLabel?: string): Column[] {
    const given = this.decisions.options[option];
    const outcome = given === undefined ? guess : this.named(given, option, noneLabel !== undefined);
    const choices = this.columns.map(columnChoice);
    if (noneLabel) choices.push({ value: NONE, label: noneLabel });
    if (!Array.isArray(outcome)) {
      const joined =
        outcome.among?.filter(({ value }) => !choices.some((choice) => choice.value === value)) ?? [];
      this.decisions.record({ option, choices: [...choices, ...joined] }, outcome);
      return [];
    }
    const value = outcome.map(({ name }) => name).join('+') || NONE;
    if (outcome.length > 1) choices.unshift({ value, label: value.replaceAll('+', ' + ') });
    this.decisions.record({ option, choices }, value);
    return outcome;
  }

  /** A stray delimiter shifts every cell after it, so a row with cells to spare cannot be trusted. */
  checkWidths(rows: Rows): void {
    const { grid, fields } = this;
    const endsInText = this.columns.find(({ index }) => index === fields - 1)?.kind === 'text';
    const long = rows.find(
      (row) => grid.width(row) > fields && !(endsInText && !isNumber(grid.cell(row, fields - 1))),
    );
    const short = rows.filter((row) => grid.fieldCounts[row] < this.header.names.length);
    if (short.length > 0) {
      const others = short.length > 1 ? `, as do ${counted(short.length - 1, 'other row')}` : '';
      this.decisions.note(
        `Row ${short[0] + 1} has fewer cells than the header${others}. Its last cells were taken as missing.`,
      );
    }
    if (long === undefined) return;
    throw new ReadError(
      `Row ${long + 1}, column ${fields + 1}: the row has ${grid.width(long)} cells, and the header ${fields}. ` +
        'A number or name with the delimiter in it needs quotes around it.',
      'delimiter',
    );
  }

  /** Tells the user which rows were not used, and why. */
  noteLeftOut(rows: ArrayLike<number>, reason: string): void {
    if (rows.length === 0) return;
    const which =
      rows.length === 1
        ? `Row ${this.rowNumber(rows[0])} was`
        : `${counted(rows.length, 'row')}, from row ${this.rowNumber(rows[0])}, were`;
    this.decisions.note(`${which} left out: ${reason}.`);
  }

  private named(given: string, option: SingleOption, mayBeNone: boolean): Column[] {
    if (given === NONE && mayBeNone) return [];
    return (this.find(given) ? [given] : given.split(/\+(?!\+|$)/)).map((name) => this.require(name, option));
  }

  private dataRows(): Rows {
    const { grid, header } = this;
    const isWide = header.names.length > 1 || grid.width(header.firstDataRow) > 1;
    const notes: number[] = [];
    const rows = new Int32Array(Math.max(0, grid.rowCount - header.firstDataRow));
    let count = 0;
    for (let row = header.firstDataRow; row < grid.rowCount; row++) {
      const width = grid.width(row);
      if (width === 0 || this.repeatsHeader(row)) continue;
      const first = grid.cell(row, 0);
      if (isComment(first) && (String(first)[1] === ' ' || !grid.row(row).some(isNumber))) continue;
      const isProse =
        width === 1 && typeof first === 'string' && /\p{L}{3}/u.test(first) && !looksLikeDate(first);
      if (isWide && isProse && !isMissing(first) && !isSuppressed(first)) notes.push(row);
      else rows[count++] = row;
    }
    this.noteLeftOut(notes, 'a note, not data');
    return rows.subarray(0, count);
  }

  private repeatsHeader(row: number): boolean {
    const { grid, header } = this;
    const at = header.row;
    if (at === undefined || grid.code(row, 0) !== grid.code(at, 0) || grid.width(row) !== grid.width(at))
      return false;
    return header.names.every((_, column) => grid.code(row, column) === grid.code(at, column));
  }
}

/** The number in a cell, NaN where it is missing. */
export type ReadCell = (row: number, column: number) => number;
