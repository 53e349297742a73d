// Publishers' files are plain CSV, which this parser reads with far less code than users' files need.
import { csvParseRows } from 'd3-dsv';
import { type Day, parseIsoDay } from '../days';
import { type Download, FileFault } from './files';

/** One line of a publisher's table. The object is reused, so keep its values and not the row. */
export class Row {
  cells: string[] = [];
  line = 1;
  private readonly columns: Map<string, number>;
  /** The same dates recur for every place. */
  private readonly days = new Map<string, Day>();

  constructor(
    private readonly file: Download,
    readonly header: string[],
  ) {
    this.columns = new Map(header.map((name, column) => [name, column]));
  }

  moveTo(cells: string[]): this {
    this.cells = cells;
    this.line++;
    if (cells.length === this.header.length) return this;
    throw this.fault(`has ${cells.length} of ${this.header.length} cells: the file is incomplete or damaged`);
  }

  text(name: string): string {
    return this.cells[this.columns.get(name) ?? -1] ?? '';
  }

  /** NaN for an empty or `NA` cell. */
  number(name: string): number {
    return this.numberIn(this.text(name));
  }

  numberIn(cell: string): number {
    if (cell === '' || cell === 'NA') return Number.NaN;
    const value = Number(cell);
    if (Number.isFinite(value)) return value;
    throw this.fault(`has "${cell.slice(0, 30)}" in place of a number`);
  }

  /** Undefined unless the cell holds a number above zero. */
  positive(name: string): number | undefined {
    const value = this.number(name);
    return value > 0 ? value : undefined;
  }

  day(name: string): Day {
    const text = this.text(name);
    const known = this.days.get(text);
    if (known !== undefined) return known;
    if (!this.columns.has(name)) throw new FileFault(this.file, `has no column "${name}"`);
    const day = parseIsoDay(text);
    if (day === undefined) throw this.fault(`has "${text.slice(0, 30)}" in place of a date`);
    this.days.set(text, day);
    return day;
  }

  fault(problem: string): FileFault {
    return new FileFault(this.file, `, line ${this.line}, ${problem}`);
  }
}

/** Visits the rows one by one, so that a large file is never held as cells. An absent file has none. */
export function eachRow(
  file: Download | undefined,
  required: readonly string[],
  visit: (row: Row) => void,
): void {
  if (!file) return;
  let row: Row | undefined;
  csvParseRows(new TextDecoder().decode(file.bytes), (cells) => {
    if (cells.length === 1 && cells[0] === '') return null;
    if (row) visit(row.moveTo(cells));
    else row = new Row(file, checkHeader(file, cells, required));
    return null;
  });
  if (!row || row.line === 1) throw new FileFault(file, 'has no data');
}

function checkHeader(file: Download, header: string[], required: readonly string[]): string[] {
  const missing = required.find((name) => !header.includes(name));
  if (missing === undefined) return header;
  const cause = header[0].trimStart().startsWith('<')
    ? 'it is a web page, perhaps the sign-in page of this network'
    : `it has no column "${missing}"`;
  throw new FileFault(file, `is not the expected CSV table: ${cause}`);
}
