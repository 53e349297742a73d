import { groups, intersection } from 'd3-array';
import { headsPeople, marksPatient, namesPersonalNumber } from '../../personal-headings';
import { WHOLE_AREA } from '../../series';
import { FEW_CASES } from '../../small-places';
import { fold, isTotalLabel } from '../cells/text';
import { counted, listed, quoted } from '../decisions';
import { type Column, sampleRows } from '../table/column';
import { crossed, type Factor, firstRows, levels, type Rows, sizes, splitCount } from '../table/factor';
import { isGrid, isNearlyUnique } from '../table/persons';
import { placeColumns, plantColumn, unnamedPlaceColumn } from '../table/place-columns';
import { placeRank } from '../table/place-rank';
import { type Place, type Places, readPlaces, UNASSIGNED } from '../table/places';
import { isIndicator, namesSex } from '../table/strata-columns';
import type { Table } from '../table/table';

const ONE_REGION = 'None: it is all one region';

/** Columns that are named like places but tell people apart, as addresses do. They are never guessed. */
function personalPlaces(
  table: Table,
  rows: Rows,
  days: Factor,
  taken: Column[],
  isLineList: boolean,
): Column[] {
  // A table of one date, or with a column for each, has one row for each place.
  if (days.count === 1 && !isLineList) return [];
  const found = table.columns.filter(
    (column) =>
      placeRank(column) >= 0 &&
      !taken.includes(column) &&
      isNearlyUnique(column, rows) &&
      (isLineList || !(isGrid(days, rows) && rows.length > days.count)),
  );
  if (found.length > 0) {
    table.decisions.noteGuess(
      'region-column',
      `Not used as regions, since most rows have a value of their own that could identify a person: ${listed(found.map(({ name }) => quoted(name)))}.`,
    );
  }
  return found;
}

export function choosePlaces(
  table: Table,
  rows: Rows,
  days: Factor,
  taken: Column[],
  mayBeUnnamed: boolean,
): Places & { columns: Column[] } {
  const personal = personalPlaces(table, rows, days, taken, !mayBeUnnamed);
  const named = placeColumns(table, rows, [...taken, ...personal]);
  // One country throughout leaves room for smaller regions under a name that is not known.
  const settlesIt = (column: Column): boolean => column.factor.count > 1 || placeRank(column) > 0;
  const unnamed =
    mayBeUnnamed && !named.some(settlesIt)
      ? unnamedPlaceColumn(table, rows, days, [...taken, ...personal, ...named])
      : plantColumn(table, rows, days, named);
  const [region] = table.choose('region-column', unnamed ? [unnamed] : named.slice(0, 1), ONE_REGION);
  if (!region) return { ...readPlaces(table, rows, []), columns: [] };
  settleRoster(table, rows, region);

  const size = ({ factor }: Column): number => firstRows(factor, rows).filter((row) => row >= 0).length;
  const sample = sampleRows(rows);
  const repeatsRegion = ({ factor: { codes, labels } }: Column): boolean => {
    const filled = sample.filter((row) => labels[codes[row]] !== '');
    const same = filled.filter(
      (row) => labels[codes[row]] === region.factor.labels[region.factor.codes[row]],
    );
    return filled.length < sample.length && same.length > 0.9 * filled.length;
  };
  const larger =
    named.includes(region) && placeRank(region) > 0 ? named.slice(named.indexOf(region) + 1) : [];
  const isCountyOf = (column: Column): boolean => region.meaning.has('county') && column.meaning.has('state');
  const isLarger = (column: Column): boolean =>
    size(column) !== size(region) || placeRank(column) === 0 || isCountyOf(column);
  const parents = larger.filter(
    (column) =>
      !repeatsRegion(column) &&
      isLarger(column) &&
      (size(column) > 1 || isCountyOf(column) || region.factor.labels.includes('')),
  );
  // Where names recur in several larger places, only the true parent tells them apart.
  const pairs = (column: Column): number => crossed(region.factor, column.factor, rows).count;
  if (parents.length > 1) parents.sort((a, b) => pairs(b) - pairs(a));
  const [parent] = table.choose('parent-column', parents.slice(0, 1), 'Nothing larger');
  const country = parents.find((column) => column !== parent && placeRank(column) === 0);
  const columns = parent ? [region, parent, ...(country ? [country] : [])] : [region];
  if (!mayBeUnnamed) for (const column of columns) unassignNames(table, rows, column);
  const places = readPlaces(table, rows, columns);
  noteSpellings(table, places.list);
  return { ...places, columns };
}

