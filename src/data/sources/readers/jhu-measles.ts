import { type Day, today } from '../../days';
import { CASES } from '../../measures';
import type { Series } from '../../series';
import type { Contents } from '../contents';
import { type Download, type Downloads, FileFault } from '../files';
import { byName, dailyCases, entryOf, gridOver, onGrid } from '../reports';
import { eachRow } from '../table';
import { US_STATES } from '../us-states';

/** Other outcomes, such as imported cases, are parts of this one. */
const CONFIRMED = 'case_lab-confirmed';
const LEVELS = ['country', 'state', 'county'];

type Place = Pick<Series, 'region' | 'level' | 'code' | 'parent'>;

/** The nation, the state, and the county or health district unless that is unknown. */
function placesOf(name: string, id: string): Place[] {
  const cut = name.lastIndexOf(',');
  const [county, parent] = [name.slice(0, Math.max(0, cut)).trim(), name.slice(cut + 1).trim()];
  const fips = US_STATES.find((state) => state.name === parent)?.fips;
  const padded = id.padStart(5, '0');
  const code = fips && id.length >= 4 && padded.startsWith(fips) ? padded : undefined;
  const within: Place[] = [{ region: `${county}, ${parent}`, level: 'county', parent, code }];
  return [
    { region: 'US', level: 'country', code: 'US' },
    { region: parent, level: 'state', code: fips },
    ...(/^(Unknown|$)/.test(county) ? [] : within),
  ];
}

/** A day without a row had no case. */
export function read(downloads: Downloads): Contents {
  const places = new Map<string, { place: Place; cases: Map<Day, number> }>();
  const tomorrow = today() + 1;
  eachRow(downloads.cases, ['location_name', 'location_id', 'date', 'outcome_type', 'value'], (row) => {
    // Rows for larger places would count the counties' cases again.
    if (row.text('outcome_type') !== CONFIRMED || /^(state|country|nation)/.test(row.text('location_type')))
      return;
    const day = row.day('date');
    // A slip in a year would make every place silent until then.
    if (day > tomorrow) return;
    for (const place of placesOf(row.text('location_name'), row.text('location_id'))) {
      const { cases } = entryOf(places, place.region, () => ({ place, cases: new Map() }));
      cases.set(day, (cases.get(day) ?? 0) + (row.number('value') || 0));
    }
  });
  const nation = places.get('US');
  if (!nation) throw new FileFault(downloads.cases as Download, `has no rows for "${CONFIRMED}"`);
  const grid = gridOver(nation.cases.keys(), 1);
  const regions = [...places.values()].map(({ place, cases }): Series => {
    const values = onGrid(cases, grid).map((count) => count || 0);
    return { ...place, ...dailyCases({ start: grid.start, fromCumulative: false }, values) };
  });
  regions.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) || byName(a, b));
  return { measure: CASES, dated: true, disease: 'measles', defaultRegion: 'US', regions };
}
