// Groups whose counts must not be added up, because they count the same people twice.
import { greatest, group, sum } from 'd3-array';
import { fold, isMissing, nameKey } from '../cells/text';
import { listed, quoted } from '../decisions';
import { EVERY } from '../options';
import { type Column, sampleRows } from './column';
import { levels, type Rows } from './factor';
import { givenFilters, labelsIn } from './filters';
import { Meaning } from './meaning';
import { ageRange, isPartOfWhole, MAX_LEVELS, meansEveryone, namesSex } from './strata-columns';
import type { Table } from './table';

export type ValueOf = (row: number) => number;

/** Two ways of dividing the same people have sums this close, though each leaves some out as unknown. */
const SAME_PEOPLE = 0.7;

/** By the code of each label. */
export function sumsByLabel({ factor }: Column, rows: Rows, valueAt: ValueOf): Float64Array {
  const sums = new Float64Array(factor.count);
  for (const row of rows) sums[factor.codes[row]] += valueAt(row) || 0;
  return sums;
}

/** Age bands that contain other bands, such as 60+ beside 60-64. */
function widerBands(labels: string[], codes: number[]): number[] {
  const bands = codes.flatMap((code) => {
    const range = ageRange(labels[code]);
    return range ? [{ code, from: range[0], to: range[1] }] : [];
  });
  return bands
    .filter((band) =>
      bands.some(
        (other) =>
          other.from >= band.from && other.to <= band.to && other.to - other.from < band.to - band.from,
      ),
    )
    .map(({ code }) => code);
}

function divisionOf(label: string): string {
  if (ageRange(label)) return 'age';
  if (namesSex(label)) return 'sex';
  return /^(all )?(adults?|pa?ediatrics?|child(ren)?)\b/.test(fold(label)) ? 'adulthood' : 'other';
}

/** The labels of a column that count people whom its others count too: wider ages, or the sexes beside the ages. */
export function countedTwice(column: Column, rows: Rows, valueAt: ValueOf): number[] {
  const { labels } = column.factor;
  const present = levels(column.factor, rows);
  if (present.length > MAX_LEVELS) return [];
  const wider = widerBands(labels, present);
  const sums = sumsByLabel(column, rows, valueAt);
  const totalOf = (codes: number[]): number => sum(codes, (code) => sums[code]);
  const known = present.filter((code) => !wider.includes(code) && !isMissing(labels[code]));
  const divisions = [...group(known, (code) => divisionOf(labels[code])).values()].filter(
    (codes) => codes.length > 1,
  );
  const fullest = greatest(divisions, totalOf) ?? [];
  const again = divisions.filter(
    (codes) => codes !== fullest && totalOf(codes) >= SAME_PEOPLE * totalOf(fullest),
  );
  return [...wider, ...again.flat()];
}

/** Its labels are `Age`, `Sex`, `Race` and the like: each is the whole, divided in another way. */
export function namesDivisions(column: Column, rows: Rows): boolean {
  const labels = column.variety <= MAX_LEVELS ? labelsIn(column, sampleRows(rows)) : [];
  const names = (label: string): boolean => new Meaning(label).only('age', 'stratum');
  return labels.filter(names).length > 1 && labels.every((label) => names(label) || meansEveryone(label));
}

/** Whether ages, sexes and the like are each given apart, with the others' cells left blank. */
export function blanksMeanEveryone(free: Column[], rows: Rows): boolean {
  const strata = free.filter((column) => column.kind === 'text' && isPartOfWhole(column));
  const filledIn = (row: number): number =>
    strata.filter(({ factor }) => factor.labels[factor.codes[row]] !== '').length;
  return strata.length > 1 && sampleRows(rows).every((row) => filledIn(row) < 2);
}

/** A sum that the user asked for is made, but with a word if one of its labels seems to hold others. */
export function noteOverlaps(table: Table, rows: Rows): void {
  for (const [column, values] of givenFilters(table)) {
    const labels = values.includes(EVERY) && column.variety <= MAX_LEVELS ? labelsIn(column, rows) : [];
    const holds = (whole: string, part: string): boolean =>
      nameKey(part).startsWith(`${nameKey(whole).replace(/ ?\((all|total)\)$/, '')} `);
    const wholes = labels.filter(
      (whole) => meansEveryone(whole) || labels.some((part) => part !== whole && holds(whole, part)),
    );
    if (wholes.length > 0 && labels.length > 1)
      table.decisions.note(
        `Every label of ${quoted(column.name)} was added up, though ${listed(wholes.map(quoted))} may already include others.`,
        'where',
      );
  }
}