const NAMES_NAME = /name|nom|naam|navn|namn|apellido/i;
const wordsIn = (text: string): string[] => fold(text).match(/\p{L}{2,}/gu) ?? [];

/** A place of a few rows that has two words of a row's own name was typed into the wrong field. It is relabelled in place. */
function unassignNames({ columns, grid, decisions }: Table, rows: Rows, { factor, name }: Column): void {
  const names = columns.filter(
    (column) => NAMES_NAME.test(column.name) && headsPeople(column.name) && column.name !== name,
  );
  if (names.length === 0) return;
  const uses = sizes(factor, rows);
  const slips = rows.filter((row) => {
    if (uses[factor.codes[row]] >= FEW_CASES) return false;
    const own = names.flatMap(({ index }) => wordsIn(String(grid.cell(row, index))));
    return intersection(own, wordsIn(factor.labels[factor.codes[row]])).size >= 2;
  });
  for (const row of slips) factor.labels[factor.codes[row]] = UNASSIGNED;
  if (slips.length > 0)
    decisions.note(
      `${counted(slips.length, 'row')} with the person’s own name in ${quoted(name)} got no place.`,
    );
}

/** Nobody has several dates of birth, and no place has one age and one sex. */
function settleRoster({ columns, decisions }: Table, rows: Rows, region: Column): void {
  const isOwn = (column: Column): boolean =>
    column !== region && column.variety > 1 && splitCount(region.factor, column.factor, rows) === 0;
  const isOfPerson = (column: Column): boolean =>
    marksPatient(column.name) ||
    (namesPersonalNumber(column.name) && column.sample.every((cell) => /\d{5}/.test(String(cell)))) ||
    (column.kind === 'number' && column.meaning.only('age')) ||
    (column.meaning.only('stratum') && column.factor.labels.some(namesSex));
  const isRoster = placeRank(region) < 0 && columns.some((column) => isOfPerson(column) && isOwn(column));
  if (isRoster || decisions.options['region-kind']) decisions.settle('region-kind', 'people');
  if (isRoster)
    decisions.noteGuess('region-kind', `Each label of ${quoted(region.name)} seems to be one person.`);
}

/** They are not merged: St. Louis and St. Louis County are two places. */
function noteSpellings({ decisions }: Table, places: Place[]): void {
  const loosely = ({ name }: Place): string =>
    fold(name)
      .replace(/\bsaint\b/, 'st')
      .replace(/ (county|co\.?|parish)(?=,|$)/, '')
      .replace(/[^\p{L}\d]/gu, '');
  const [alike, ...more] = groups(places, loosely)
    .map(([, own]) => [...new Set(own.map(({ name }) => quoted(name)))])
    .filter((names) => names.length > 1);
  if (alike)
    decisions.note(
      `${listed(alike)} were kept apart. If they are one place, spell them alike${more.length > 0 ? `, and check ${counted(more.length, 'more name')} too` : ''}.`,
    );
}

/** A region named "Total" would be counted twice wherever regions are pooled or ranked. */
export function isDropped(table: Table, places: Place[]): (region: number) => boolean {
  const totals = places.filter(({ name, parent }) => !parent && isTotalLabel(name));
  if (
    totals.length === 0 ||
    totals.length === places.length ||
    table.decisions.settle('totals', 'drop') === 'keep'
  )
    return () => false;
  table.decisions.noteGuess(
    'totals',
    `${listed(totals.map(({ name }) => quoted(name)))} was left out, as a total and not a region.`,
  );
  const dropped = places.map((place) => totals.includes(place));
  return (region) => dropped[region];
}

/** The rows to keep. A total stays where it is all that the file has of something, such as one of its metrics. */
export function withoutTotals(table: Table, rows: Rows, { byRow, list }: Places, free: Column[]): Rows {
  const dropped = isDropped(table, list);
  const kept = rows.filter((row) => !dropped(byRow.codes[row]));
  const indicator = kept.length < rows.length && free.find((column) => isIndicator(column, rows));
  if (!indicator) return kept;
  const { codes } = indicator.factor;
  const hasParts = new Set(levels(indicator.factor, kept));
  for (const [region, place] of list.entries())
    if (dropped(region)) list[region] = { ...place, name: WHOLE_AREA };
  return rows.filter((row) => !dropped(byRow.codes[row]) || !hasParts.has(codes[row]));
}
