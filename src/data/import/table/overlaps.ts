// Groups whose counts must not be added up, because they count the same people twice.

import { greatest, group, sum } from 'd3-array';
import { ageRange } from '../cells/ages';
import { fold, isMissing, nameKey } from '../cells/text';
import { listed, quoted } from '../decisions';
import { isSumOf } from '../is-sum';
import { EVERY } from '../options';
import { type Column, sampleRows } from './column';
import { type Factor, levels, type Rows } from './factor';
import { givenFilters, labelsIn } from './filters';
import { Meaning } from './meaning';
import { isPartOfWhole, MAX_LEVELS, meansEveryone, namesSex } from './strata-columns';
import type { Table } from './table';

export type ValueOf = (row: number) => number;

/** Two ways of dividing the same people have sums this close, though each leaves some out as unknown. */
const SAME_PEOPLE = 0.7;
/** Bands that stop short of this age leave people out. */
const FEW_OLDER = 100;
const MOST_FOR_SUBSETS = 12;

/** By the code of each label. */
export function sumsByLabel({ factor }: Column, rows: Rows, valueAt: ValueOf): Float64Array {
  const sums = new Float64Array(factor.count);
  for (const row of rows) sums[factor.codes[row]] += valueAt(row) || 0;
  return sums;
}

interface Band {
  code: number;
  from: number;
  to: number;
}

/** Labels such as `0-5` and `5-10` share a year only in writing. */
const follows = (band: Band, earlier: Band): boolean =>
  band.from >= earlier.to ||
  (band.from === earlier.to - 1 && band.from > earlier.from && band.to > earlier.to);

/** The age bands to leave out so that none overlap, and the rest cover the most ages in the finest bands. */
function overlappingBands(labels: string[], codes: number[]): number[] {
  const bands = codes.flatMap((code): Band[] => {
    const range = ageRange(labels[code]);
    return range ? [{ code, from: range[0], to: range[1] }] : [];
  });
  const worth = (chain: Band[]): number =>
    sum(chain, ({ from, to }, i) => Math.min(to, FEW_OLDER) - Math.max(from, chain[i - 1]?.to ?? 0) + 1e-6);
  const chains: Band[][] = [];
  for (const band of bands.toSorted((a, b) => a.to - b.to)) {
    const before = chains.filter((chain) => follows(band, chain[chain.length - 1]));
    chains.push([...(greatest(before, worth) ?? []), band]);
  }
  const kept = greatest(chains, worth) ?? [];
  // Two spellings of one band hold different people.
  const isKept = (band: Band): boolean => kept.some(({ from, to }) => from === band.from && to === band.to);
  return bands.filter((band) => !isKept(band)).map(({ code }) => code);
}

function subsetsOf([first, ...rest]: number[]): number[][] {
  return first === undefined ? [[]] : subsetsOf(rest).flatMap((set) => [set, [first, ...set]]);
}

/** The labels whose count is, date after date, exactly that of some others together. */
function subtotals(column: Column, rows: Rows, key: Factor, valueAt: ValueOf, codes: number[]): number[] {
  if (codes.length > MOST_FOR_SUBSETS) return [];
  const sums = sumsByLabel(column, rows, valueAt);
  const countsOf = (code: number): Float64Array => {
    const counts = new Float64Array(key.count);
    for (const row of rows)
      if (column.factor.codes[row] === code) counts[key.codes[row]] += valueAt(row) || 0;
    return counts;
  };
  return codes.filter((whole) =>
    subsetsOf(codes.filter((code) => sums[code] > 0 && sums[code] < sums[whole]))
      .filter((parts) => sum(parts, (code) => sums[code]) === sums[whole])
      .slice(0, MOST_FOR_SUBSETS)
      .some((parts) => parts.length > 0 && isSumOf(countsOf(whole), parts.map(countsOf), 0)),
  );
}

function spanAllAges(labels: string[]): boolean {
  const bands = labels.map(ageRange).filter((band) => band !== undefined);
  return sum(bands, ([from, to]) => Math.min(to, FEW_OLDER) - from) >= FEW_OLDER;
}

function divisionOf(label: string): string {
  if (ageRange(label)) return 'age';
  if (namesSex(label)) return 'sex';
  return /^(all )?(adults?|pa?ediatrics?|child(ren)?)\b/.test(fold(label)) ? 'adulthood' : 'other';
}

/** The labels of a column that count people whom its others count too: wider ages, the sexes beside the ages, subtotals. */
export function countedTwice(column: Column, rows: Rows, key: Factor, valueAt: ValueOf): number[] {
  const { labels } = column.factor;
  const present = levels(column.factor, rows);
  if (present.length > MAX_LEVELS) return [];
  const wider = overlappingBands(labels, present);
  const sums = sumsByLabel(column, rows, valueAt);
  const totalOf = (codes: number[]): number => sum(codes, (code) => sums[code]);
  const known = present.filter((code) => !wider.includes(code) && !isMissing(labels[code]));
  const divisions = [...group(known, (code) => divisionOf(labels[code]))].filter(
    ([, codes]) => codes.length > 1,
  );
  // Labels that are not understood may be the rest of the same division.
  const wholes = divisions.filter(
    ([name, codes]) => name === 'sex' || (name === 'age' && spanAllAges(codes.map((code) => labels[code]))),
  );
  const [, fullest] = greatest(wholes, ([, codes]) => totalOf(codes)) ?? [];
  const again = divisions
    .map(([, codes]) => codes)
    .filter((codes) => fullest && codes !== fullest && totalOf(codes) >= SAME_PEOPLE * totalOf(fullest));
  const left = known.filter((code) => !again.flat().includes(code) && !ageRange(labels[code]));
  return [...wider, ...again.flat(), ...subtotals(column, rows, key, valueAt, left)];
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
