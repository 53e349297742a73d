import { isNumber, parseNumber } from '../cells/numbers';
import { type Cell, isMissing, isSuppressed, isUndetected, isUnnamed } from '../cells/text';
import { looksLikeDate } from '../cells/written-date';
import type { Grid } from '../formats/grid';
import { type Labelled, labelled, type Rows } from './factor';
import { MEASURES, Meaning, PLACES } from './meaning';

const SAMPLE_SIZE = 1000;
const GOLDEN_RATIO = 0.618033988749895;

/** Spread over the table without falling into step with rows that alternate. */
export function sampleRows(rows: Rows, size = SAMPLE_SIZE): Rows {
  if (rows.length <= size) return rows;
  const picked = Array.from(
    { length: size },
    (_, i) => rows[Math.floor(((i * GOLDEN_RATIO) % 1) * rows.length)],
  );
  return Int32Array.from(new Set(picked)).sort();
}

/** Some names have a second sense, which the numbers give away. */
function borneOut(meaning: Meaning, numbers: number[]): Meaning {
  const falls = numbers.filter((value, i) => value < numbers[i - 1]).length;
  const areCounts = falls > 0.1 * numbers.length && falls < 0.8 * numbers.length;
  const isBelow = (limit: number): boolean => numbers.every((value) => value < limit);
  const name = meaning.words.join(' ');
  // "Data" is a date in Italian and Portuguese, and the counts in English.
  if (name === 'data' && areCounts && isBelow(3000)) return new Meaning('count');
  // The CDC's "current MMWR year" is a year, and elsewhere "current year" heads that year's counts.
  if (/^current (\w+ )?year$/.test(name) && isBelow(2100) && numbers.every((value) => value > 1990))
    return new Meaning(meaning.words.slice(1).join(' '));
  // Beside staff, a care home's "residents" are its cases, and not its population.
  return name === 'residents' && areCounts && isBelow(100) && numbers.includes(0)
    ? new Meaning('adults')
    : meaning;
}

/** A column's name and what a sample of its cells shows. */
export class Column {
  /** The name, without `(%)`, `(95% CI)` or `(deaths)` where that is of figures in brackets after the numbers. */
  readonly subject: string;
  readonly meaning: Meaning;
  readonly kind: 'empty' | 'date' | 'number' | 'text';
  /** Cells that hold something, in the file's order. */
  readonly sample: Cell[];
  /** The sample's numbers, roughly: the decimal mark is not settled yet. */
  readonly numbers: number[];
  private grouping?: Labelled;

  constructor(
    private readonly grid: Grid,
    private readonly rows: Rows,
    readonly index: number,
    readonly name: string,
    readonly isNamed: boolean,
  ) {
    const named = new Meaning(isNamed ? name : '');
    const namesPlaces = named.only(...PLACES, 'name', 'code');
    const cellsOf = (some: Rows): Cell[] =>
      Array.from(sampleRows(some), (row) => grid.cell(row, index)).filter((cell) =>
        namesPlaces
          ? !isUnnamed(cell)
          : !isMissing(cell) && !isSuppressed(cell) && !(named.has('concentration') && isUndetected(cell)),
      );
    this.sample = cellsOf(rows);
    if (this.sample.length === 0) this.sample = cellsOf(rows.filter((row) => grid.cell(row, index) !== ''));
    this.numbers = this.sample.flatMap(
      (cell) => parseNumber(cell, 'point') ?? parseNumber(cell, 'comma') ?? [],
    );
    const hasBrackets =
      this.numbers.length > 0 && this.sample.some((cell) => /\d%? \([\d.]/.test(String(cell)));
    this.subject = hasBrackets
      ? name.replace(/ ?\(([^(]*%[^(]*|deaths?|d[eé]c[eè]s|muertes|[oó]bitos)\)$/i, '')
      : name;
    this.meaning = borneOut(this.subject === name ? named : new Meaning(this.subject), this.numbers);
    const share = (test: (cell: Cell) => boolean): number =>
      this.sample.filter(test).length / this.sample.length;
    const numeric = share(isNumber);
    // A running total can pass through numbers that spell dates.
    const dated =
      numeric < 0.9
        ? share(looksLikeDate) >= 0.5
        : share(looksLikeDate) >= 0.9 && !this.meaning.has(...MEASURES, 'population');
    if (this.sample.length === 0) this.kind = 'empty';
    else if (dated) this.kind = 'date';
    else this.kind = numeric >= 0.6 ? 'number' : 'text';
  }

  get factor(): Labelled {
    this.grouping ??= labelled(this.grid, this.rows, this.index);
    return this.grouping;
  }

  /** Of the sample, the number of different cells. */
  get variety(): number {
    return new Set(this.sample).size;
  }

  /** 1, 2, 3 and so on down the file, from any start. */
  get countsRows(): boolean {
    const head = Array.from(this.rows.subarray(0, SAMPLE_SIZE), (row) =>
      Number(this.grid.cell(row, this.index)),
    );
    return this.kind === 'number' && head.length > 1 && head.every((value, i) => value === head[0] + i);
  }

  /** Long numbers of one length in no order, as of telephones or insurance: no count looks like that. */
  get holdsSerials(): boolean {
    const digits = this.sample.map((cell) => /^\+?(\d{9,}|0\d{4,})$/.exec(String(cell))?.[1].length ?? 0);
    const falls = this.numbers.filter((value, i) => value < this.numbers[i - 1]).length;
    const alike = digits.filter((length) => length > 0 && length === digits[0]).length;
    return alike >= 0.9 * digits.length && falls > 0.2 * digits.length && falls < 0.8 * digits.length;
  }

  /** Mostly numbers with a fraction that cannot be a group of thousands. */
  get fractional(): boolean {
    const fractions = this.sample.filter((cell) =>
      typeof cell === 'number'
        ? !Number.isInteger(cell)
        : /[.,](?!0*$|\d{3}(\D|$))\d+$|^0[.,]\d*[1-9]|%/.test(cell),
    );
    return fractions.length > this.sample.length / 4;
  }
}
