// What a table's numbers are of, where its labels or its heading say so and their column's name does not.
import { sum } from 'd3-array';
import type { Disease } from '../../diseases';
import type { Series } from '../../series';
import { totalOf } from '../../sum-series';
import { diseaseCounted, namesSeveral } from '../diseases';
import { type Column, sampleRows } from '../table/column';
import type { Rows } from '../table/factor';
import { givenFilters } from '../table/filters';
import { Meaning } from '../table/meaning';
import { measureOf } from '../table/measures';
import { placeRank } from '../table/place-rank';
import { describesValues, MAX_LEVELS } from '../table/strata-columns';
import type { Table } from '../table/table';
import { ADMISSION_NETWORKS } from './noun';
import { countingNamed } from './running-totals';

/** A longer text is a remark, which may mention any disease. */
const LABEL_WORDS = 12;

export interface Category {
  column: Column;
  /** Those of the rows that count. */
  labels: string[];
}

/** The columns of labels, with those first that picked the rows out from others. */
export function categoriesOf({ grid }: Table, free: Column[], rows: Rows): Category[] {
  const sample = sampleRows(rows);
  const isNarrowed = ({ column, labels }: Category): number => Number(labels.length < column.variety);
  return free
    .filter((column) => column.kind === 'text' && column.variety <= MAX_LEVELS && placeRank(column) < 0)
    .map((column) => ({
      column,
      labels: [...new Set(Array.from(sample, (row) => String(grid.cell(row, column.index))))],
    }))
    .filter(({ labels }) => labels.every((label) => label.split(' ').length <= LABEL_WORDS))
    .sort((a, b) => isNarrowed(b) - isNarrowed(a));
}

/** Its words are parted where they run together, as in `FluAdmissions`. */
const diseaseOfLabel = (label: string): Disease | undefined =>
  diseaseCounted(label, new Meaning(label).words.join(' '));

function diseaseOfCategory({ column, labels }: Category): Disease | undefined {
  const named = new Set(labels.map(diseaseOfLabel));
  const [disease] = named;
  if (named.size === 1 && disease) return disease;
  // Beside the rows of influenza and of RSV, those of "Other" or "All" are of neither.
  const all = new Set([...new Set(column.sample)].map((label) => diseaseOfLabel(String(label))));
  all.delete(undefined);
  return all.size > 1 && column.meaning.has('indicator') ? 'custom' : undefined;
}

/** By the name of the counts, or else by the labels that all their rows agree on. */
export function diseaseOfRows(name: string, categories: Category[]): Disease | undefined {
  return diseaseOfLabel(name) ?? categories.map(diseaseOfCategory).find(Boolean);
}

/** The labels that say in what the rows are measured: `Hospitalisations`, `Percent`, `Season to date`. */
export function labelsOfMeasure(table: Table, categories: Category[]): string[] {
  const given = givenFilters(table);
  return categories.flatMap(({ column, labels }) => {
    const meaning = new Meaning(labels[0]);
    const describes = describesValues(column) || (given.has(column) && meaning.unknown.length === 0);
    // "Active TB" is no stock.
    const says = meaning.has('stock')
      ? meaning.unknown.length === 0
      : (measureOf(meaning) ?? countingNamed(meaning));
    return labels.length === 1 && ((describes && says) || ADMISSION_NETWORKS.test(labels[0])) ? labels : [];
  });
}

/** Empty for a file of text. */
export function sheetOf({ grid, decisions, origin }: Table): string {
  return (origin?.table.grid ?? grid).sheet ?? decisions.settled('sheet') ?? '';
}

/** The first line of text above the column names. */
export function headingOf({ grid, header, origin }: Table): string {
  if (origin) return headingOf(origin.table);
  for (let row = 0; row < (header.row ?? 0); row++) {
    const cells = grid.row(row).filter((cell) => cell !== '');
    // Several cells just above the names are those of groups of columns.
    if (cells.length > 0) return cells.length > 1 && row + 1 === header.row ? '' : cells.join(' ');
  }
  return '';
}

/** By the sheet's name, the heading, the filters that Power BI lists below a table, or the file's name. */
export function diseaseAround(table: Table, title: string): Disease | undefined {
  const filters = /^applied filters/i.test(table.footer) ? table.footer : '';
  // A report on several diseases may have one heading over all its tables.
  const texts = [headingOf(table), filters].filter((text) => !namesSeveral(text));
  return diseaseCounted(sheetOf(table), ...texts, title);
}

/** That of the columns which add up to the counts, as influenza A and B do to their total. */
export function diseaseOfParts({ values, others }: Series): Disease | undefined {
  const [disease] = others.flatMap(({ measure }) => (measure.breakdown ? [] : (measure.disease ?? [])));
  const parts = others.filter(
    ({ measure }) => measure.disease === disease && measure.kind === 'count' && !measure.breakdown,
  );
  return sum(parts, (part) => totalOf(part.values)) === totalOf(values) ? disease : undefined;
}

/** What the heading says of the numbers, if it calls them all rates, shares or beds in use. */
export function headingOfLevels(table: Table): string[] {
  const [subject] = headingOf(table).split(/\bby\b/i);
  const namesLevel = /(?<!\d ?)%|percent|positivity|\brates?\b|per 100|occup|\bbeds\b/i.test(subject);
  return namesLevel && !/\band\b|&|\bcounts?\b/i.test(subject) ? [subject.trim()] : [];
}
