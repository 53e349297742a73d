import { type Level, WHOLE_AREA } from '../../series';
import { US_STATES, type UsState } from '../../sources/us-states';
import { isForeignTotal, isTotalLabel, isUnnamed, nameKey } from '../cells/text';
import { checkLimit } from '../limits';
import type { Column } from './column';
import { crossed, type Factor, filledDown, firstRows, levels, oneGroup, type Rows } from './factor';
import { placeRank } from './place-rank';
import type { Table } from './table';

/** What one group of rows, or one column, is about. */
export interface Place {
  name: string;
  level: Level;
  code?: string;
  parent?: Place;
  /**
   * Set where the rows have no region of their own, and `name` is the parent's: they hold its total, or a part
   * that lies in none of its regions. A blank may be either, though among provinces it is mostly the mainland.
   */
  share?: 'total' | 'part' | 'blank' | 'mainland';
}

export interface Places {
  byRow: Factor;
  list: Place[];
}

export const UNASSIGNED = 'Unassigned';
/** Fewer could be the states of Brazil or Australia, or countries. */
const MANY_STATES = 20;

const US_BY_KEY = new Map(
  US_STATES.flatMap((state) =>
    [state.name, state.postal, state.fips].map((key) => [nameKey(key), state] as const),
  ),
);

export function usState(label: string): UsState | undefined {
  return US_BY_KEY.get(/^\d\d?(\.0)?$/.test(label) ? String(Number(label)).padStart(2, '0') : nameKey(label));
}

/** Whether labels are US states: by name, or by code where that cannot be a coincidence. */
export function areUsStates(labels: string[], confirmed: boolean): boolean {
  const own = labels.filter(
    (label) => !isUnnamed(label) && !isTotalLabel(label) && !/^(US|USA|United States)$/i.test(label),
  );
  const known = own.filter(usState);
  // The CDC lists divisions and cities beside all the states.
  if (known.length === 0 || known.length < (known.length >= 50 ? 0.7 : 0.85) * own.length) return false;
  const byName = known.every((label) => label.length > 2 && !/^\d/.test(label));
  return (
    confirmed ||
    (byName
      ? known.join() !== 'Georgia'
      : known.length >= MANY_STATES && (known.length === own.length || !/^\d/.test(known[0])))
  );
}

export function placeNamed(label: string, level: Level): Place {
  const state = level === 'state' ? usState(label) : undefined;
  if (state) return { name: state.name, level, code: state.fips };
  if (level === 'state' && /^(US|USA|United States)$/i.test(label))
    return { name: label, level: 'country', code: 'US' };
  return { name: label || UNASSIGNED, level: level === 'state' || !label ? 'region' : level };
}

function fipsColumn(table: Table): Column | undefined {
  return table.columns.find(
    ({ meaning, sample }) =>
      meaning.words.includes('fips') ||
      (meaning.words.join() === 'location' && sample.every((cell) => /^(\d\d?|US)$/.test(String(cell)))),
  );
}

export function levelOf(table: Table, column: Column, rows: Rows): Level {
  if (placeRank(column) === 0) return 'country';
  const { labels } = column.factor;
  const fips = fipsColumn(table);
  const stateAt = (row: number, { index }: Column): UsState | undefined =>
    usState(String(table.grid.cell(row, index)));
  const agrees =
    fips !== undefined && rows.subarray(0, 100).every((row) => stateAt(row, fips) === stateAt(row, column));
  const isState =
    !column.meaning.has('county', 'town') &&
    areUsStates(
      levels(column.factor, rows).map((code) => labels[code]),
      agrees,
    );
  return isState ? 'state' : 'region';
}

export const namesWhole = (label: string): boolean =>
  isTotalLabel(label) ||
  isForeignTotal(label) ||
  /^(all( (counties|districts|regions|areas|sites))?|overall|(state|county|city|nation)[ -]?wide|national|.+ total)$/i.test(
    label,
  );

function shareOf(label: string, column: Column, parent: Place): Place['share'] {
  if (namesWhole(label)) return 'total';
  if (label === '')
    return parent.level === 'country' && column.meaning.words.includes('province') ? 'mainland' : 'blank';
  return isUnnamed(label) || /^(Unassigned$|Out of )/i.test(label) ? 'part' : undefined;
}

/** `columns` are the region's, its parent's and the next larger, as far as there are any. */
export function readPlaces(table: Table, rows: Rows, columns: Column[]): Places {
  const { grid } = table;
  if (columns.length === 0)
    return { byRow: oneGroup(grid.rowCount), list: [{ name: WHOLE_AREA, level: 'region' }] };
  const factors = columns.map(({ factor, name }, i) => {
    const filled =
      i === columns.length - 1 && (i > 0 || table.header.dates.size === 0) && filledDown(factor, rows);
    if (filled) table.decisions.note(`Blank cells in "${name}" were given the name above them.`);
    return filled || factor;
  });
  const byRow = factors.reduce<Factor>(
    (groups, factor) => crossed(groups, factor, rows),
    oneGroup(grid.rowCount),
  );
  checkLimit('regions', byRow.count);
  const columnLevels = columns.map((column) => levelOf(table, column, rows));
  const fips = fipsColumn(table);
  const countyCodeAt = (row: number): string | undefined => {
    const code = fips ? Number(grid.cell(row, fips.index)) : 0;
    return code > 1000 && code < 100_000 ? String(code).padStart(5, '0') : undefined;
  };

  const list = Array.from(firstRows(byRow, rows), (row): Place => {
    const labels = factors.map(({ codes, labels }) => labels[codes[row]]);
    const above = labels.findIndex((label, i) => i > 0 && !isUnnamed(label) && (i === 1 || labels[0] === ''));
    if (above < 0) {
      const place = placeNamed(columns.length > 1 && isUnnamed(labels[0]) ? '' : labels[0], columnLevels[0]);
      const mayBeCounty =
        place.level === 'region' && (columns[0] === fips || columns[0].meaning.has('county'));
      return mayBeCounty ? { ...place, code: countyCodeAt(row) } : place;
    }
    const parent = placeNamed(labels[above], columnLevels[above]);
    const share = shareOf(labels[0], columns[0], parent);
    if (share) return { ...parent, share };
    const own = placeNamed(labels[0], columnLevels[0]);
    if (own.level === 'state') return { ...own, parent };
    const isCounty = parent.level === 'state' && columns[0].meaning.has('county');
    return {
      name: `${own.name}, ${parent.name}`,
      level: isCounty ? 'county' : 'region',
      parent,
      code: isCounty ? countyCodeAt(row) : undefined,
    };
  });
  return mergedByName(byRow, list);
}

/** `TX` and `Texas` are one region. */
function mergedByName({ codes }: Factor, places: Place[]): Places {
  const list: Place[] = [];
  const byName = new Map<string, number>();
  const merged = places.map((place) => {
    const at =
      (place.share === 'part' ? undefined : byName.get(`${place.share}/${place.name}`)) ??
      list.push(place) - 1;
    byName.set(`${place.share}/${place.name}`, at);
    return at;
  });
  return { byRow: { codes: codes.map((code) => merged[code]), count: list.length }, list };
}
